import { ShapeError } from '../../../errors.js';
import { evaluateIntoPlane } from '../../../expr/evaluate.js';
import type { Expr } from '../../../expr/expr.js';
import { fold, operationNode, planeNode, type Node } from '../../../expr/graph.js';
import type { OperationName } from '../../../expr/operations.js';
import { isPlanar, rebuilt } from '../../../expr/reshape.js';
import { nodeOf } from '../../../expr/term.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { allocate } from '../../../storage/allocate.js';
import { copy } from '../../../storage/copy.js';
import type { MixedScalars } from '../../../storage/mistakes.js';
import { checkOperand, readOperand, type Operand } from '../../../storage/operand.js';
import { RowMajor, type StorageOrder } from '../../../storage/order.js';
import type { Like } from '../../../storage/sizes.js';
import { blockOf, dense, shapeText, strided, zeros, type Strided } from '../../../storage/strided.js';
import type { Lines, Vectorwise } from '../../core/parts/vectorwise.js';
import { matrixOf } from '../../matrix.js';
import type { AnyMatrix } from '../../signatures.js';
import { COLS, ONE_COL, ONE_ROW, ROW_MAJOR, ROWS } from '../../traits.js';
import type { MatrixHome } from './home.js';

/** A column as long as the columns, or a row as long as the rows. */
export type LineOperand<
  S extends Scalar,
  R extends number,
  C extends number,
  L extends Lines,
  K extends number,
  N extends number,
> = L extends 'columns' ? Operand<S, Like<R, K>, Like<1, N>> : Operand<S, Like<1, K>, Like<C, N>>;

/** The reductions of lines, which an expression shares with a matrix. */
export type LineReduction =
  | 'sum'
  | 'prod'
  | 'mean'
  | 'minCoeff'
  | 'maxCoeff'
  | 'norm'
  | 'squaredNorm'
  | 'lpNorm'
  | 'all'
  | 'any'
  | 'count'
  | 'variance';

const REDUCTIONS = 'sum prod mean minCoeff maxCoeff norm squaredNorm lpNorm all any count variance';

/** About the coefficients that are computed at once for a reduction: they fit the second level of cache. */
const BLOCK = 1 << 16;

export interface LazyLines<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out L extends Lines,
> extends Pick<Vectorwise<S, R, C, StorageOrder, L>, LineReduction> {}

/**
 * The columns or the rows of an expression. To combine each with a vector is lazy. A reduction gives a matrix at once,
 * and computes a block of lines at a time.
 *
 * @example
 * const e = Matrix.from([[1, 3], [2, 2]]).array().square();
 * e.colwise().div(e.rowwise().sum()).toArray(); // => [[0.1, 0.9], [0.5, 0.5]]
 */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- the loop below defines them
export class LazyLines<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out L extends Lines,
> {
  /** @internal */
  constructor(
    private readonly expr: Expr<S, R, C>,
    private readonly home: MatrixHome,
    private readonly lines: L,
  ) {}

  /** Each line plus `v`. */
  add<K extends number, N extends number, B = never>(
    v: LineOperand<S, R, C, L, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C> {
    return this.broadcast('add', v);
  }

  /** Each line minus `v`. */
  sub<K extends number, N extends number, B = never>(
    v: LineOperand<S, R, C, L, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C> {
    return this.broadcast('sub', v);
  }

  /** Each line times `v`, coefficient by coefficient. */
  mul<K extends number, N extends number, B = never>(
    v: LineOperand<S, R, C, L, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C> {
    return this.broadcast('mul', v);
  }

  /** Each line divided by `v`, coefficient by coefficient. */
  div<K extends number, N extends number, B = never>(
    v: LineOperand<S, R, C, L, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C> {
    return this.broadcast('div', v);
  }

  /** The eager reduction `op`, of one block of lines after another. @internal */
  reduce(op: LineReduction, options: unknown[]): unknown {
    const { expr, home } = this;
    const { scalar, rows, cols, size, node } = expr;
    const byColumns = this.lines === 'columns';
    const ofBlock = (m: AnyMatrix): AnyMatrix =>
      ((byColumns ? m.colwise() : m.rowwise())[op] as (...given: unknown[]) => AnyMatrix)(...options);
    const lines = byColumns ? cols : rows;
    const blocks = Math.min(lines, Math.ceil(size / BLOCK));
    if (blocks < 2 || !isPlanar(node)) return ofBlock(home.evaluate(op, node));

    let [first, end] = [0, 0];
    const window = (a: Strided): Strided =>
      byColumns ? blockOf(a, 0, first, a.rows, end - first) : blockOf(a, first, 0, end - first, a.cols);
    const part = fold<Node>(node, (each, inputs) => {
      const whole = each.plane?.(op);
      return rebuilt(each, inputs, window, whole && (() => whole));
    });
    const store = allocate(scalar, Math.ceil(lines / blocks) * (size / lines));
    let result: AnyMatrix | undefined;
    // The blocks are of one size, so that none is short enough for functions with other last bits.
    for (let k = 1; k <= blocks; k++) {
      [first, end] = [end, Math.floor((k * lines) / blocks)];
      const block = dense(
        scalar,
        store,
        byColumns ? rows : end - first,
        byColumns ? end - first : cols,
        home.order,
      );
      evaluateIntoPlane(op, part, block, home.order === RowMajor, true);
      const found = ofBlock(matrixOf(block, home.traits & ROW_MAJOR));
      result ??= matrixOf<AnyMatrix>(
        zeros(op, found.scalar, byColumns ? 1 : rows, byColumns ? cols : 1, home.order),
        byColumns
          ? ONE_ROW | (home.traits & (COLS | ROW_MAJOR))
          : ONE_COL | (home.traits & (ROWS | ROW_MAJOR)),
      );
      copy(found, window(result));
    }
    return result;
  }

  private broadcast(op: OperationName, v: unknown): Expr<S, R, C> {
    const { expr, lines } = this;
    const { scalar, rows, cols } = expr;
    const byColumns = lines === 'columns';
    checkOperand(op, v, scalar);
    const shape = byColumns ? [rows, 1] : [1, cols];
    if (v.rows !== shape[0] || v.cols !== shape[1]) {
      throw new ShapeError(
        `${op}: the ${lines} are ${shape.join('×')} and the vector ${shapeText(v)}; pass a ${lines.slice(0, -1)} of that length, or use ${byColumns ? 'row' : 'col'}wise() for a ${byColumns ? 'row' : 'column'}`,
      );
    }
    // A formula is computed once, and not for each line.
    const { plane = (reader: string) => readOperand(reader, v), name } = nodeOf(op, v, scalar, shape);
    const spread = (reader: string): Strided => {
      const { store, offset, rowStride, colStride } = plane(reader);
      return strided(scalar, store, offset, rows, cols, byColumns ? rowStride : 0, byColumns ? 0 : colStride);
    };
    const other = planeNode(scalar, spread, name === 'stored' ? name : 'computed');
    return expr.derive(operationNode(op, op, [expr.node, other]));
  }
}

for (const op of REDUCTIONS.split(' ') as LineReduction[]) {
  Object.defineProperty(LazyLines.prototype, op, {
    value(this: LazyLines<Scalar, number, number, Lines>, ...options: unknown[]) {
      return this.reduce(op, options);
    },
    writable: true,
    configurable: true,
  });
}
