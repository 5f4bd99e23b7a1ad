// Calls of LAPACK's routines by the conventions of Fortran: every argument by its address, the lengths of the
// characters last, and the size of a work array by a first call that only asks for it.
import { Panel } from '../kernels/panel.js';
import type { FloatHeap } from '../kernels/portable/float.js';
import type { Scalar } from '../scalar/scalar.js';
import type { Library, Routine } from './koffi.js';

/** The integers of the library have 32 bits. */
const MOST_LENGTH = 2 ** 31 - 1;

/** A size that is told in single precision may have been rounded down. */
const ROUNDING = 1 + 2 ** -22;

/** Some of OpenBLAS's kernels read a stride past the last coefficient of a vector, which may be a row. */
const SLACK = 1 << 17;

/** A work array and then its length: of the routine's scalar, of its real scalar, or of integers. */
export interface Work {
  readonly work: 'own' | 'real' | 'integer';
}

/** A panel stands for its first slot and its leading dimension, a string for a character, a number for an integer. */
export type Argument = Panel | Work | string | number | FloatHeap | Int32Array | null;

export const prefixOf = (scalar: Scalar): string =>
  (scalar.array === Float32Array ? 'sc' : 'dz')[scalar.width - 1];

/** An array of zeros in the precision of `scalar`. */
export const floats = (scalar: Scalar, length: number): FloatHeap => new scalar.array!(length) as FloatHeap;

const isWork = (argument: Argument): argument is Work =>
  typeof argument === 'object' && argument !== null && 'work' in argument;

export class Fortran {
  private readonly routines = new Map<string, Routine | undefined>();

  constructor(private readonly library: Library) {}

  /**
   * Calls the routine `name` for `scalar`, and returns its `info`. Returns nothing, having changed nothing, if the
   * library lacks the routine or there is no memory for its work. `make` gives the arguments, and may allocate.
   */
  call(scalar: Scalar, name: string, make: () => Argument[]): number | undefined {
    name = `${prefixOf(scalar)}${name}_`;
    let list: Argument[];
    const works = new Map<Work, [FloatHeap | Int32Array, number]>();
    const allocate = (work: Work, length: number): void => {
      if (!(length <= MOST_LENGTH)) throw new RangeError('past the integers of the library');
      const slots = (length < 0 ? 1 : length + SLACK) * (work.work === 'own' ? scalar.width : 1);
      works.set(work, [work.work === 'integer' ? new Int32Array(slots) : floats(scalar, slots), length]);
    };
    try {
      list = make();
      for (const work of list.filter(isWork)) allocate(work, -1);
      if (works.size > 0 && this.invoke(name, list, works) !== 0) return undefined;
      // A size that has wrapped around is no size.
      for (const [work, [told]] of works) allocate(work, told[0] >= 1 ? Math.ceil(told[0] * ROUNDING) : NaN);
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
    return this.invoke(name, list, works);
  }

  private invoke(name: string, list: Argument[], works: Map<Work, [unknown, number]>): number | undefined {
    const info = new Int32Array(1);
    const addresses = list.flatMap((argument): unknown[] => {
      if (typeof argument === 'string') return [Uint8Array.of(argument.charCodeAt(0))];
      if (typeof argument === 'number') return [Int32Array.of(argument)];
      if (isWork(argument)) return [works.get(argument)![0], Int32Array.of(works.get(argument)![1])];
      if (!(argument instanceof Panel)) return [argument];
      const { heap, offset, rows, colStride, scalar } = argument;
      return [(heap as FloatHeap).subarray(offset), Int32Array.of(Math.max(colStride / scalar.width, rows))];
    });
    const lengths = list.filter((argument) => typeof argument === 'string').map(() => 1);
    if (!this.routines.has(name)) {
      const parameters = [...addresses.map(() => 'void *'), 'void *', ...lengths.map(() => 'size_t')];
      try {
        this.routines.set(name, this.library.func(name, 'void', parameters));
      } catch {
        // A build without LAPACK still multiplies, and our own decompositions lean on that.
        this.routines.set(name, undefined);
      }
    }
    const routine = this.routines.get(name);
    routine?.(...addresses, info, ...lengths);
    return routine && info[0];
  }
}
