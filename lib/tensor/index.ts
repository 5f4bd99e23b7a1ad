/**
 * Arrays of any number of axes.
 *
 * @module cofactor/tensor
 */
import '../entries/full.js';
export type { ScalarOfArray } from './arrays.js';
export type {
  BatchProduct,
  EachAxis,
  Nested,
  NestedOf,
  Permuted,
  Shape,
  ShapeOf,
  WithoutAxis,
} from './shapes.js';
export { Tensor } from './tensor.js';
