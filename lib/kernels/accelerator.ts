import type { Num } from '../scalar/numeric.js';
import type { Strided } from '../storage/strided.js';
import type { Recipe } from './fold.js';
import type { Triangle } from './kernels.js';
import type { Panel, Source } from './panel.js';
import type { SimdArena } from './simd-arena.js';
import type { Workspace, WorkspacePool } from './workspace.js';

/** A native library's help with large float work. */
export interface Accelerator {
  /** c += alpha·a·b, or false, with nothing changed. */
  addProduct(alpha: Num, a: Source, b: Source, c: Source): boolean;
  readonly lapack?: Lapack;
}

/**
 * Its decompositions, each as the function of that name in `linalg/` leaves it. Each returns false or nothing, having
 * changed nothing, to decline. The spectra are right only to a rounding of the largest value.
 */
export interface Lapack {
  factorLu(a: Panel, pivots: Int32Array): boolean;
  /** Returns how many pivots were positive. */
  factorCholesky(a: Panel): number | undefined;
  /** With an `order` to fill in, the longest column comes first. */
  factorQr(a: Panel, order?: number[]): Num[] | undefined;
  /** Multiplies `q`, which holds the identity. */
  formQ(vectors: Panel, taus: readonly Num[], q: Panel): boolean;
  selfAdjointSpectrum(
    workspace: Workspace,
    a: Panel,
    wanted: boolean,
  ): { values: number[]; vectors?: Panel } | undefined;
  schurForm(workspace: Workspace, a: Panel, wanted: boolean): { u?: Panel } | undefined;
  /** For an `a` that is not wide. */
  singularTriplets(
    workspace: Workspace,
    a: Panel,
    vectors: 'thin' | 'full' | 'none',
  ): { values: number[]; u?: Panel; v?: Panel } | undefined;
}

/** Scratch memory that workers share, and whose products they take part in. */
export interface WorkerTeam {
  readonly pool: WorkspacePool;
  /** Starts again on fresh memory, so that the old goes back. */
  renew(): void;
}

/** The back end in WebAssembly. */
export interface Simd {
  /** Whether it can be compiled here, and get memory. */
  probe(): boolean;
  makeArena(bytes: number): SimdArena;
  /** The quick ways of `simd-product.ts`. Each returns false, having changed nothing, to decline. */
  multiplyIntoPlain(a: Strided, b: Strided, out: number[]): boolean;
  multiplyAtOnce<V>(alpha: V, a: Strided<V>, b: Strided<V>, beta: V, c: Strided<V>): boolean;
  /** The reductions of `simd-fold.ts`. Each returns nothing to decline. */
  foldWhole(kind: number, a: Strided, other: Strided | number): number | undefined;
  foldColumns(recipe: Recipe, a: Strided, out: Strided): boolean | undefined;
}

/** The solvers of `linalg/middle/`, which the light entry point does without. Each returns nothing to decline. */
export interface Middle {
  solve(a: Strided<Num>, b?: Strided<Num>, refining?: boolean): Strided<Num> | undefined;
  determinant(a: Strided<Num>): { mantissa: Num; exponent: number } | undefined;
  substitute(triangle: { form: Triangle; factors: Strided; unit: boolean }, b: Strided): Strided | undefined;
}

/** What the full entry point, `useBlas` and `useThreads` have installed. */
export const installed: { simd?: Simd; middle?: Middle; blas?: Accelerator; workers?: WorkerTeam } = {};
