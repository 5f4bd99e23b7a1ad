import { evaluateIntoPlane } from '../../../expr/evaluate.js';
import { Expr } from '../../../expr/expr.js';
import { operationNode } from '../../../expr/graph.js';
import { Shapeless } from '../../../expr/shapeless.js';
import { matrixNode, nodeOf } from '../../../expr/term.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { layoutOf, type Layout } from '../../../storage/layout.js';
import { RowMajor, type StorageOrder } from '../../../storage/order.js';
import { Arithmetic } from '../../core/arithmetic.js';
import type { LazyEngine } from '../../core/lazy.js';
import { MatrixHome } from './home.js';

/** How the core's methods evaluate an expression that they are given. @internal */
export const engine: LazyEngine = {
  isLazy: (value) => value instanceof Expr || value instanceof Shapeless,
  store(op, m, source, target, age) {
    const node = nodeOf(op, source, m.scalar, [target.rows, target.cols]);
    evaluateIntoPlane(op, node, target, m.order === RowMajor, age === 'new');
  },
  combine(op, m, name, others, factor) {
    const start = (m as Expressions<Scalar, number, number, StorageOrder>).array();
    const terms = others.map((other) => start.term(op, other));
    if (factor !== undefined) terms[0] = start.derive(terms[0]).combine('mul', factor).node;
    return start.derive(operationNode(op, name, [start.node, ...terms]));
  },
};

/** Expressions */
export abstract class Expressions<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Arithmetic<S, R, C, O> {
  /** Starts a lazy, coefficient-wise expression. */
  array(): Expr<S, R, C> {
    const node = matrixNode(this);
    return new Expr(node, [this.rows, this.cols], new MatrixHome(this.rows, this.cols, this.traits, node));
  }

  /** @internal */
  layout(): Layout {
    return layoutOf(this);
  }
}
