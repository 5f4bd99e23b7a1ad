/**
 * Dense linear algebra with sizes in the types: the `Matrix` class, its scalars, geometry and expressions.
 *
 * @module cofactor
 */
import './entries/full.js';

export * from './light/index.js';
export type { LogDeterminant } from './matrix/topics/decompositions/short-calls.js';
export { Expr } from './expr/expr.js';
export { normal, sequence, uniform } from './expr/shapeless.js';
export type { Axes, TensorOperand, Term } from './expr/term.js';
export { umeyama } from './geometry/umeyama.js';
export type { SingularVectors } from './linalg/svd/factor.js';
export type { Inertia } from './linalg/sparse/cholesky/inertia.js';
export type { Ldlt, Llt } from './matrix/topics/decompositions/cholesky.js';
export {
  solveLyapunov,
  solveRiccati,
  solveSylvester,
  type EquationOptions,
} from './matrix/topics/decompositions/equations.js';
export type { Eigen, EigenOptions, Hessenberg, Schur } from './matrix/topics/decompositions/general.js';
export { givens, type Givens } from './matrix/topics/decompositions/givens.js';
export type { BunchKaufman } from './matrix/topics/decompositions/indefinite.js';
export type { FullPivLu, PartialPivLu } from './matrix/topics/decompositions/lu.js';
export type { GeneralizedEigen, GeneralizedEigenOptions, Qz } from './matrix/topics/decompositions/pencil.js';
export type { Polar } from './matrix/topics/decompositions/polar.js';
export type {
  ColPivHouseholderQr,
  CompleteOrthogonalDecomposition,
  HouseholderQr,
} from './matrix/topics/decompositions/qr.js';
export type { SelfAdjointEigen, SelfAdjointOptions } from './matrix/topics/decompositions/self-adjoint.js';
export type { Svd, SvdOptions } from './matrix/topics/decompositions/svd.js';
export type { SelfAdjointView } from './matrix/topics/decompositions/self-adjoint-view.js';
export type { Householder } from './matrix/topics/decompositions/methods.js';
export type { LazyLines } from './matrix/topics/expressions/lines.js';
export type { SortOptions } from './matrix/topics/statistics/lines.js';
export type { Selector } from './matrix/topics/statistics/selection.js';
export { expr } from './matrix/topics/expressions/template.js';
