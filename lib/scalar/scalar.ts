import { ScalarError, show } from '../errors.js';

/** Any of JavaScript's typed arrays that a scalar is stored in. */
export type TypedArray =
  | Float64Array
  | Float32Array
  | Int8Array
  | Int16Array
  | Int32Array
  | Uint8Array
  | Uint8ClampedArray
  | Uint16Array
  | Uint32Array
  | BigInt64Array
  | BigUint64Array;

/** The slots that hold coefficients: a typed array, or a plain one for small and custom matrices. @internal */
export type Store = TypedArray | unknown[];

/** The store of a real or complex float, as a loop sees it. @internal */
export type FloatStore = Float64Array | Float32Array | number[];

/** The families of scalars. `'bigint'` is the two 64-bit integers. */
export type ScalarKind = 'real' | 'complex' | 'integer' | 'bigint' | 'bool' | 'custom';

/** What the compiler knows of a scalar beside its values. No such object exists. */
export interface ScalarTypes<Accepted, Storage> {
  /** What is accepted as a coefficient. */
  readonly input: Accepted;
  /** The typed array that holds coefficients. */
  readonly array: Storage;
}

/** What a matrix is made of: a name, and the arithmetic on its coefficients, which have the type `V`. */
export interface Scalar<V = unknown> {
  /** The name that types and messages show. */
  readonly name: string;
  /** The family that it belongs to. */
  readonly kind: ScalarKind;
  /** The identity of `add`. Its type is the type of a coefficient. */
  readonly zero: V;
  /** The identity of `mul`. */
  readonly one: V;
  /** The scalar of the real and imaginary parts: itself, unless it is complex. */
  readonly real: Scalar;
  /** The scalar of sums, products and determinants, which never wrap. */
  readonly total: Scalar;
  /** The scalar of means. */
  readonly average: Scalar;
  /** The real float scalar of norms and variances. */
  readonly measure: Scalar<number>;
  /** For the compiler only. */
  readonly types?: ScalarTypes<unknown, unknown>;

  /** a + b. */
  add(a: V, b: V): V;
  /** a − b. */
  sub(a: V, b: V): V;
  /** a · b. */
  mul(a: V, b: V): V;
  /** a / b. */
  div(a: V, b: V): V;
  /** −a. */
  neg(a: V): V;
  /** The complex conjugate; for other scalars, `a` itself. */
  conjugate(a: V): V;
  /** Whether a = b. */
  equals(a: V, b: V): boolean;
  /** |a|, as a double. */
  magnitude(a: V): number;
  /** The text of `a`, floats with `precision` significant digits. */
  format(a: V, precision: number): string;

  /** Slots per coefficient: 2 for complex, otherwise 1. @internal */
  readonly width: 1 | 2;
  /** The typed array of large matrices; none for a custom scalar. @internal */
  readonly array: TypedArrayConstructor | undefined;
  /** The spacing of floats at 1 (2⁻⁵² or 2⁻²³); 0 for exact scalars. @internal */
  readonly epsilon: number;
  /** The smallest positive normal float; 0 for exact scalars. @internal */
  readonly tiny: number;
  /** The least real value that it holds. @internal */
  readonly min: number;
  /** The greatest real value that it holds. @internal */
  readonly max: number;
  /** Whether `div` is true division, as elimination needs. @internal */
  readonly divides: boolean;
  /** Whether `magnitude` is defined. @internal */
  readonly measurable: boolean;
  /** A caller's value as a coefficient, rounded to the precision, or a `ScalarError` in the name of `op`. @internal */
  coerce(value: unknown, op: string): V;
  /** The coefficient whose first slot is `at`. @internal */
  read(store: Store, at: number): V;
  /** Stores a valid coefficient, rounding it to the precision. @internal */
  write(store: Store, at: number, value: V): void;
}

/** @internal */
export interface TypedArrayConstructor {
  new (length: number): TypedArray;
  new (buffer: ArrayBufferLike, byteOffset?: number, length?: number): TypedArray;
  readonly BYTES_PER_ELEMENT: number;
}

/** The type of a coefficient of the scalar `S`: `number`, `bigint`, `boolean`, `Complex` or a custom one. */
export type Value<S extends Scalar> = S['zero'];

/** What is accepted as a coefficient of `S`: its {@link Value}, and a plain number for a complex or 64-bit one. */
export type Input<S extends Scalar> = Value<S> | NonNullable<S['types']>['input'];

/** `T` as the arguments settle it, never as the place where a result goes would have it. */
export type Given<T> = [T][T extends unknown ? 0 : never];

/** The typed array that holds coefficients of `S`. */
export type ArrayOf<S extends Scalar> = NonNullable<S['types']>['array'];

/** The parts of a descriptor that have no default. @internal */
export type ScalarParts<V> = Pick<
  Scalar<V>,
  'name' | 'kind' | 'zero' | 'one' | 'add' | 'sub' | 'mul' | 'div'
> &
  Pick<Scalar<V>, 'magnitude' | 'coerce'> &
  Partial<Scalar<V>>;

