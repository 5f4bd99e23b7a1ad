// What every entry point but the light one adds: the other topics, and the kernels in WebAssembly.
import './light.js';
import { installed } from '../kernels/accelerator.js';
import { webAssembly } from '../kernels/simd-arena.js';
import { solveAsReal } from '../linalg/middle/complex.js';
import { determinantMiddle } from '../linalg/middle/scaled.js';
import { substituteMiddle } from '../linalg/middle/substitute.js';
import { lazy } from '../matrix/core/lazy.js';
import { Vectorwise } from '../matrix/core/parts/vectorwise.js';
import { attach, attachTo } from '../matrix/matrix.js';
import { Decompositions } from '../matrix/topics/decompositions/methods.js';
import { NearestRotation } from '../matrix/topics/decompositions/nearest-rotation.js';
import { ShortCalls } from '../matrix/topics/decompositions/short-calls.js';
import { engine, Expressions } from '../matrix/topics/expressions/methods.js';
import { MatrixFunctions } from '../matrix/topics/functions/methods.js';
import { LineStatistics } from '../matrix/topics/statistics/lines.js';
import { Statistics } from '../matrix/topics/statistics/methods.js';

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

declare module '../matrix/core/parts/vectorwise.js' {
  interface Vectorwise<S, R, C, O, L> extends LineStatistics<S, R, C, O, L> {}
}

attachTo(Vectorwise, LineStatistics);
attach(Expressions, Statistics, Decompositions, ShortCalls, NearestRotation, MatrixFunctions);
lazy.engine = engine;
installed.simd = webAssembly;
installed.middle = { solve: solveAsReal, determinant: determinantMiddle, substitute: substituteMiddle };
