// Whole programs written the natural way, with allocating calls, beside Eigen; and small views beside packed matrices.
import { Matrix3d, Matrix4d, MatrixXd, RowMajor, Vector3d, VectorXd } from '../../dist/index.js';
import { checkAgreement, digest, matrix, numbers, race, useEverything, wanted } from '../measure.js';
import { contender, nativePeer } from '../native.js';

/** Each makes its inputs and gives one step. */
const PROGRAMS = {
  kalman() {
    const I = MatrixXd.identity(15, 15);
    const [F, H] = [I.add(matrix(15, 15, 1).mul(0.01)), matrix(6, 15, 2)];
    const [Q, R, P0, x0, z] = [I.mul(0.01), MatrixXd.identity(6, 6), I, matrix(15, 1, 3), matrix(6, 1, 4)];
    return () => {
      const x = F.mul(x0);
      const P = F.mul(P0).mul(F.transpose()).add(Q);
      const S = H.mul(P).mul(H.transpose()).add(R);
      const K = S.llt().solve(H.mul(P)).transpose();
      x.addAssign(K.mul(z.sub(H.mul(x))));
      return I.sub(K.mul(H)).mul(P);
    };
  },
  arm() {
    const [J, I, e, q] = [matrix(6, 6, 1), MatrixXd.identity(6, 6), matrix(6, 1, 2), matrix(6, 1, 3)];
    return () => q.add(J.transpose().mul(J.mul(J.transpose()).add(I.mul(0.01)).llt().solve(e)));
  },
  layer() {
    const [W, X, b] = [matrix(64, 128, 1), matrix(128, 32, 2), matrix(64, 1, 3)];
    return () => W.mul(X).colwise().add(b).array().tanh().eval();
  },
  means() {
    const [X, C] = [matrix(100_000, 8, 1), matrix(10, 8, 2)];
    return () => {
      const D = MatrixXd.zero(X.rows, C.rows);
      for (let c = 0; c < C.rows; c++) D.col(c).assign(X.rowwise().sub(C.row(c)).rowwise().squaredNorm());
      const [sums, counts] = [MatrixXd.zero(C.rows, C.cols), VectorXd.zero(C.rows)];
      for (let i = 0; i < X.rows; i++) {
        const c = D.row(i).argMin().col;
        sums.row(c).addAssign(X.row(i));
        counts.set(c, counts.get(c) + 1);
      }
      return counts.cwiseInverse().asDiagonal().mul(sums);
    };
  },
};

useEverything();
for (const [name, title, repeats] of [
  ['kalman', 'a Kalman update of 15 states', 200],
  ['arm', 'a damped least-squares step for 6 joints', 1000],
  ['layer', 'a layer of 64 neurons on 32 inputs of 128', 20],
  ['means', 'a step of k-means on 100,000×8', undefined],
]) {
  if (!wanted(title)) continue;
  const step = PROGRAMS[name]();
  const Eigen = contender(nativePeer('programs'), [name, repeats ?? 1], repeats ? 1e6 : 1);
  checkAgreement(title, digest(step()), { Eigen: Eigen?.digest() });
  const ours = (count = 1) => {
    while (count-- > 0) step();
  };
  race(title, ours, { Eigen }, { limits: { Eigen: 3 }, repeats });
}

const LAYOUTS = {
  'a block': (m) => MatrixXd.zero(5, 5).block(1, 1, m.rows, m.cols).assign(m),
  'a transposed view': (m) => m.transpose().clone().transpose(),
  '`RowMajor`': (m) => m.withOrder(RowMajor),
  'wrapped memory': (m) => MatrixXd.wrap(Float64Array.from(m), m.rows, m.cols),
};
const [r, t, v] = [Matrix3d, Matrix4d, Vector3d].map((type, k) =>
  type.fromColMajor(numbers([9, 16, 3][k], k + 1)),
);
const kept = [];
for (const [call, a, b] of [
  ['a.mul(b)', r, r],
  ['a.mul(b)', t, t],
  ['a.mul(b)', r, v],
  ['a.add(b)', r, r],
  ['a.cross(b)', v, v],
  ['a.dot(b)', v, v],
  ['a.normalized()', v, v],
  ['a.inverse()', r, r],
  ['a.inverse()', t, t],
  ['a.solve(b)', r, v],
  ['a.determinant()', t, t],
]) {
  // A loop of its own for each row, as in a program.
  const loop = (layout, name) => {
    // eslint-disable-next-line no-new-func -- copies of one closure would share their feedback
    const run = new Function(
      'a',
      'b',
      'kept',
      'count',
      `while (count-- > 0) kept[0] = ${call}; // ${name} ${a.rows} ${b.cols}`,
    );
    return run.bind(null, layout(a), layout(b), kept);
  };
  for (const [name, layout] of Object.entries(LAYOUTS)) {
    const title = `\`${call}\`, ${a.rows}×${a.cols} and ${b.rows}×${b.cols}, ${name}`;
    race(
      title,
      loop(layout, name),
      { packed: loop((m) => m.clone(), `packed beside ${name}`) },
      { limits: { packed: 2 }, repeats: 5000, budget: 10 },
    );
  }
}
