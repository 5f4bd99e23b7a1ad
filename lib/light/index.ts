/**
 * The same `Matrix` class for a small bundle: without expressions, decompositions and WebAssembly.
 *
 * @module cofactor/light
 */
import '../entries/light.js';

export {
  CofactorError,
  ConvergenceError,
  DomainError,
  IndexError,
  LimitError,
  NonFiniteError,
  NotPositiveDefiniteError,
  NotSelfAdjointError,
  ParseError,
  ScalarError,
  ShapeError,
  SingularMatrixError,
} from '../errors.js';
export { backend, setBackend, type Backend } from '../kernels/backend.js';
export { Bool } from '../scalar/bool.js';
export { Complex, complex } from '../scalar/complex.js';
export { defineScalar, type CustomScalar, type ScalarDefinition } from '../scalar/custom.js';
export { Complex128, Complex64, Float32, Float64 } from '../scalar/floats.js';
export type { ComplexOf, ComplexScalar, FloatScalar, RealScalar } from '../scalar/floats.js';
export { Int16, Int32, Int64, Int8, Uint16, Uint32, Uint64, Uint8 } from '../scalar/integers.js';
export type { BigIntScalar, IntegerScalar } from '../scalar/integers.js';
export { seededRandom, type Rng } from '../scalar/random.js';
export type { ArrayOf, Input, Scalar, ScalarKind, TypedArray, Value } from '../scalar/scalar.js';
export { ColMajor, RowMajor, type StorageOrder } from '../storage/order.js';
export * from '../storage/sizes.js';
export type { Shapeless } from '../expr/shapeless.js';
export { AlignedBox } from '../geometry/box.js';
export type { DepthOptions } from '../geometry/cameras.js';
export { Hyperplane } from '../geometry/hyperplane.js';
export { ParametrizedLine } from '../geometry/line.js';
export { Rotation2D } from '../geometry/rotation2d.js';
export {
  AngleAxis,
  Quaternion,
  type Direction,
  type Rotation3D,
  type RotationMatrix,
} from '../geometry/rotation3d.js';
export * from '../geometry/transform-types.js';
export type { VarianceOptions } from '../linalg/reduce/variance.js';
export type { Located } from '../linalg/reduce/extremes.js';
export type { EulerAxes, IntrinsicAxes } from '../linalg/rotation/euler.js';
export type { QuaternionComponents } from '../linalg/rotation/quaternion.js';
export type { CommaInitializer, CommaItem } from '../matrix/core/parts/comma.js';
export * from '../matrix/constants.js';
export type { DiagonalMatrix } from '../matrix/topics/structure/diagonal.js';
export type { IndexedView } from '../matrix/topics/structure/indexed.js';
export { Permutation, type PermutationConstructor } from '../matrix/topics/structure/permutation.js';
export type { TriangularView } from '../matrix/topics/structure/triangular.js';
export type { JsonCoefficient, MatrixJson } from '../matrix/core/parts/json.js';
export type { MatrixMessage } from '../matrix/core/parts/transferable.js';
export type { Pose } from '../matrix/topics/geometry/methods.js';
export type { Writable } from '../matrix/core/output.js';
export type { MatrixType, TypeOptions } from '../matrix/matrix-type.js';
export { Matrix } from '../matrix/matrix.js';
export * from '../matrix/ready.js';
export type { ReadonlyMatrix } from '../matrix/readonly.js';
export type { LeastSquaresOptions, SolveOptions } from '../matrix/topics/solvers/options.js';
export type { AnyMatrix, MatrixOptions, RankOptions } from '../matrix/signatures.js';
export type { Vectorwise } from '../matrix/core/parts/vectorwise.js';
export type { ReadOptions, ScalarRead } from '../storage/convert.js';
export type { Range } from '../storage/layout.js';
export type { Operand, VectorOperand } from '../storage/operand.js';
export type { WrapOptions } from '../storage/wrap.js';
export type * as Signatures from '../matrix/signature-types.js';
