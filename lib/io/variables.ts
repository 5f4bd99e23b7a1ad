// The named variables of an archive, whatever its format: reading them all, or choosing one.
import { CofactorError, DomainError, LimitError, ParseError, ShapeError, show } from '../errors.js';
import type { Compressed } from '../linalg/sparse/compressed.js';
import { matrixOf, type Matrix } from '../matrix/matrix.js';
import { Float64 } from '../scalar/floats.js';
import { isFloat, type Scalar } from '../scalar/scalar.js';
import { checkSparseScalar } from '../sparse/lists.js';
import { asWanted, wantedScalar } from '../storage/convert.js';
import type { Strided } from '../storage/strided.js';
import type { Tensor } from '../tensor/tensor.js';
import { MOST_NAMES_SHOWN, type FileOptions } from './limits.js';
import { npyMatrix, npyTensor, type NpyArray } from './numpy/npy.js';

/** Things by name: a `Map`, or a plain object. */
export type Named<V> = ReadonlyMap<string, V> | Readonly<Record<string, V>>;

/** A way to read the numbers of a variable, or else what it is, such as `a cell array`. @internal */
export type Variable =
  | { readonly kind: 'dense'; read(): NpyArray }
  | { readonly kind: 'sparse'; read(): Compressed }
  | { readonly kind: 'other'; readonly what: string };

/** Each is looked at only when it is called for. @internal */
export type Variables = Map<string, () => Variable>;

/** @internal */
export function entriesOf<V>(op: string, named: Named<V>): [string, V][] {
  if (named instanceof Map) return [...named];
  const prototype = typeof named === 'object' && named !== null ? Object.getPrototypeOf(named) : undefined;
  if (prototype === null || (prototype && Object.getPrototypeOf(prototype) === null))
    return Object.entries(named);
  throw new DomainError(`${op}: needs things by name, as in { weights: m }, not ${show(named)}`);
}

/** @internal */
export function matrixOrTensor<S extends Scalar>(op: string, array: NpyArray): Matrix<S> | Tensor<S> {
  return array.shape.length > 2 ? npyTensor(array) : npyMatrix(op, array);
}

const listed = (names: string[]): string =>
  `[${names.slice(0, MOST_NAMES_SHOWN).map(show).join(', ')}${names.length > MOST_NAMES_SHOWN ? ', …' : ''}]`;

function whatIs(variable: Variable): string {
  if (variable.kind === 'other') return `${variable.what}, and only arrays of numbers are read`;
  return variable.kind === 'sparse'
    ? 'a sparse matrix; use loadSparse'
    : 'a dense matrix; use load, and then SparseMatrix.fromDense';
}

/** The variable `name`, or without one the only variable of this `kind`. @internal */
export function chooseVariable<K extends 'dense' | 'sparse'>(
  op: string,
  variables: Variables,
  kind: K,
  name: string | undefined,
): Extract<Variable, { kind: K }> {
  const all = [...variables.keys()];
  const fitting = name === undefined ? all.filter((key) => variables.get(key)!().kind === kind) : [name];
  const names = fitting.length > 0 ? fitting : all;
  const variable = names.length === 1 ? variables.get(names[0])?.() : undefined;
  if (variable?.kind === kind) return variable as Extract<Variable, { kind: K }>;
  if (variable) throw new ParseError(`${op}: ${show(names[0])} is ${whatIs(variable)}`);
  throw new ParseError(
    fitting.length === 0
      ? `${op}: there is no ${kind} matrix among ${listed(all)}`
      : `${op}: the archive holds ${listed(name === undefined ? fitting : all)}; choose one with the option name`,
  );
}

/** As {@link chooseVariable}, for a dense matrix. @internal */
export function chooseMatrix(op: string, variables: Variables, name: string | undefined): Matrix<Scalar> {
  const array = chooseVariable(op, variables, 'dense', name).read();
  if (array.shape.length <= 2) return npyMatrix(op, array);
  throw new ShapeError(`${op}: the array is ${array.shape.join('×')}, and a matrix has two axes; use ${op}`);
}

/** The column of a sparse matrix's values, in the float that `options` ask for. @internal */
export function sparseValues(
  op: string,
  stored: Strided,
  options: FileOptions | null | undefined,
): Matrix<Scalar> {
  const scalar = wantedScalar(op, options, isFloat(stored.scalar) ? stored.scalar : Float64);
  return matrixOf(asWanted(op, stored, { scalar: checkSparseScalar(op, scalar) }));
}

/** What `make` gives. Where it refuses its arguments, the fault is the file's. @internal */
export function blamingFile<T>(make: () => T): T {
  try {
    return make();
  } catch (cause) {
    if (!(cause instanceof CofactorError) || cause instanceof LimitError || cause instanceof ParseError)
      throw cause;
    throw new ParseError(`${cause.message.split(';')[0]}, so the file is damaged`, { cause });
  }
}
