/**
 * What needs Node: files by path, and the system's OpenBLAS.
 *
 * @module cofactor/node
 */
import '../entries/full.js';
export { useBlas } from './blas.js';
export { load, save, type LoadOptions } from './files.js';
