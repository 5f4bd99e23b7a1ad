// Emits one SIMD loop for a run of coefficient-wise operations, whose values stay in the processor's registers.
import {
  access,
  ADD,
  END,
  F32,
  F64,
  get,
  GREATER,
  I32,
  literal,
  LOOP,
  moduleOf,
  REPEAT_IF,
  set,
  simd,
} from './binary.js';
import {
  begin,
  DOUBLES,
  emit,
  instruction,
  keep,
  LOAD,
  STORE,
  VECTORS,
  type Emission,
  type Lanes,
} from './lanes.js';
import { RECIPES } from './recipes.js';

const LOAD_FOUR_BYTES = 0x5c;
const STORE_TWO_BYTES = 0x59;
const STORE_FOUR_BYTES = 0x5a;
const SPLATS = [0x14, 0x13, 0x11];
const bytesDiffer = instruction(0x24);
const absOfBytes = instruction(0x60);

/** The vector whose byte k is byte `from(k)` of `x`. */
const shuffle = (x: Lanes, from: (k: number) => number): Lanes =>
  keep((vector) => [
    get(x[vector]),
    get(x[vector]),
    simd(0x0d),
    Array.from({ length: 16 }, (_, k) => from(k) & 15),
  ]);

/**
 * The module for `program`, whose statements stand between spaces. Each is a recipe's name and, after commas, the
 * places of the statements that give its operands. Five more take the function's next parameter: `constant`, a number,
 * and `load`, `loadBool`, `store` and `storeBool`, an address. The first parameter counts the coefficients, and the loop
 * may run on to the next multiple of 16.
 */
export function emitLoop(program: string, emission: Emission): Uint8Array<ArrayBuffer> {
  const statements = program
    .trim()
    .split(' ')
    .map((statement) => statement.split(','));
  const { kind } = emission;
  const bytes = kind === DOUBLES ? 8 : 4;
  const lanes = 16 / bytes;
  const types = [I32];
  const parameters = statements.map(([name]) =>
    RECIPES[name] ? 0 : types.push(name === 'constant' ? [F64, F32, I32][kind] : I32) - 1,
  );
  emission.locals = types.length;
  begin(emission);
  const constants = statements.map(
    ([name], k) => name === 'constant' && keep(() => [get(parameters[k]), simd(SPLATS[kind])], 1),
  );
  const advance = (local: number, by: number): void => emit(get(local), literal(by), ADD, set(local));
  const values: Lanes[] = [];

  emit(LOOP);
  statements.forEach(([name, ...places], k) => {
    const operands = places.map((place) => values[+place]);
    const address = get(parameters[k]);
    if (name === 'load') values[k] = keep((vector) => [address, access(LOAD, 16 * vector)]);
    else if (name === 'store')
      operands[0].forEach((local, vector) => emit(address, get(local), access(STORE, 16 * vector)));
    else if (name === 'loadBool') {
      const truths = keep((vector) => [address, access(LOAD_FOUR_BYTES, lanes * vector)]);
      values[k] = bytesDiffer(
        shuffle(truths, (at) => at / bytes),
        0,
      );
    } else if (name === 'storeBool') {
      const opcode = kind === DOUBLES ? STORE_TWO_BYTES : STORE_FOUR_BYTES;
      absOfBytes(shuffle(operands[0], (at) => at * bytes)).forEach((local, vector) =>
        emit(address, get(local), access(opcode, lanes * vector), 0),
      );
    } else values[k] = constants[k] || RECIPES[name]!(...operands);
    if (parameters[k] && !constants[k])
      advance(parameters[k], VECTORS * (name.endsWith('Bool') ? lanes : 16));
  });
  advance(0, -VECTORS * lanes);
  emit(get(0), literal(0), GREATER, REPEAT_IF, END);
  return moduleOf(types, emission.locals - types.length, emission.body);
}
