/**
 * The types from which the signatures of `Matrix` are built. A program seldom needs to name them.
 *
 * @module
 */
export type { Given, ScalarTypes } from '../scalar/scalar.js';
export type { Mistake, MixedNames, MixedScalars, NoSummand, ToCast } from '../storage/mistakes.js';
export type { AnyOrder, OrderOf } from '../storage/order.js';
export type { CommaCount, SmallCounts } from './core/parts/comma.js';
export type { Aligned, FirstOfEach, Stacked } from './core/parts/construct.js';
export type { Coefficient, ProductCols, RotationFor } from './core/arithmetic.js';
export type { Assignable } from './core/assignment.js';
export type { Coordinate } from './core/coefficients.js';
export type { Redimensioned } from './topics/geometry/methods.js';
export type { NewSize } from './core/initialization.js';
export type { LengthOf } from './topics/structure/methods.js';
export type { ConstructorArguments, ListOf, SizeOf, TypeSource } from './matrix-type.js';
export type {
  Field,
  Floating,
  InOrder,
  Ordered,
  Real,
  Receiver,
  SameLength,
  Segment,
  Sized,
  Square,
  Vantage,
  VectorOfLength,
  VectorShaped,
} from './signatures.js';
export type { Space, Transform, Turn } from './topics/geometry/spatial.js';
export type {
  Broadcast,
  IfAsLong,
  IfCrosswise,
  Line,
  LineOperand,
  Lines,
  PerLine,
} from './core/parts/vectorwise.js';
export type { Filler, Planar } from './topics/expressions/template.js';
export type {
  Called,
  ReadonlyCoordinate,
  ReadonlyDiagonal,
  ReadonlyPart,
  ReadonlyView,
  Mutator,
  Overloaded,
  ReadonlyBlock,
  ReadonlyCols,
  ReadonlyRows,
  ReadonlyRun,
  ReadonlyLines,
  ReadonlySegment,
  ReadonlyTriangle,
  ReadonlyViews,
  Unwritable,
} from './readonly.js';
export type { LinesReceiver, OrderedLines } from './topics/statistics/lines.js';
export type { Selected } from './topics/statistics/selection.js';
