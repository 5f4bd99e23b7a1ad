import type { Num } from '../scalar/numeric.js';
import type { Strided } from '../storage/strided.js';
import type { Recipe } from './fold.js';
import type { Triangle } from './kernels.js';
import type { Panel, Source } from './panel.js';
import type { SimdArena } from './simd-arena.js';
import type { WorkspacePool } from './workspace.js';

/** A native library's help with large float work. Each method returns false, having changed nothing, to decline. */
export interface Accelerator {
  /** c += alpha·a·b. */
  addProduct(alpha: Num, a: Source, b: Source, c: Source): boolean;
  /** LU with partial pivoting of `a`, whose columns are contiguous, as `linalg/lu/partial.ts` leaves it. */
  factorLu?(a: Panel, pivots: Int32Array): boolean;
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
