import { ShapeError } from '../../../errors.js';
import type { Expr } from '../../../expr/expr.js';
import { operationNode, planeNode } from '../../../expr/graph.js';
import type { OperationName } from '../../../expr/operations.js';
import { nodeOf } from '../../../expr/term.js';
import type { Bool } from '../../../scalar/bool.js';
import type { Scalar } from '../../../scalar/scalar.js';
import type { MixedScalars } from '../../../storage/mistakes.js';
import { checkOperand, readOperand } from '../../../storage/operand.js';
import type { StorageOrder } from '../../../storage/order.js';
import { shapeText, strided, type Strided } from '../../../storage/strided.js';
import type { Lines, PerLine } from '../../core/parts/lines.js';
import type { LineOperand, Vectorwise } from '../../core/parts/vectorwise.js';
import type { Ordered } from '../../signatures.js';
import type { MatrixHome } from './home.js';
import { reduceLines } from './reduce-lines.js';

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
  | 'count'
  | 'variance'
  | 'std';

const REDUCTIONS =
  'sum prod mean minCoeff maxCoeff norm squaredNorm lpNorm all any count variance std median quantile argMin argMax';

export interface LazyLines<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out L extends Lines,
> extends Pick<Vectorwise<S, R, C, StorageOrder, L>, LineReduction> {
  /** Whether each line has a true, or a nonzero. */
  any(): PerLine<Bool, R, C, StorageOrder, L>;
  /** The median of each line, or NaN where it has one. */
  median(this: LazyLines<Ordered<S>, R, C, L>): PerLine<S['average'], R, C, StorageOrder, L>;
  /** The quantile `q`, from 0 to 1, of each line, interpolated linearly. */
  quantile(this: LazyLines<Ordered<S>, R, C, L>, q: number): PerLine<S['average'], R, C, StorageOrder, L>;
  /** The place of the least coefficient in each line: the first of equals or of NaNs. */
  argMin(this: LazyLines<Ordered<S>, R, C, L>): number[];
  /** The place of the greatest coefficient in each line: the first of equals or of NaNs. */
  argMax(this: LazyLines<Ordered<S>, R, C, L>): number[];
}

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

  /** @internal */
  reduce(op: string, options: unknown[]): unknown {
    return reduceLines(op, this.expr, this.home, this.lines, options);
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

for (const op of REDUCTIONS.split(' ')) {
  Object.defineProperty(LazyLines.prototype, op, {
    value(this: LazyLines<Scalar, number, number, Lines>, ...options: unknown[]) {
      return this.reduce(op, options);
    },
    writable: true,
    configurable: true,
  });
}
