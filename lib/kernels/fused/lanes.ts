// Arithmetic on vectors that writes code instead of computing: each call adds an instruction to the function
// being emitted, and returns the name of its result. One formula so serves every type of lane.
import { access, CALL_IMPORT, END, get, IF, IS_ZERO, literal, set, simd, type Code } from './binary.js';

/** A vector of the function being emitted: the code that pushes it. A test gives all ones or all zeros in a lane. */
export type Lanes = Code;

/** A number stands for itself in every lane. */
export type Value = Lanes | number;

export const DOUBLES = 0;
export const SINGLES = 1;
export const INTEGERS = 2;

export type ScalarFunction = (x: number, y: number) => number;

/** The function being emitted. */
export interface Emission {
  /** {@link DOUBLES}, {@link SINGLES} or {@link INTEGERS}. */
  readonly kind: number;
  readonly body: number[];
  locals: number;
  /** What its import must apply, by number, to the two vectors at the start of memory, leaving the result in the first. */
  readonly calls: ScalarFunction[];
  /** Where memory has `value` in every lane. V8 would build a literal vector again in each round of a loop. */
  addressOf(value: number): number;
}

let emission: Emission;

export function begin(next: Emission): void {
  emission = next;
}

/** Whichever suits the precision of the lanes. */
export const byPrecision = (double: number, single: number): number => (emission.kind ? single : double);

export const LOAD = 0;
export const STORE = 0x0b;

const pushed = (value: Value): Code =>
  typeof value === 'number' ? [...literal(0), ...access(LOAD, emission.addressOf(value))] : value;

export function emit(...code: (Code | number)[]): void {
  emission.body.push(...code.flat());
}

/** Names the vector that `code` pushes. */
export function keep(...code: (Code | number)[]): Lanes {
  emit(...code, set(emission.locals));
  return get(emission.locals++);
}

/** An instruction, by its opcode for each kind of lane. */
export const instruction =
  (...opcodes: number[]) =>
  (...operands: Value[]): Lanes =>
    keep(...operands.map(pushed), simd(opcodes[emission.kind] ?? opcodes[0]));

export const add = instruction(0xf0, 0xe4, 0xae);
export const sub = instruction(0xf1, 0xe5, 0xb1);
export const mul = instruction(0xf2, 0xe6, 0xb5);
export const div = instruction(0xf3, 0xe7);
export const abs = instruction(0xec, 0xe0, 0xa0);
export const neg = instruction(0xed, 0xe1, 0xa1);
export const sqrt = instruction(0xef, 0xe3);
export const lt = instruction(0x49, 0x43, 0x39);
export const le = instruction(0x4b, 0x45, 0x3d);
export const and = instruction(0x4e);
export const xor = instruction(0x51);

/** `min` and `max` in one machine instruction. Only a NaN in the first operand comes through. */
export const atMost = instruction(0xf6, 0xea);
export const atLeast = instruction(0xf7, 0xeb);

/** Arithmetic on the bits of floats, as integers. */
export const addBits = instruction(0xce, 0xae);
export const subBits = instruction(0xd1, 0xb1);
export const shiftUp = (x: Lanes, bits: number): Lanes => instruction(0xcb, 0xab)(x, literal(bits));
export const shiftDown = (x: Lanes, bits: number): Lanes => instruction(0xcd, 0xad)(x, literal(bits));

export const select = (test: Value, yes: Value, no: Value): Lanes => instruction(0x52)(yes, no, test);

/** `x`, negated where `sign` has a minus. */
export const signed = (x: Value, sign: Lanes): Lanes => xor(x, and(sign, -0));

/** sum + a·b, rounded twice. */
export const plus = (sum: Value, a: Value, b: Value): Lanes => add(sum, mul(a, b));

/** The bits of a float below its exponent. */
export const fractionBits = (): number => byPrecision(52, 23);

/** Added to a moderate number, this leaves the nearest integer in the lowest bits. */
export const rounder = (): number => 1.5 * 2 ** fractionBits();

const ALL_TRUE = 0xa3;

/** `value` where `ordinary`, and elsewhere `otherwise`, which is computed only if some lane needs it. */
export function unlessRare(ordinary: Lanes, value: Lanes, otherwise: () => Lanes): Lanes {
  const local = emission.locals;
  const result = keep(value);
  emit(ordinary, simd(ALL_TRUE), IS_ZERO, IF);
  emit(select(ordinary, value, otherwise()), set(local), END);
  return result;
}

/** `value` where `ordinary`, and elsewhere what JavaScript's `fn` gives for `x` and `y`. */
export function orElse(ordinary: Lanes, value: Lanes, fn: ScalarFunction, x: Lanes, y = x): Lanes {
  return unlessRare(ordinary, value, () => {
    emit(literal(0), x, access(STORE, 0), literal(0), y, access(STORE, 16));
    emit(literal(emission.calls.push(fn) - 1), CALL_IMPORT);
    return keep(literal(0), access(LOAD, 0));
  });
}
