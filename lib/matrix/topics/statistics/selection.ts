import { IndexError, ScalarError, ShapeError, show } from '../../../errors.js';
import { pickRows } from '../../../linalg/statistics/pick.js';
import { valuesOf } from '../../../linalg/statistics/values.js';
import type { Bool } from '../../../scalar/bool.js';
import type { IntegerScalar } from '../../../scalar/integers.js';
import type { Scalar } from '../../../scalar/scalar.js';
import {
  asColumn,
  checkIndex,
  isOperand,
  readOperand,
  type VectorOperand,
} from '../../../storage/operand.js';
import type { StorageOrder } from '../../../storage/order.js';
import type { Dynamic } from '../../../storage/sizes.js';
import { transposeOf } from '../../../storage/strided.js';
import type { Lines } from '../../core/parts/lines.js';
import type { Vectorwise } from '../../core/parts/vectorwise.js';
import type { AnyMatrix } from '../../signatures.js';
import { COLS, ROWS } from '../../traits.js';

/** What chooses among `N` lines: their indices, a truth for each, or a test of each `Line` and its index. */
export type Selector<Line, N extends number, K extends number> =
  | (Iterable<number> & { readonly scalar?: IntegerScalar })
  | readonly boolean[]
  | VectorOperand<Bool, N, K>
  | ((line: Line, index: number) => boolean);

/** How many lines `Which` chooses, if the compiler knows it. */
export type Selected<Which> = [Which] extends [never]
  ? Dynamic
  : Which extends readonly number[]
    ? Which['length']
    : Dynamic;

/** The places at which the first `count` of `truths` hold. */
function placesOf(truths: ArrayLike<unknown>, count: number): Int32Array {
  const places = new Int32Array(count);
  let found = 0;
  for (let k = 0; k < count; k++) if (truths[k]) places[found++] = k;
  return places.subarray(0, found);
}

/** The places that a list or a mask chooses among `count` of `what`, such as `row`. */
function chosenBy(op: string, what: string, which: unknown, count: number): Int32Array {
  if (isOperand(which)) {
    if (which.scalar.kind === 'integer') {
      const indices = asColumn(op, readOperand(op, which));
      return chosenBy(op, what, valuesOf(indices).subarray(0, indices.rows), count);
    }
    if (which.scalar.kind !== 'bool') {
      throw new ScalarError(
        `${op}: a mask must be Bool, not ${which.scalar.name}; compare with array().ne(0), or cast indices to Int32`,
      );
    }
    return placesOf(valuesOf(asColumn(op, readOperand(op, which), count)), count);
  }
  if (typeof which !== 'object' || which === null || !(Symbol.iterator in which))
    throw new IndexError(`${op}: needs a list of ${what}s, a Bool vector or a function, not ${show(which)}`);
  const list = Array.from(which as Iterable<number>);
  if (list.length > 0 && list.every((item) => typeof item === 'boolean')) {
    if (list.length === count) return placesOf(list, count);
    throw new ShapeError(`${op}: there are ${list.length} truths for ${count} ${what}s; give one for each`);
  }
  for (const index of list) checkIndex(op, what, index, count);
  return new Int32Array(list);
}

/** A copy of the lines that `which` chooses. @internal */
export function selectLines<M extends AnyMatrix>(
  op: string,
  all: Vectorwise<Scalar, number, number, StorageOrder, Lines>,
  which: unknown,
): M {
  const { matrix, lines } = all;
  // A test may resize the matrix, so the layout is taken first.
  const from = transposeOf(all.asColumns(matrix));
  const list =
    typeof which === 'function'
      ? placesOf(
          Array.from(all, (line, k) => verdict(op, which(line, k))),
          from.rows,
        )
      : chosenBy(op, lines.slice(0, -1), which, from.rows);
  const result =
    lines === 'rows'
      ? matrix.makeZeros<M>(op, list.length, from.cols, matrix.traits & COLS)
      : matrix.makeZeros<M>(op, from.cols, list.length, matrix.traits & ROWS);
  pickRows(from, list, transposeOf(all.asColumns(result)));
  return result;
}

/** An object, such as a comparison that was not reduced, would pass every line. */
function verdict(op: string, answer: unknown): unknown {
  if (typeof answer !== 'object' || answer === null) return answer;
  throw new ScalarError(
    `${op}: the test must give true or false, not ${show(answer)}; end a comparison with all() or any()`,
  );
}
