// Each operation that a fused loop can do, by its name in an expression.
import {
  acosh,
  asinh,
  atanh,
  cosh,
  exp,
  expm1,
  log,
  log10,
  log1p,
  log2,
  sigmoid,
  sinh,
  softplus,
  tanh,
} from './exponential.js';
import {
  abs,
  add,
  and,
  byPrecision,
  div,
  eq,
  instruction,
  or,
  trunc,
  le,
  lt,
  mul,
  neg,
  select,
  signed,
  sqrt,
  sub,
  type Lanes,
} from './lanes.js';
import { pow } from './power.js';
import { acos, asin, atan, atan2, cos, sin, tan } from './trigonometric.js';

export type Recipes = Readonly<Record<string, ((...operands: Lanes[]) => Lanes) | undefined>>;

const ne = instruction(0x48, 0x42, 0x38);
const square = (x: Lanes): Lanes => mul(x, x);

/** From truth values to a truth value. */
export const LOGICAL: Recipes = { and, or, not: instruction(0x4d) };

/** For `Int32` and floats. These and the next give the bits that a plain loop does. */
export const ARITHMETIC: Recipes = {
  add,
  sub,
  mul,
  neg,
  abs,
  square,
  lt,
  le,
  ne,
  select,
  abs2: square,
  cube: (x) => mul(square(x), x),
  min: instruction(0xf4, 0xe8, 0xb6),
  max: instruction(0xf5, 0xe9, 0xb8),
  eq,
  gt: (a, b) => lt(b, a),
  ge: (a, b) => le(b, a),
  toBool: (x) => ne(x, 0),
  fromBool: (test) => and(test, 1),
};

/** For floats. */
export const ROUNDING: Recipes = {
  div,
  sqrt,
  trunc,
  inverse: (x) => div(1, x),
  floor: instruction(0x75, 0x68),
  ceil: instruction(0x74, 0x67),
  // With a whole half, the float just below one would round up.
  round: (x) => trunc(add(x, signed(0.5 - byPrecision(2 ** -54, 2 ** -25), x))),
  sign: (x) => select(lt(0, abs(x)), signed(1, x), x),
  isNaN: (x) => ne(x, x),
  isInf: (x) => le(Infinity, abs(x)),
  isFinite: (x) => lt(abs(x), Infinity),
};

/** For floats. These may differ from `Math` in the last bits. */
export const FUNCTIONS: Recipes = {
  exp,
  expm1,
  log,
  log1p,
  log2,
  log10,
  sigmoid,
  softplus,
  sinh,
  cosh,
  tanh,
  asinh,
  acosh,
  atanh,
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  atan2,
  pow,
};

export const RECIPES: Recipes = { ...LOGICAL, ...ARITHMETIC, ...ROUNDING, ...FUNCTIONS };
