/**
 * Files in and out, from strings and bytes, in Node and the browser.
 *
 * @module cofactor/io
 */
import '../entries/full.js';
export { bake } from './bake.js';
export { formatCsv, type CsvFormat } from './csv/format.js';
export { parseCsv, type CsvOptions, type Table } from './csv/parse.js';
export type { TableWarning } from './csv/warnings.js';
export { heatmapSvg } from './heatmap.js';
export type { Bytes } from './input.js';
export type { FileOptions } from './limits.js';
export { formatMatrixMarket } from './market/format.js';
export { parseMatrixMarket, parseSparseMatrixMarket } from './market/parse.js';
export { formatMat } from './matlab/format.js';
export { parseMat, type MatValue } from './matlab/parse.js';
export { formatNpy, parseNpy, parseNpyTensor } from './numpy/npy.js';
export { formatNpz, parseNpz } from './numpy/npz.js';
export { formatSparseNpz, parseSparseNpz } from './numpy/sparse.js';
export { spySvg } from './spy.js';
export type { Named } from './variables.js';
