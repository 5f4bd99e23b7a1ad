// The rows that doc/performance.md shows. Each is [suite, job], then the words for it and its peer where those are not the
// job itself and Eigen.

const dense = (job) => ['dense', job];

/** The rows of the chart, which have the JavaScript libraries beside them. */
export const CHARTED = [
  'double product, 64',
  'double product, 1000',
  'single product, 1000',
  '`solve`, 500',
  '`llt` and solve, 500',
  'QR with Q, 500',
  'self-adjoint eigen with vectors, 250',
  'SVD with vectors, 250',
  'general eigen with vectors, 250',
].map(dense);

export const TABLES = {
  'Small: up to 4×4': [
    ['small', '`Matrix4f` `setProduct`', '4×4 `setProduct`, single', 'gl-matrix'],
    ['small', '`Matrix4d` `mul`', '4×4 `mul`', 'three'],
    ['small', '`Matrix4d` `inverse`', '4×4 `inverse`', 'three'],
    ['small', '`Vector3d` `add`', '`add` of 3-vectors', 'three'],
    ['small', 'quaternion `rotate`', undefined, 'three'],
    ['small', '3×3 SVD with vectors', '3×3 `svd`'],
    ['small', '`transformPoint` of 1,000,000 points', 'a million points moved', 'gl-matrix'],
  ],
  'Middle: robots and filters': [
    ['middle', 'product, fixed 6', 'product, 6'],
    ['middle', '`solve`, fixed 6', '`solve`, 6'],
    ['middle', 'product, double 15', 'product, 15'],
    ['middle', '`llt` and solve, double 15', '`llt` and solve, 15'],
    ['spectra', '`selfAdjointEigen`, Float64 15', '`selfAdjointEigen`, 15'],
    ['middle', '`solve`, double 50', '`solve`, 50'],
    ['middle', '`solve`, double 100', '`solve`, 100'],
    ['programs', 'a Kalman update of 15 states'],
    ['programs', 'a damped least-squares step for 6 joints', 'a step of a 6-joint arm'],
  ],
  Large: [
    ['dense', 'double product, 1000', 'product, 1000'],
    ['solvers', '`solve`, double 1000', '`solve`, 1000'],
    ['solvers', '`llt` and solve, double 1000', '`llt` and solve, 1000'],
    ['spectra', '`householderQr` with Q, Float64 1000', 'QR with Q, 1000'],
    ['spectra', '`selfAdjointEigen`, Float64 1000', '`selfAdjointEigen`, 1000'],
    ['spectra', '`svd`, Float64 1000', '`svd`, 1000'],
    ['spectra', '`eigen`, Float64 500', '`eigen`, 500'],
    ['solvers', '`solve`, complex 300', 'complex `solve`, 300'],
    ['spectra', '`expm`, Float64 300', '`expm`, 300'],
  ],
  'Long arrays: a million values': [
    ['reductions', '`sum`, Float64 1000×1000', '`sum`'],
    ['reductions', '`maxCoeff`, Float64 1000×1000', '`maxCoeff`'],
    ['reductions', '`rowwise().sum()`, Float64 1000×1000', '`rowwise().sum()`'],
    ['expressions', '`a + b`, 1000×1000', '`a + b`'],
    ['expressions', '`1.4 * (a + b) / b + b + a / 1.2`, 1000×1000', 'a formula of six steps'],
    ['expressions', '`sin`, 1000×1000', '`sin`'],
    ['expressions', 'softmax of columns, 1000×1000', 'softmax of columns'],
    ['programs', 'a step of k-means on 100,000×8', 'a step of k-means'],
  ],
  Sparse: [
    ['sparse', '500² grid: times a vector', 'times a vector, 500² grid'],
    ['sparse-cholesky', '`llt` and solve, bcsstk16', '`llt`, bcsstk16'],
    ['sparse-cholesky', '`llt` and solve, a 500² grid', '`llt`, 500² grid'],
    ['sparse-cholesky', '`llt` and solve, a 30³ grid', '`llt`, 30³ grid'],
    ['sparse-cholesky', '`llt` and solve, a 30³ grid', 'the same', 'CHOLMOD'],
    ['sparse-lu', '`lu` and solve, bayer10', '`lu`, bayer10'],
    ['multigrid', 'set-up and solve, a 500² grid', '`multigrid`, 500² grid', 'PyAMG'],
    ['eigenpairs', 'the 10 smallest modes of the mesh', '10 modes of a mesh', 'SciPy'],
  ],
};
