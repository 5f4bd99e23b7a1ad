// The calls of the sweep, each as we write it and as Eigen's users do. The operands are n×n, or n long:
// `a`, `b` and `c` random, `w` well conditioned, `s` positive definite, `u` and `v` vectors, `two` a coefficient.

/** For every scalar. `c` may be overwritten. */
const ANY = {
  'a.clone()': 'keep(M(a))',
  'c.assign(a)': 'c = a',
  'c.assign(a.transpose())': 'c = a.transpose()',
  'c.swap(b)': 'c.block(0, 0, n, n).swap(b)',
  'a.withOrder("RowMajor")': 'keep(Matrix<T, Dynamic, Dynamic, RowMajor>(a))',
  'a.conjugate()': 'keep(M(a.conjugate()))',
  'a.adjoint()': 'keep(M(a.adjoint()))',
  'a.reshaped(n * n, 1)': 'keep(M(a.reshaped(n * n, 1)))',
  'u.replicate(1, n)': 'keep(M(u.replicate(1, n)))',
  'Matrix.hstack(a, b)': 'M r(n, 2 * n); r << a, b; keep(r)',
  'Matrix.vstack(a, b)': 'M r(2 * n, n); r << a, b; keep(r)',
  'c.transposeInPlace()': 'c.transposeInPlace()',
  'c.adjointInPlace()': 'c.adjointInPlace()',
  'c.reverseInPlace()': 'c.reverseInPlace()',
  'c.fill(two)': 'c.fill(two)',
  'c.setZero()': 'c.setZero()',
  'c.setOnes()': 'c.setOnes()',
  'c.setConstant(two)': 'c.setConstant(two)',
  'c.setIdentity()': 'c.setIdentity()',
  'c.setRandom()': 'c.setRandom()',
  'a.add(b)': 'keep(M(a + b))',
  'a.sub(b)': 'keep(M(a - b))',
  'a.neg()': 'keep(M(-a))',
  'a.mul(two)': 'keep(M(a * two))',
  'a.div(two)': 'keep(M(a / two))',
  'c.addAssign(a)': 'c += a',
  'c.subAssign(a)': 'c -= a',
  'c.mulAssign(one)': 'c *= one',
  'c.divAssign(one)': 'c /= one',
  'a.mul(b)': 'keep(M(a * b))',
  'a.transpose().mul(b)': 'keep(M(a.transpose() * b))',
  'c.setProduct(a, b)': 'c.noalias() = a * b',
  'a.mul(u)': 'keep(V(a * u))',
  'a.transpose().mul(u)': 'keep(V(a.transpose() * u))',
  'u.outer(v)': 'keep(M(u * v.transpose()))',
  'u.asDiagonal().mul(a)': 'keep(M(u.asDiagonal() * a))',
  'a.triangularView("Lower").mul(b)': 'keep(M(a.template triangularView<Lower>() * b))',
  'a.indexed(list, list).eval()': 'keep(M(a(list, list)))',
  'a.cwiseProduct(b)': 'keep(M(a.cwiseProduct(b)))',
  'a.cwiseAbs()': 'keep(a.cwiseAbs().eval())',
  'a.cwiseAbs2()': 'keep(a.cwiseAbs2().eval())',
  'a.array().add(b).eval()': 'keep(M(a + b))',
  'a.sum()': 'keep(a.sum())',
  'a.squaredNorm()': 'keep(a.squaredNorm())',
  'a.colwise().sum()': 'keep(a.colwise().sum().eval())',
  'a.rowwise().sum()': 'keep(a.rowwise().sum().eval())',
  'a.colwise().add(u)': 'keep(M(a.colwise() + u))',
  'a.equals(twin)': 'keep(a == twin)',
};

/** For the scalars that have an order. */
const ORDERED = {
  'a.cast(Float64)': 'keep(MatrixXd(a.template cast<double>()))',
  'a.map(square)': 'keep(M(a.unaryExpr([](T x) { return x * x; })))',
  'a.cwiseMin(b)': 'keep(M(a.cwiseMin(b)))',
  'a.cwiseMax(two)': 'keep(M(a.cwiseMax(two)))',
  'a.minCoeff()': 'keep(a.minCoeff())',
  'a.maxCoeff()': 'keep(a.maxCoeff())',
  'a.argMin()': 'Index i, j; a.minCoeff(&i, &j); keep(i)',
  'a.argMax()': 'Index i, j; a.maxCoeff(&i, &j); keep(i)',
  'a.argMaxAbs()': 'Index i, j; a.cwiseAbs().maxCoeff(&i, &j); keep(i)',
  'a.colwise().maxCoeff()': 'keep(a.colwise().maxCoeff().eval())',
};

