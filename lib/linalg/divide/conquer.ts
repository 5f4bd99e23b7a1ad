// Divide and conquer for a tridiagonal or bidiagonal matrix: halve it until the QR iteration is cheap, and join the
// halves by products. At most 4n³/3 operations for each set of vectors. Each value is right to a rounding of the largest.
// Cuppen, "A divide and conquer method for the symmetric tridiagonal eigenproblem" (1981); Gu and Eisenstat, "A
// divide-and-conquer algorithm for the bidiagonal SVD" (1995).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { exponentOf, timesPowerOfTwo } from '../../scalar/numeric.js';
import { crossovers } from '../crossovers.js';
import { diagonalizeTridiagonal } from '../eigen/tridiagonal.js';
import { realAt } from '../entries.js';
import { lastTurn, SweepQueue, turn } from '../givens.js';
import type { Band } from '../householder/reduce.js';
import { largestOf } from '../norms.js';
import { diagonalizeBidiagonal } from '../svd/bidiagonal.js';
import { merge } from './merge.js';

/** Runs `join` on the values and the coupling brought near 1, and returns the values that it leaves. */
function inOwnUnits(
  values: number[],
  coupling: number,
  join: (d: number[], scale: (x: number) => number) => void,
): number[] {
  const exponent = exponentOf(Math.max(largestOf(values, 0, 1, values.length), coupling) || 1);
  const scale = (x: number): number => timesPowerOfTwo(x, -exponent);
  const d = values.map(scale);
  join(d, scale);
  return d.map((x) => timesPowerOfTwo(x, exponent));
}

/** The eigenvalues of `band`, which it spoils, in no order. The real identity `v` becomes their vectors. */
export function conquerTridiagonal(op: string, workspace: Workspace, band: Band, v: Panel): number[] {
  const { d, e } = band;
  const n = d.length;
  if (n <= crossovers.leaf) {
    workspace.scoped(() =>
      diagonalizeTridiagonal(op, band, v.scalar.epsilon, new SweepQueue(workspace, v, n)),
    );
    return d;
  }
  const split = n >> 1;
  const coupling = Math.abs(e[split - 1]);
  d[split - 1] -= coupling;
  d[split] -= coupling;
  const half = (from: number, to: number): number[] =>
    conquerTridiagonal(
      op,
      workspace,
      { d: d.slice(from, to), e: e.slice(from, to - 1) },
      v.block(from, from, to - from, to - from),
    );
  return inOwnUnits(half(0, split).concat(half(split, n)), coupling, (values, scale) => {
    const root = Math.sqrt(scale(coupling));
    const signed = e[split - 1] < 0 ? -root : root;
    const z = values.map((_, j) =>
      j < split ? root * realAt(v, split - 1, j) : signed * realAt(v, split, j),
    );
    merge(op, workspace, { d: values, z, split, v });
  });
}

/**
 * The singular values of `band`, which it spoils, in no order. The real identities `u` and `v` become their vectors.
 * If `e` is as long as `d`, the matrix has one more column, and `v` ends with its null vector.
 */
export function conquerBidiagonal(
  op: string,
  workspace: Workspace,
  band: Band,
  u: Panel,
  v: Panel,
): number[] {
  const { d, e } = band;
  const n = d.length;
  const wide = e.length === n;
  if (n <= crossovers.leaf) {
    // A row of zeros makes it square, and no rotation mixes that row with another.
    if (wide) d.push(0);
    workspace.scoped(() => {
      const left = workspace.identity(d.length);
      const queueOf = (target: Panel): SweepQueue => new SweepQueue(workspace, target, d.length);
      diagonalizeBidiagonal(op, band, v.scalar.epsilon, queueOf(left), queueOf(v));
      u.assign(left.block(0, 0, n, n));
    });
    d.forEach((value, j) => value < 0 && workspace.kernels.scale(-1, v.col(j)));
    return d.slice(0, n).map(Math.abs);
  }
  const middle = n >> 1;
  const split = middle + 1;
  const half = (from: number, to: number): number[] => {
    const part = { d: d.slice(from, to), e: e.slice(from, to) };
    const cols = part.e.length + 1;
    return conquerBidiagonal(
      op,
      workspace,
      part,
      u.block(from, from, to - from, to - from),
      v.block(from, from, cols, cols),
    );
  };
  const coupling = Math.max(Math.abs(d[middle]), Math.abs(e[middle]));
  const halves = half(0, middle).concat(0, half(split, n));
  if (coupling === 0) return halves;
  return inOwnUnits(halves, coupling, (values, scale) => {
    const entry = (j: number): number =>
      j < split ? scale(d[middle]) * realAt(v, middle, j) : scale(e[middle]) * realAt(v, split, j);
    const z = values.map((_, j) => entry(j));
    if (wide) {
      // The null vectors of the halves turn into one that meets the middle row, and one that does not.
      z[middle] = turn(z[middle], entry(n));
      workspace.kernels.rot(v.col(middle), v.col(n), lastTurn.c, lastTurn.s);
    }
    merge(op, workspace, { d: values, z, split, v, u });
  });
}
