// Arithmetic on vectors that writes code instead of computing: each call adds an instruction to the function
// being emitted, and returns the name of its result. One formula so serves every type of lane.
import { access, CALL_IMPORT, END, get, IF, IS_ZERO, literal, set, simd, type Code } from './binary.js';

/**
 * The vectors that go through a round of the loop side by side. The long chains of a function then overlap, and a
 * constant is loaded once for all.
 */
export const VECTORS = 4;

/** A value of the function being emitted: the local of each vector. A test gives all ones or all zeros in a lane. */
export type Lanes = readonly number[];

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
  /** What its import applies, by number. Memory starts with x, y, and the test that spares a lane; x takes the result. */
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

export function emit(...code: (Code | number)[]): void {
  emission.body.push(...code.flat());
}

/** The locals that take the vectors which `code` pushes, for each of `count`. */
export function keep(code: (vector: number) => (Code | number)[], count = VECTORS): Lanes {
  return Array.from({ length: VECTORS }, (_, vector) => {
    if (vector < count) emit(...code(vector), set(emission.locals++));
    return emission.locals - 1;
  });
}

const lanesOf = (value: Value): Lanes =>
  typeof value === 'number' ? keep(() => [literal(0), access(LOAD, emission.addressOf(value))], 1) : value;

const opcodeOf = (opcodes: number[]): Code => simd(opcodes[emission.kind] ?? opcodes[0]);

/** An instruction, by its opcode for each kind of lane. */
export const instruction =
  (...opcodes: number[]) =>
  (...values: Value[]): Lanes => {
    const operands = values.map(lanesOf);
    return keep((vector) => [...operands.map((x) => get(x[vector])), opcodeOf(opcodes)]);
  };

const shift =
  (...opcodes: number[]) =>
  (x: Lanes, bits: number): Lanes =>
    keep((vector) => [get(x[vector]), literal(bits), opcodeOf(opcodes)]);

export const add = instruction(0xf0, 0xe4, 0xae);
export const sub = instruction(0xf1, 0xe5, 0xb1);
export const mul = instruction(0xf2, 0xe6, 0xb5);
export const div = instruction(0xf3, 0xe7);
export const abs = instruction(0xec, 0xe0, 0xa0);
export const neg = instruction(0xed, 0xe1, 0xa1);
export const sqrt = instruction(0xef, 0xe3);
export const trunc = instruction(0x7a, 0x69);
export const lt = instruction(0x49, 0x43, 0x39);
export const le = instruction(0x4b, 0x45, 0x3d);
export const eq = instruction(0x47, 0x41, 0x37);
export const and = instruction(0x4e);
export const or = instruction(0x50);
export const xor = instruction(0x51);

/** `min` and `max` in one machine instruction. Only a NaN in the first operand comes through. */
export const atMost = instruction(0xf6, 0xea);
export const atLeast = instruction(0xf7, 0xeb);

/** Arithmetic on the bits of floats, as integers. */
export const addBits = instruction(0xce, 0xae);
export const subBits = instruction(0xd1, 0xb1);
export const shiftUp = shift(0xcb, 0xab);
export const shiftDown = shift(0xcd, 0xad);

export const select = (test: Value, yes: Value, no: Value): Lanes => instruction(0x52)(yes, no, test);

/** `x`, negated where `sign` has a minus. */
export const signed = (x: Value, sign: Lanes): Lanes => xor(x, and(sign, -0));

/** sum + a·b, rounded twice. */
export const plus = (sum: Value, a: Value, b: Value): Lanes => add(sum, mul(a, b));

/** The bits of a float below its exponent. */
export const fractionBits = (): number => byPrecision(52, 23);

/** Added to a moderate number, this leaves the nearest integer in the lowest bits. */
export const rounder = (): number => 1.5 * 2 ** fractionBits();

const AND = 0x4e;
const ALL_TRUE = 0xa3;

/** `value` where `ordinary`, and elsewhere `otherwise`, which is computed only if some lane needs it. */
export function unlessRare(ordinary: Lanes, value: Lanes, otherwise: () => Lanes): Lanes {
  const result = keep((vector) => [get(value[vector])]);
  ordinary.forEach((local, vector) => emit(get(local), vector ? simd(AND) : []));
  emit(simd(ALL_TRUE), IS_ZERO, IF);
  select(ordinary, value, otherwise()).forEach((local, vector) => emit(get(local), set(result[vector])));
  emit(END);
  return result;
}

/** `value` where `ordinary`, and elsewhere what JavaScript's `fn` gives for `x` and `y`. */
export function orElse(ordinary: Lanes, value: Lanes, fn: ScalarFunction, x: Lanes, y = x): Lanes {
  return unlessRare(ordinary, value, () => {
    [...x, ...y, ...ordinary].forEach((local, k) => emit(literal(0), get(local), access(STORE, 16 * k)));
    emit(literal(emission.calls.push(fn) - 1), CALL_IMPORT);
    return keep((vector) => [literal(0), access(LOAD, 16 * vector)]);
  });
}
