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
  type Code,
} from './binary.js';
import { begin, DOUBLES, emit, instruction, keep, LOAD, STORE, type Emission, type Lanes } from './lanes.js';
import { FUNCTIONS, RECIPES } from './recipes.js';

/** The vectors in a round of a loop without functions, which would otherwise spend most of its time on counting. */
const UNROLLED = 4;

const LOAD_FOUR_BYTES = 0x5c;
const STORE_TWO_BYTES = 0x59;
const STORE_FOUR_BYTES = 0x5a;
const splat = instruction(0x14, 0x13, 0x11);
const bytesDiffer = instruction(0x24);
const absOfBytes = instruction(0x60);

/** The vector whose byte k is byte `from(k)` of `x`. */
const shuffle = (x: Lanes, from: (k: number) => number): Lanes =>
  keep(
    x,
    x,
    simd(0x0d),
    Array.from({ length: 16 }, (_, k) => from(k) & 15),
  );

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
  const vectors = statements.some(([name]) => FUNCTIONS[name]) ? 1 : UNROLLED;
  const types = [I32];
  const parameters = statements.map(([name]) =>
    RECIPES[name] ? 0 : types.push(name === 'constant' ? [F64, F32, I32][kind] : I32) - 1,
  );
  emission.locals = types.length;
  begin(emission);
  const constants = statements.map(([name], k) => name === 'constant' && splat(get(parameters[k])));
  const advance = (local: number, by: number): void => emit(get(local), literal(by), ADD, set(local));

  emit(LOOP);
  for (let vector = 0; vector < vectors; vector++) {
    const values: Code[] = [];
    statements.forEach(([name, ...places], k) => {
      const operands = places.map((place) => values[+place]);
      const address = get(parameters[k]);
      if (name === 'load') values[k] = keep(address, access(LOAD, 16 * vector));
      else if (name === 'store') emit(address, operands[0], access(STORE, 16 * vector));
      else if (name === 'loadBool') {
        const truths = keep(address, access(LOAD_FOUR_BYTES, lanes * vector));
        values[k] = bytesDiffer(
          shuffle(truths, (at) => at / bytes),
          0,
        );
      } else if (name === 'storeBool') {
        const truths = absOfBytes(shuffle(operands[0], (at) => at * bytes));
        emit(
          address,
          truths,
          access(kind === DOUBLES ? STORE_TWO_BYTES : STORE_FOUR_BYTES, lanes * vector),
          0,
        );
      } else values[k] = constants[k] || RECIPES[name]!(...operands);
    });
  }
  statements.forEach(([name], k) => {
    if (parameters[k] && !constants[k])
      advance(parameters[k], vectors * (name.endsWith('Bool') ? lanes : 16));
  });
  advance(0, -vectors * lanes);
  emit(get(0), literal(0), GREATER, REPEAT_IF, END);
  return moduleOf(types, emission.locals - types.length, emission.body);
}
