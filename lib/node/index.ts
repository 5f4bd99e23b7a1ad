/**
 * What needs Node: files by path, and the system's OpenBLAS.
 *
 * @module cofactor/node
 */
import '../entries/full.js';
export { useBlas } from './blas.js';
export {
  load,
  loadSparse,
  loadTable,
  save,
  type LoadOptions,
  type LoadSparseOptions,
  type SaveOptions,
} from './files.js';
