// The scaled residuals by which each decomposition is judged, in units of n·ε.
import { Matrix } from '../../lib/index.js';
import { epsilonOf, widened } from '../support/matrices.js';
import { definiteMatrices, generalMatrices, selfAdjointMatrices, semidefiniteMatrices } from './families.js';

const unit = (a) => Math.max(1, a.rows, a.cols) * epsilonOf(a.scalar);
export const product = (...factors) => factors.map(widened).reduce((x, y) => x.mul(y));
const diagonal = (values, scalar) => values.cast(scalar).asDiagonal();

/** ‖left − right‖ / (‖a‖·n·ε). */
export function gap(a, left, right) {
  const difference = widened(left).sub(widened(right)).operatorNorm(1);
  return difference === 0 ? 0 : difference / widened(a).operatorNorm(1) / unit(a);
}

export function skew(q) {
  const gram = product(q.adjoint(), q);
  return gram.sub(gram.clone().setIdentity()).operatorNorm(1) / unit(q);
}

/** Zero if the claim holds, and beyond any limit if not. */
const demand = (holds) => (holds ? 0 : Infinity);
export const zeroBelow = (a, k) =>
  demand([...a.entries()].every(([i, j, x]) => i - j <= k || a.scalar.magnitude(x) === 0));
const ascending = (values) => demand(values.every((x, k) => k === 0 || values[k - 1] <= x));

const square = (matrices) => (scalar, m, n) => (m === n ? matrices(scalar, n, n) : []);

/** For each decomposition: its limit, its matrices, and its residuals on one. */
export const CHECKS = {
  partialPivLu: [
    30,
    square(generalMatrices),
    (a, lu = a.partialPivLu()) => [
      gap(a, lu.permutationP().mul(a), product(lu.matrixL(), lu.matrixU())),
      zeroBelow(lu.matrixU(), 0),
    ],
  ],
  fullPivLu: [
    30,
    generalMatrices,
    (a, lu = a.fullPivLu()) => [
      gap(a, lu.permutationP().mul(a).mul(lu.permutationQ()), product(lu.matrixL(), lu.matrixU())),
      demand(lu.kernel().cols + lu.image().cols === a.cols),
      gap(
        a,
        product(a, lu.kernel().colwise().normalized()),
        new Matrix(a.rows, lu.kernel().cols, { scalar: a.scalar }),
      ),
    ],
  ],
  llt: [
    30,
    square(definiteMatrices),
    (a, llt = a.llt()) => [gap(a, a, product(llt.matrixL(), llt.matrixU())), zeroBelow(llt.matrixU(), 0)],
  ],
  ldlt: [
    30,
    square((scalar, n) => [
      ...definiteMatrices(scalar, n),
      ...semidefiniteMatrices(scalar, n).map(([name, a]) => [name, a.neg()]),
    ]),
    (a, f = a.ldlt()) => [
      gap(
        a,
        f.permutationP().mul(a).mul(f.permutationP().inverse()),
        product(f.matrixL(), f.vectorD().asDiagonal(), f.matrixU()),
      ),
    ],
  ],
  householderQr: [
    30,
    generalMatrices,
    (a, qr = a.householderQr(), full = { full: true }) => [
      gap(a, a, product(qr.matrixQ(), qr.matrixR())),
      gap(a, a, product(qr.matrixQ(full), qr.matrixR(full))),
      skew(qr.matrixQ(full)),
      zeroBelow(qr.matrixR(), 0),
    ],
  ],
  colPivHouseholderQr: [
    30,
    generalMatrices,
    (a, qr = a.colPivHouseholderQr()) => [
      gap(a, a.mul(qr.colsPermutation()), product(qr.matrixQ(), qr.matrixR())),
      skew(qr.matrixQ()),
    ],
  ],
  svd: [
    50,
    generalMatrices,
    (a, svd = a.svd(), full = a.svd({ vectors: 'full' })) => [
      gap(a, a, product(svd.matrixU(), diagonal(svd.singularValues(), a.scalar), svd.matrixV().adjoint())),
      ...[svd.matrixU(), svd.matrixV(), full.matrixU(), full.matrixV()].map(skew),
      demand(full.matrixU().cols === a.rows && full.matrixV().cols === a.cols),
      ascending([0, ...svd.singularValues().reverse()]),
      gap(a, diagonal(a.singularValues(), a.scalar), diagonal(svd.singularValues(), a.scalar)),
    ],
  ],
  selfAdjointEigen: [
    50,
    square(selfAdjointMatrices),
    (a, e = a.selfAdjointEigen(), v = e.eigenvectors()) => [
      gap(a, a, product(v, diagonal(e.eigenvalues(), a.scalar), v.adjoint())),
      skew(v),
      ascending(e.eigenvalues().toFlat()),
    ],
  ],
  hessenberg: [
    20,
    square(generalMatrices),
    (a, h = a.hessenberg(), q = h.matrixQ()) => [
      gap(a, a, product(q, h.matrixH(), q.adjoint())),
      skew(q),
      zeroBelow(h.matrixH(), 1),
    ],
  ],
  schur: [
    20,
    square(generalMatrices),
    (a, s = a.schur(), u = s.matrixU()) => [
      gap(a, a, product(u, s.matrixT(), u.adjoint())),
      skew(u),
      zeroBelow(s.matrixT(), a.scalar.kind === 'real' ? 1 : 0),
    ],
  ],
  eigen: [
    20,
    square(generalMatrices),
    (a, e = a.eigen(), v = e.eigenvectors()) => [
      gap(a, product(a.cast(v.scalar), v), product(v, e.eigenvalues().asDiagonal())),
      ...v
        .colwise()
        .norm()
        .toFlat()
        .map((norm) => Math.abs(norm - 1) / unit(a)),
    ],
  ],
};

/** The largest residual of a decomposition over its families at these shapes, and where it was. */
export function worstResidual(name, scalar, shapes) {
  const [, matrices, residuals] = CHECKS[name];
  let worst = { residual: -1, where: '' };
  for (const [m, n] of shapes) {
    for (const [family, a] of matrices(scalar, m, n)) {
      const where = `${family}, ${m}×${n}`;
      try {
        residuals(a).forEach((residual, k) => {
          if (!(residual <= worst.residual) && worst.residual === worst.residual)
            worst = { residual, where: `${where}, check ${k}` };
        });
      } catch (cause) {
        throw new Error(`${where}: ${cause.message}`, { cause });
      }
    }
  }
  return worst;
}