const FLOAT = {
  'a.cwiseQuotient(b)': 'keep(M(a.cwiseQuotient(b)))',
  'a.cwiseInverse()': 'keep(M(a.cwiseInverse()))',
  'a.mean()': 'keep(a.mean())',
  'a.norm()': 'keep(a.norm())',
  'a.lpNorm(1)': 'keep(a.template lpNorm<1>())',
  'a.normalized()': 'keep(M(a.normalized()))',
  'c.normalize()': 'c.normalize()',
  'a.hasNaN()': 'keep(a.hasNaN())',
  'a.allFinite()': 'keep(a.allFinite())',
  'a.isApprox(twin)': 'keep(a.isApprox(twin))',
  'w.solve(u)': 'keep(V(w.partialPivLu().solve(u)))',
  'w.inverse()': 'keep(M(w.inverse()))',
  'w.determinant()': 'keep(w.determinant())',
  'w.partialPivLu().solve(b)': 'keep(M(w.partialPivLu().solve(b)))',
  'w.triangularView("Lower").solve(u)': 'keep(V(w.template triangularView<Lower>().solve(u)))',
  's.llt().solve(u)': 'keep(V(s.llt().solve(u)))',
  's.ldlt().solve(u)': 'keep(V(s.ldlt().solve(u)))',
};

/** Only up to {@link LARGEST_COSTLY}. */
const COSTLY = {
  'w.fullPivLu().solve(u)': 'keep(V(w.fullPivLu().solve(u)))',
  'a.householderQr().matrixQ()': 'keep(M(a.householderQr().householderQ()))',
  'w.colPivHouseholderQr().solve(u)': 'keep(V(w.colPivHouseholderQr().solve(u)))',
  'w.completeOrthogonalDecomposition().solve(u)': 'keep(V(w.completeOrthogonalDecomposition().solve(u)))',
  'w.leastSquares(u)': 'keep(V(w.completeOrthogonalDecomposition().solve(u)))',
  'a.svd()': 'keep(BDCSVD<M>(a, ComputeThinU | ComputeThinV))',
  'a.singularValues()': 'keep(BDCSVD<M>(a))',
  'a.rank()': 'keep(BDCSVD<M>(a).rank())',
  's.selfAdjointEigen()': 'keep(SelfAdjointEigenSolver<M>(s))',
  'a.hessenberg()': 'keep(M(HessenbergDecomposition<M>(a).matrixQ()))',
  'a.eigen()': 'keep(General<M>(a).eigenvectors().eval())',
  'a.eigenvalues()': 'keep(General<M>(a, false))',
  'a.expm()': 'keep(M(a.exp()))',
  'w.sqrtm()': 'keep(M(w.sqrt()))',
};
const LARGEST_COSTLY = 300;

/** Calls that take as long for a vector of n as others for a matrix, so theirs has n² coefficients. */
const LONG = { 'x.dot(y)': 'keep(x.dot(y))', 'x.sub(y).norm()': 'keep((x - y).norm())' };

export const SIZES = [2, 3, 4, 5, 6, 8, 12, 16, 24, 32, 64, 100, 300, 1000];

/** Each scalar's C++ type, and its calls. */
export const SCALARS = {
  Float64: ['double', { ...ANY, ...ORDERED, ...FLOAT, ...LONG, ...COSTLY }],
  Float32: ['float', { ...ANY, ...ORDERED, ...FLOAT, ...LONG, ...COSTLY }],
  Complex128: ['std::complex<double>', { ...ANY, ...FLOAT, ...LONG, ...COSTLY }],
  Int32: ['int', { ...ANY, ...ORDERED }],
};

export const sizesOf = (job) => SIZES.filter((n) => !(job in COSTLY) || n <= LARGEST_COSTLY);