const descriptors = new WeakSet<object>();

/** Completes a descriptor. All come from this one literal, so reading their fields stays monomorphic. @internal */
export function describeScalar<V>(parts: ScalarParts<V>): Scalar<V> {
  const scalar = {
    name: parts.name,
    kind: parts.kind,
    zero: parts.zero,
    one: parts.one,
    real: parts.real,
    total: parts.total,
    average: parts.average,
    measure: parts.measure,
    width: parts.width ?? 1,
    array: parts.array,
    epsilon: parts.epsilon ?? 0,
    tiny: parts.tiny ?? 0,
    min: parts.min ?? -Infinity,
    max: parts.max ?? Infinity,
    divides: parts.divides ?? false,
    measurable: parts.measurable ?? true,
    add: parts.add,
    sub: parts.sub,
    mul: parts.mul,
    div: parts.div,
    neg: parts.neg ?? ((a: V): V => parts.sub(parts.zero, a)),
    conjugate: parts.conjugate ?? ((a: V): V => a),
    equals: parts.equals ?? ((a: V, b: V): boolean => a === b),
    magnitude: parts.magnitude,
    format: parts.format ?? ((a: V): string => String(a)),
    coerce: parts.coerce,
    read: parts.read ?? ((store: Store, at: number): V => store[at] as V),
    write: parts.write ?? ((store: Store, at: number, value: V): void => void ((store as V[])[at] = value)),
  };
  Object.defineProperty(scalar, Symbol.for('nodejs.util.inspect.custom'), { value: () => parts.name });
  const self = scalar as unknown as Scalar<V & number>;
  scalar.real ??= self;
  scalar.total ??= self;
  scalar.average ??= self;
  scalar.measure ??= self;
  descriptors.add(scalar);
  return Object.freeze(self);
}

/** Whether `value` is a built-in scalar or one from `defineScalar`. @internal */
export function isScalar(value: unknown): value is Scalar {
  return descriptors.has(value as object);
}

/** Returns `value` if it is a scalar, and otherwise throws a `ScalarError`. @internal */
export function checkScalar(op: string, value: unknown): Scalar {
  if (isScalar(value)) return value;
  throw new ScalarError(
    `${op}: ${show(value)} is not a scalar; pass Float64, Int32 or the like, or use defineScalar`,
  );
}

/** Throws the `ScalarError` for two scalars that met. @internal */
export function checkSameScalar(op: string, mine: Scalar, theirs: Scalar): void {
  if (mine !== theirs)
    throw new ScalarError(`${op}: cannot mix ${mine.name} with ${theirs.name}; ${castAdvice(mine, theirs)}`);
}

/** The kinds, each of which can stand for those before it, range and precision aside. */
const KINDS: readonly ScalarKind[] = ['bool', 'integer', 'bigint', 'real', 'complex', 'custom'];

/** Whether the range and the precision of `wide` are enough for every value of `narrow`. */
function holds(wide: Scalar, narrow: Scalar): boolean {
  if (isFloat(wide) && !isFloat(narrow)) return narrow.max <= 2 / wide.epsilon;
  return wide.min <= narrow.min && wide.max >= narrow.max;
}

/** Which of two scalars to cast, and to what, so as to lose nothing. */
function castAdvice(a: Scalar, b: Scalar): string {
  const rise = KINDS.indexOf(b.kind) - KINDS.indexOf(a.kind) || b.max - a.max;
  const [narrow, wide] = rise > 0 ? [a, b] : [b, a];
  if (wide.kind === 'custom') return `convert the ${narrow.name} one with map(fn, ${wide.name})`;
  const advice = `convert the ${narrow.name} one with cast(${wide.name})`;
  if (holds(wide, narrow)) return advice;
  if (narrow.kind === 'bigint' || wide.kind === 'bigint') return `${advice}, if its values fit`;
  return `${advice} if its values fit, or else both with cast(${wide.width === 2 ? 'Complex128' : 'Float64'})`;
}

/** Whether `scalar` is a real or complex float. @internal */
export function isFloat(scalar: Scalar): boolean {
  return scalar.epsilon > 0;
}

/** Whether a coefficient is one slot that holds a number. @internal */
export function isOneNumber(scalar: Scalar): boolean {
  return scalar.kind === 'real' || scalar.kind === 'integer';
}

/** Throws a `ScalarError` unless `scalar` is a real or complex float. @internal */
export function checkFloat(op: string, scalar: Scalar): void {
  if (!isFloat(scalar)) {
    throw new ScalarError(
      `${op}: needs a real or complex float, not ${scalar.name}; convert with cast(Float64)`,
    );
  }
}

/** Throws a `ScalarError` unless `scalar` has true division. @internal */
export function checkDivides(op: string, scalar: Scalar): void {
  if (scalar.divides) return;
  const advice = scalar.kind === 'custom' ? 'give defineScalar a div' : 'convert with cast(Float64)';
  throw new ScalarError(`${op}: needs true division, which ${scalar.name} lacks; ${advice}`);
}
