// Sums and multiples of matrices, on any layout and scalar. One pass, and no temporary.
import { Float32 } from '../scalar/floats.js';
import { imagPart, realPart, type Num } from '../scalar/numeric.js';
import { isFloat, isOneNumber, type Scalar } from '../scalar/scalar.js';
import { combine, type SlotStep } from '../storage/combine.js';
import { transform } from '../storage/loops.js';
import { readAt, type Strided } from '../storage/strided.js';

/** x + k·y, x·k and x / k on the slots of one scalar. */
type Steps<V = number> = Record<'addScaled' | 'times' | 'over', SlotStep<V>>;

const DOUBLE: Steps = {
  addScaled: (x, y, k) => x + k * y,
  times: (x, _, k) => x * k,
  over: (x, _, k) => x / k,
};
const SINGLE: Steps = {
  addScaled: (x, y, k) => Math.fround(x + k * y),
  times: (x, _, k) => Math.fround(x * k),
  over: (x, _, k) => Math.fround(x / k),
};
const integerSteps = /* @__PURE__ */ new Map<Scalar, Steps>();

/** The steps for `factor`, unless it needs whole coefficients and the scalar's own arithmetic. */
function stepsFor(scalar: Scalar, factor: unknown): Steps | undefined {
  if (isFloat(scalar))
    return imagPart(factor as Num) !== 0 ? undefined : scalar.real === Float32 ? SINGLE : DOUBLE;
  if (scalar.kind !== 'integer') return undefined;
  if (!integerSteps.has(scalar)) {
    const { add, mul, div } = scalar as Scalar<number>;
    integerSteps.set(scalar, {
      addScaled: (x, y, k) => add(x, Math.imul(k, y)),
      times: (x, _, k) => mul(x, k),
      over: (x, _, k) => div(x, k),
    });
  }
  return integerSteps.get(scalar);
}

/** target = first ± factor·source, where each of the two is `target` or apart from it. */
export function addScaled<V>(
  target: Strided<V>,
  source: Strided<V>,
  factor: V,
  sign: 1 | -1 = 1,
  first = target,
): void {
  const { scalar } = target;
  const steps = stepsFor(scalar, factor);
  if (steps) return combine(steps.addScaled, target, first, source, sign * realPart(factor as Num));
  const join = sign > 0 ? scalar.add : scalar.sub;
  transform(source, target, (value, i, j) =>
    join(readAt(first, i, j), factor === scalar.one ? value : scalar.mul(value, factor)),
  );
}

/** target = source·factor or source / factor, where `source` is `target` or apart from it. */
export function scale<V>(source: Strided<V>, target: Strided<V>, factor: V, divide = false): void {
  const { scalar } = target;
  const steps = stepsFor(scalar, factor);
  if (steps)
    return combine(divide ? steps.over : steps.times, target, source, source, realPart(factor as Num));
  const apply = divide ? scalar.div : scalar.mul;
  transform(source, target, (value) => apply(value, factor));
}

/** target = a·b, coefficient by coefficient, where each of the two is `target` or apart from it. */
export function multiplyEach<V>(target: Strided<V>, a: Strided<V>, b: Strided<V>): void {
  const { scalar } = target;
  if (isOneNumber(scalar)) combine(scalar.mul, target, a, b);
  else transform(a, target, (x, i, j) => scalar.mul(x, readAt(b, i, j)));
}
