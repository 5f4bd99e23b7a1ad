// What every entry point but the light one adds: the other topics, and the kernels in WebAssembly.
import './light.js';
import type { Expr } from '../expr/expr.js';
import { installed } from '../kernels/accelerator.js';
import { webAssembly } from '../kernels/simd-arena.js';
import { solveAsReal } from '../linalg/middle/complex.js';
import { determinantMiddle } from '../linalg/middle/scaled.js';
import { substituteMiddle } from '../linalg/middle/substitute.js';
import type { Lower, Upper } from '../matrix/constants.js';
import { lazy } from '../matrix/core/lazy.js';
import { Vectorwise } from '../matrix/core/parts/vectorwise.js';
import { attach, attachTo, type Matrix } from '../matrix/matrix.js';
import type { Floating, Square } from '../matrix/signatures.js';
import { Decompositions } from '../matrix/topics/decompositions/methods.js';
import { NearestRotation } from '../matrix/topics/decompositions/nearest-rotation.js';
import type { SelfAdjointView } from '../matrix/topics/decompositions/self-adjoint-view.js';
import { ShortCalls } from '../matrix/topics/decompositions/short-calls.js';
import { engine, Expressions } from '../matrix/topics/expressions/methods.js';
import { MatrixFunctions } from '../matrix/topics/functions/methods.js';
import { LineStatistics } from '../matrix/topics/statistics/lines.js';
import { Statistics } from '../matrix/topics/statistics/methods.js';
import type { ComplexOf } from '../scalar/floats.js';

declare module '../matrix/matrix.js' {
  interface Matrix<S, R, C, O>
    extends
      Expressions<S, R, C, O>,
      Statistics<S, R, C, O>,
      Decompositions<S, R, C, O>,
      ShortCalls<S, R, C, O>,
      NearestRotation<S, R, C, O>,
      MatrixFunctions<S, R, C, O> {}
}

declare module '../matrix/readonly.js' {
  interface ReadonlyViews<S, R, C, O> {
    // No view, but compared as it is, its scalar would keep a single-precision matrix from being one of any scalar.
    eigenvalues<K extends number, E = never>(
      this: Square<Floating<S>, R, K, O>,
    ): Called<E, Matrix<ComplexOf<S>, R, 1, O>>;
    eigenvalues(...args: never): void;
    array(): Expr<S, R, C> & { readonly readOnly?: true };
    selfAdjointView<K extends number>(
      this: Square<S, R, K, O>,
      triangle: Lower | Upper,
    ): Unwritable<SelfAdjointView<S, R, O>>;
  }
}

declare module '../matrix/core/parts/vectorwise.js' {
  interface Vectorwise<S, R, C, O, L> extends LineStatistics<S, R, C, O, L> {}
}

attachTo(Vectorwise, LineStatistics);
attach(Expressions, Statistics, Decompositions, ShortCalls, NearestRotation, MatrixFunctions);
lazy.engine = engine;
installed.simd = webAssembly;
installed.middle = { solve: solveAsReal, determinant: determinantMiddle, substitute: substituteMiddle };
