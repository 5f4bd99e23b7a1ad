import { isFloat } from '../../scalar/scalar.js';
import type { Num } from '../../scalar/numeric.js';
import { forEach } from '../../storage/loops.js';
import { writeAt, type Strided } from '../../storage/strided.js';
import { isWhole, totalling } from '../reduce/exact.js';
import { Product } from '../reduce/product.js';

/** Stores the running products of the column `a` in `target`, whose scalar is `a.scalar.total`. */
export function runningProducts(op: string, a: Strided, target: Strided): void {
  const { scalar } = a;
  if (isFloat(scalar)) {
    const product = new Product(scalar);
    return forEach(a as Strided<Num>, (value, i) => writeAt(target, i, 0, product.times(value).value));
  }
  const { mul, finish } = totalling(op, scalar);
  let product = isWhole(scalar) ? 1 : scalar.one;
  forEach(a, (value, i) => writeAt(target, i, 0, finish((product = mul(product, value)))));
}
