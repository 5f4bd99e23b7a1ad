/**
 * Sparse matrices, and the direct and iterative solvers for them.
 *
 * @module cofactor/sparse
 */
import '../entries/full.js';
export type { OnePerColumn } from './arithmetic.js';
export type { SparseBuilder } from './builder.js';
export type { SparseMethod } from '../linalg/sparse/solve/method.js';
export type { SparseLU } from './direct/lu.js';
export type { SparseSolver } from './direct/solver.js';
export type { Inertia } from '../linalg/sparse/cholesky/inertia.js';
export type { SparseLdlt, SparseLlt } from './direct/cholesky.js';
export type {
  OrderingOptions,
  SparseFactorization,
  SquareSparseFactorization,
} from './direct/factorization.js';
export type { SparseQr } from './direct/qr.js';
export { eigenpairs, selfAdjointEigenpairs, truncatedSvd } from './eigenpairs.js';
export type {
  Eigenpairs,
  EigenpairsOptions,
  EigenSearchOptions,
  SelfAdjointEigenpairsOptions,
  TruncatedSvd,
} from './eigenpairs.js';
export type { SparseJson } from './json.js';
export type { FloatRead, SparseOptions, ValueList } from './lists.js';
export type { CompressedLists, Triplet, TripletLists, TripletSource } from './making.js';
export { SparseMatrix } from './matrix.js';
export type { SparseLines } from './reductions.js';
export { multigrid, type Multigrid, type MultigridOptions } from './iterative/multigrid.js';
export type { LinearOperator, MatrixOrOperator } from './iterative/operator.js';
export type { ApproximateInverse, Preconditioner } from './iterative/preconditioner.js';
export type {
  GmresOptions,
  IterativeOptions,
  IterativeResult,
  LsmrOptions,
  Progress,
} from './iterative/options.js';
export {
  incompleteCholesky,
  incompleteLu,
  jacobi,
  type IncompleteFactorization,
  type IncompleteLuOptions,
} from './iterative/preconditioners.js';
export { bicgstab, conjugateGradient, gmres, lsmr, minres } from './iterative/solvers.js';
