import { evaluateIntoPlane } from '../../../expr/evaluate.js';
import type { Expr } from '../../../expr/expr.js';
import type { Node } from '../../../expr/graph.js';
import type { Home } from '../../../expr/term.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { ColMajor, RowMajor, type StorageOrder } from '../../../storage/order.js';
import { zeros } from '../../../storage/strided.js';
import type { Lines } from '../../core/parts/lines.js';
import { matrixOf } from '../../matrix.js';
import type { AnyMatrix } from '../../signatures.js';
import { flipped, ROW_MAJOR, VIEW } from '../../traits.js';
import { LazyLines } from './lines.js';

/** The shape and traits that the result of a matrix's expression takes. @internal */
export class MatrixHome implements Home {
  constructor(
    private readonly rows: number,
    private readonly cols: number,
    readonly traits: number,
    readonly start?: Node,
  ) {}

  get order(): StorageOrder {
    return this.traits & ROW_MAJOR ? RowMajor : ColMajor;
  }

  evaluate(op: string, node: Node): AnyMatrix {
    const { traits } = this;
    const result = matrixOf<AnyMatrix>(
      zeros(op, node.scalar, this.rows, this.cols, this.order),
      traits & ~VIEW,
    );
    evaluateIntoPlane(op, node, result, (traits & ROW_MAJOR) !== 0, true);
    return result;
  }

  transposed(): Home {
    return new MatrixHome(this.cols, this.rows, (this.traits & ROW_MAJOR) | flipped(this.traits));
  }

  lines(expr: Expr<Scalar>, lines: Lines): unknown {
    return new LazyLines(expr, this, lines);
  }
}
