// The vector unit of lazy expressions: a fixed memory of registers, and the SIMD loops compiled to work on it.
import type { TypedArray } from '../scalar/scalar.js';
import { ifSimd } from './backend.js';
import { DOUBLES, VECTORS, type ScalarFunction } from './fused/lanes.js';
import { emitLoop } from './fused/loop.js';
import { PAGE_BYTES } from './instantiate.js';

/** The coefficients in a register. A few registers fit the second level of cache; shorter ones copy more slowly. */
export const CHUNK = 8192;

/** The registers of a unit, 6.5 MB in all. The system lends only the pages that are touched. */
export const REGISTERS = 100;

/**
 * Below this lie the constants of the recipes. It is mid-page: large arrays start just past a page, and some
 * processors copy slowly between such near offsets.
 */
const FIRST_REGISTER = 18432;

/** A loop is compiled once it has been wanted for this many coefficients, which take about as long as to compile it. */
const EARNING_WORK = 100_000;

/** The programs that are remembered. Past that many, the oldest is compiled again when it is next needed. */
const MOST_LOOPS = 500;

/** The array of each kind of register: the three kinds of lane, and then truth values. */
const ARRAYS = [Float64Array, Float32Array, Int32Array, Uint8Array];

export const TRUTHS = 3;

/** Takes a count of coefficients, and then the addresses and constants that its program names. */
export type Loop = (...parameters: number[]) => void;

export class VectorUnit {
  /** Set while an expression runs, since a callback may start another. */
  busy = false;
  /** It never grows, so that views of its registers stay valid. */
  private readonly memory = new WebAssembly.Memory({
    initial: Math.ceil((FIRST_REGISTER + 8 * CHUNK * REGISTERS) / PAGE_BYTES),
  });
  private readonly views: TypedArray[][] = ARRAYS.map(() => []);
  private readonly constants = new Map<string, number>();
  /** Each program's loop, or the work for which it has been wanted so far. */
  private readonly loops = new Map<string, Loop | number>();

  /** Register `number`, as an array of `kind`. */
  register(kind: number, number: number): TypedArray {
    const at = FIRST_REGISTER + 8 * CHUNK * number;
    return (this.views[kind][number] ??= new ARRAYS[kind](this.memory.buffer, at, CHUNK));
  }

  /** The loop of `program` on lanes of `kind`, for `work` coefficients; or nothing, if it is not worth compiling yet or the engine refuses to. */
  loop(kind: number, program: string, work: number): Loop | undefined {
    const { loops } = this;
    const key = kind + program;
    const known = loops.get(key) ?? 0;
    if (typeof known !== 'number') return known;
    if (loops.size > MOST_LOOPS) loops.delete(loops.keys().next().value!);
    const loop = known + work < EARNING_WORK ? undefined : ifSimd(() => this.compile(kind, program));
    loops.set(key, loop ?? known + work);
    return loop;
  }

  private compile(kind: number, program: string): Loop {
    const { memory, constants } = this;
    const lanes = kind === DOUBLES ? 2 : 4;
    const heap = new ARRAYS[kind](memory.buffer);
    const addressOf = (value: number): number => {
      // The reciprocal tells the two zeros apart.
      const name = `${kind} ${value} ${1 / value}`;
      if (!constants.has(name)) {
        const vector = 3 * VECTORS + constants.size;
        heap.fill(value, lanes * vector, lanes * (vector + 1));
        constants.set(name, 16 * vector);
      }
      return constants.get(name)!;
    };
    const calls: ScalarFunction[] = [];
    const f = (call: number): void => {
      for (let k = 0, n = lanes * VECTORS; k < n; k++)
        if (heap[2 * n + k] === 0) heap[k] = calls[call](heap[k], heap[n + k]);
    };
    const module = new WebAssembly.Module(emitLoop(program, { kind, body: [], locals: 0, calls, addressOf }));
    return new WebAssembly.Instance(module, { e: { m: memory, f } }).exports.f as Loop;
  }
}

const units: VectorUnit[] = [];

/** A vector unit that is not in use, unless the back end has none. */
export function vectorUnit(): VectorUnit | undefined {
  return ifSimd(() => units.find((unit) => !unit.busy) ?? (units[units.length] = new VectorUnit()));
}
