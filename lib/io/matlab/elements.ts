// The data elements of level 5: a type, a length and the bytes, padded to 8. MathWorks, "MAT-File Format", chapter 1.
import { Float32, Float64 } from '../../scalar/floats.js';
import { Int16, Int32, Int64, Int8, Uint16, Uint32, Uint64, Uint8 } from '../../scalar/integers.js';
import type { Scalar } from '../../scalar/scalar.js';
import type { Strided } from '../../storage/strided.js';
import type { Source } from './source.js';

/** The file's header: text, then the version at this byte, then `IM` or `MI` for the order of bytes. */
export const HEADER = { text: 116, version: 124, order: 126, length: 128 };
export const VERSION = { level5: 0x100, hdf5: 0x200 };

export const TAG_BYTES = 8;

/** The types of elements that hold no plain numbers. */
export const TYPE = { array: 14, compressed: 15 };

/** Each scalar, with the type of an element of its numbers and the class of an array of them. */
export const NUMERIC: readonly { scalar: Scalar; type: number; arrayClass: number }[] = [
  { scalar: Float64, type: 9, arrayClass: 6 },
  { scalar: Float32, type: 7, arrayClass: 7 },
  { scalar: Int8, type: 1, arrayClass: 8 },
  { scalar: Uint8, type: 2, arrayClass: 9 },
  { scalar: Int16, type: 3, arrayClass: 10 },
  { scalar: Uint16, type: 4, arrayClass: 11 },
  { scalar: Int32, type: 5, arrayClass: 12 },
  { scalar: Uint32, type: 6, arrayClass: 13 },
  { scalar: Int64, type: 12, arrayClass: 14 },
  { scalar: Uint64, type: 13, arrayClass: 15 },
];

/** An opaque array, such as a string or a table, is the one that has no shape before its name. */
export const CLASS = { sparse: 5, opaque: 17 };

/** An array's flags share a word with its class. */
export const FLAG = { complex: 0x800, logical: 0x200, arrayClass: 0xff };

export const padded = (length: number): number => Math.ceil(length / TAG_BYTES) * TAG_BYTES;

/** Reads elements one after another. */
export class Elements {
  private readonly view: DataView;

  constructor(
    readonly source: Source,
    readonly bytes: Uint8Array,
    readonly bigEndian: boolean,
    public at = 0,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** The word that lies `offset` bytes ahead. */
  word(offset: number): number {
    if (this.at + offset + 4 > this.bytes.length) this.source.fail();
    return this.view.getUint32(this.at + offset, !this.bigEndian);
  }

  /** The bytes of the next element, with its tag and its padding. */
  get nextLength(): number {
    const first = this.word(0);
    return TAG_BYTES + (first >>> 16 ? 0 : first === TYPE.compressed ? this.word(4) : padded(this.word(4)));
  }

  next(): { type: number; data: Uint8Array } {
    const first = this.word(0);
    // Up to four bytes may share the tag, whose first word then has their length in its upper half.
    const small = first >>> 16;
    const [type, length, start] = small
      ? [first & 0xffff, small, this.at + 4]
      : [first, this.word(4), this.at + TAG_BYTES];
    if (small > 4 || start + length > this.bytes.length) this.source.fail();
    this.at += this.nextLength;
    return { type, data: this.bytes.subarray(start, start + length) };
  }

  /** The next element as numbers. */
  numbers({ type, data } = this.next()): Strided {
    const { scalar } = NUMERIC.find((entry) => entry.type === type) ?? this.source.fail();
    return this.source.numbers(scalar, data, this.bigEndian);
  }

  /** The next element as sizes or indices. The array may be of another short integer. */
  integers(): Int32Array {
    const { scalar, store } = this.numbers();
    return scalar.kind === 'integer' ? (store as Int32Array) : this.source.fail();
  }
}
