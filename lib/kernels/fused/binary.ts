// The binary format of WebAssembly, as far as a module of one function needs it.
// "WebAssembly Core Specification", release 2.0, chapter 5.

export type Code = readonly number[];

export const I32 = 0x7f;
export const F32 = 0x7d;
export const F64 = 0x7c;
const V128 = 0x7b;

export const LOOP = [0x03, 0x40];
export const IF = [0x04, 0x40];
export const END = 0x0b;
export const REPEAT_IF = [0x0d, 0];
export const CALL_IMPORT = [0x10, 0];
export const IS_ZERO = 0x45;
export const GREATER = 0x4a;
export const ADD = 0x6a;

/** An integer in LEB128, in the form that reads the same signed or not. */
const integer = (n: number): Code => (n >= -64 && n < 64 ? [n & 127] : [n | 128, ...integer(n >> 7)]);
const sized = (bytes: Code): Code => [...integer(bytes.length), ...bytes];

export const literal = (n: number): Code => [0x41, ...integer(n)];
export const get = (local: number): Code => [0x20, ...integer(local)];
export const set = (local: number): Code => [0x21, ...integer(local)];
export const simd = (opcode: number): Code => [0xfd, ...integer(opcode)];

/** A vector instruction on the memory at `offset` past its address, of any alignment. */
export const access = (opcode: number, offset: number): Code => [...simd(opcode), 0, ...integer(offset)];

/** A module that imports a memory `e.m` and a function `e.f` of one integer, and exports `body` as `f`. */
export function moduleOf(parameters: Code, vectors: number, body: Code): Uint8Array<ArrayBuffer> {
  const [e, f, m] = [0x65, 0x66, 0x6d].map((letter) => [1, letter]);
  const section = (id: number, ...content: (number | Code)[]): Code => [id, ...sized(content.flat())];
  return Uint8Array.from(
    [
      [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, 2, [0x60, 1, I32, 0], 0x60, sized(parameters), 0), // types
      section(2, 2, e, m, [2, 0, 0], e, f, [0, 0]), // imports
      section(3, 1, 1), // the function's type
      section(7, 1, f, [0, 1]), // exports
      section(10, 1, sized([1, ...integer(vectors), V128, ...body, END])), // code
    ].flat(),
  );
}
