import { ParseError, ShapeError, show } from '../../../errors.js';
import { Expr } from '../../../expr/expr.js';
import { operationNode, type Node } from '../../../expr/graph.js';
import { isOperationName, operationFor } from '../../../expr/operations.js';
import { parse, type Postfix } from '../../../expr/parser.js';
import type { Shapeless } from '../../../expr/shapeless.js';
import { graphOf, type TensorOperand } from '../../../expr/term.js';
import { Bool } from '../../../scalar/bool.js';
import { Float64 } from '../../../scalar/floats.js';
import type { Input, Scalar } from '../../../scalar/scalar.js';
import type { Operand } from '../../../storage/operand.js';
import type { Like } from '../../../storage/sizes.js';
import { MatrixHome } from './home.js';

/** A value in a template that takes the shape of the rest. */
export type Filler<S extends Scalar> = Input<S> | number | Shapeless;

/** An operand that is no expression of tensors. */
export interface Planar<S extends Scalar, R extends number, C extends number> extends Operand<S, R, C> {
  /** Only tensors count their axes. */
  readonly dimensions?: undefined;
}

type AnyExpr = Expr<Scalar>;

const programs = /* @__PURE__ */ new WeakMap<object, Postfix[]>();

/** The expression that the first shaped value starts, which gives its scalar, shape and order to the rest. */
function startOf(values: readonly unknown[]): AnyExpr {
  const first = values.find((value) => graphOf('expr', value)) as { array?(): unknown; layout?: unknown };
  if (!first) throw new ShapeError('expr: needs a matrix or a tensor in a ${…}, to take its shape from');
  if (first instanceof Expr) return first;
  if (first.layout && first.array) return first.array() as AnyExpr;
  const { node, shape } = graphOf('expr', first)!;
  return new Expr(node, shape, new MatrixHome(shape[0], shape[1], 0));
}

const isNumber = (value: unknown): boolean => typeof value === 'number';

/**
 * An expression from ordinary notation: `+ - * / **`, comparisons, and the functions of `Expr`, all coefficient by
 * coefficient. It keeps its operands' scalar, so a comparison gives 1 or 0. Each call site is parsed once.
 *
 * @throws {@link ParseError} for a syntax error, with a caret under the place.
 * @example
 * const v = new Vector3d(1, 2, 3);
 * expr`(${v} > 1) * ${v} ** 2`.eval().toFlat(); // => [0, 4, 9]
 */
export function expr<
  S extends Scalar,
  R extends number,
  C extends number,
  K extends number,
  N extends number,
>(
  strings: TemplateStringsArray,
  first: Planar<S, R, C>,
  ...values: (Operand<NoInfer<S>, Like<NoInfer<R>, K>, Like<NoInfer<C>, N>> | Filler<NoInfer<S>>)[]
): Expr<S, R, C>;
/** An expression whose first value has no shape. */
export function expr<S extends Scalar = Float64, R extends number = never, C extends number = never>(
  strings: TemplateStringsArray,
  first: Filler<NoInfer<S>>,
  ...values: (Planar<S, R, C> | Filler<NoInfer<S>>)[]
): Expr<S, R, C>;
/** An expression of tensors from ordinary notation. */
export function expr<S extends Scalar = Float64, D extends readonly number[] = never>(
  strings: TemplateStringsArray,
  ...values: (TensorOperand<S, D, never> | Filler<NoInfer<S>>)[]
): Expr<S, number, number, D>;
export function expr(strings: TemplateStringsArray, ...values: unknown[]): unknown {
  if (!Array.isArray(strings) || strings.length !== values.length + 1) {
    throw new ParseError(
      `expr: is a template tag, as in expr\`\${a} + 1\`, and cannot be called with ${show(strings)}`,
    );
  }
  if (!programs.has(strings)) programs.set(strings, parse(strings.map((part, k) => part ?? strings.raw[k])));
  const start = startOf(values);
  const { scalar } = start;
  const term = (value: unknown): Node => start.term('expr', value);
  const lift = (value: unknown): AnyExpr => start.derive(term(value));
  const stack: unknown[] = [];
  for (const item of programs.get(strings)!) {
    if (!('name' in item)) {
      stack.push('hole' in item ? values[item.hole] : item.number);
      continue;
    }
    const { name, arity } = item;
    const args = stack.splice(-arity);
    const logical = name === 'and' || name === 'or' || name === 'not';
    const plain = !logical && isOperationName(name);
    // Plain numbers combine in double precision.
    if (plain && args.every(isNumber)) {
      stack.push(Number((operationFor('expr', name, Float64).step as (...x: unknown[]) => unknown)(...args)));
      continue;
    }
    let result: AnyExpr;
    if (plain) result = start.derive(operationNode(name, name, args.map(term)));
    else {
      const [first, ...rest] = args.map((value, k) =>
        logical || (name === 'select' && k === 0) ? lift(value).cast(Bool) : lift(value),
      );
      result = (first as unknown as Record<string, (...rest: unknown[]) => AnyExpr>)[name](...rest);
    }
    stack.push(result.scalar === scalar ? result : result.cast(scalar));
  }
  return lift(stack[0]);
}
