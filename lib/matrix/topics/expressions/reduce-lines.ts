// Reduces the lines of an expression by the eager methods, computing one block of whole lines after another.
import { evaluateIntoPlane } from '../../../expr/evaluate.js';
import type { Expr } from '../../../expr/expr.js';
import { fold, type Node } from '../../../expr/graph.js';
import { isPlanar, rebuilt } from '../../../expr/reshape.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { allocate } from '../../../storage/allocate.js';
import { copy } from '../../../storage/copy.js';
import { RowMajor } from '../../../storage/order.js';
import { blockOf, dense, zeros, type Strided } from '../../../storage/strided.js';
import type { Lines } from '../../core/parts/lines.js';
import { matrixOf } from '../../matrix.js';
import type { AnyMatrix } from '../../signatures.js';
import { COLS, ONE_COL, ONE_ROW, ROW_MAJOR, ROWS } from '../../traits.js';
import type { MatrixHome } from './home.js';

/** About the coefficients that are computed at once: they fit the second level of cache. */
const BLOCK = 1 << 16;

/** A coefficient or a place for each line. */
type Found = AnyMatrix | number[];

/** What `expr.eval().colwise()[op](...options)` gives, or the same for rows. @internal */
export function reduceLines(
  op: string,
  expr: Expr<Scalar>,
  home: MatrixHome,
  lines: Lines,
  options: unknown[],
): Found {
  const { scalar, rows, cols, size, node } = expr;
  const { order, traits } = home;
  const byColumns = lines === 'columns';
  const ofBlock = (m: AnyMatrix): Found =>
    ((byColumns ? m.colwise() : m.rowwise()) as unknown as Record<string, (...given: unknown[]) => Found>)[
      op
    ](...options);
  const count = byColumns ? cols : rows;
  const blocks = Math.min(count, Math.ceil(size / BLOCK));
  if (blocks < 2 || !isPlanar(node)) return ofBlock(home.evaluate(op, node));

  let [first, end] = [0, 0];
  const window = (a: Strided): Strided =>
    byColumns ? blockOf(a, 0, first, a.rows, end - first) : blockOf(a, first, 0, end - first, a.cols);
  const part = fold<Node>(node, (each, inputs) => {
    const whole = each.plane?.(op);
    return rebuilt(each, inputs, window, whole && (() => whole));
  });
  const store = allocate(scalar, Math.ceil(count / blocks) * (size / count));
  const places: number[][] = [];
  let result: AnyMatrix | undefined;
  // The blocks are of one size, so that none is short enough for functions with other last bits.
  for (let k = 1; k <= blocks; k++) {
    [first, end] = [end, Math.floor((k * count) / blocks)];
    const block = dense(scalar, store, byColumns ? rows : end - first, byColumns ? end - first : cols, order);
    evaluateIntoPlane(op, part, block, order === RowMajor, true);
    const found = ofBlock(matrixOf(block, traits & ROW_MAJOR));
    if (Array.isArray(found)) places.push(found);
    else {
      result ??= matrixOf<AnyMatrix>(
        zeros(op, found.scalar, byColumns ? 1 : rows, byColumns ? cols : 1, order),
        (traits & ROW_MAJOR) | (byColumns ? ONE_ROW | (traits & COLS) : ONE_COL | (traits & ROWS)),
      );
      copy(found, window(result));
    }
  }
  return result ?? places.flat();
}
