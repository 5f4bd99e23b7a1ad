/**
 * Sparse matrices, and the direct and iterative solvers for them.
 *
 * @module cofactor/sparse
 */
import '../entries/full.js';
export type { SparseOptions, ValueList } from './lists.js';
export type { CompressedLists, Triplet, TripletLists, TripletSource } from './making.js';
export { SparseMatrix } from './matrix.js';
