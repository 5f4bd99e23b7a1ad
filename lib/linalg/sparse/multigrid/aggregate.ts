// Aggregates: small groups of strongly coupled unknowns, each of which becomes one node of the coarser level. O(entries).
// Vaněk, Mandel and Brezina, "Algebraic multigrid by smoothed aggregation for second and fourth order elliptic problems", 1996.
import type { Pattern } from '../compressed.js';
import { mergeTwins } from '../ordering/coarsen.js';
import { symmetricGraph } from '../ordering/graph.js';
import type { Level } from './level.js';

/**
 * A coupling is weak below this share of the strongest in its row: an error need not be smooth across it. The corners
 * of a stretched bilinear element have a quarter, and taking them for strong costs seven times the iterations.
 */
const WEAK = 0.27;

type Lists = Omit<Pattern, 'rows'>;

/** The aggregate of each unknown, or −1 for one that is coupled to nothing, which smoothing alone solves. */
export interface Aggregates {
  readonly count: number;
  readonly owner: Int32Array;
}

/**
 * The strength of each entry: −Re(mᵢ*·aᵢⱼ·mⱼ) for the mode m and a positive diagonal, which is an edge's weight in a
 * Laplacian. It is 0 if that is weak in its own row, and negated if it is weak in row j, which does not depend on i.
 */
export function strongCouplings({ byRows, scales, inverses }: Level, mode: Float64Array): Float64Array {
  const { cols, pointers, indices, values } = byRows;
  const { width } = byRows.scalar;
  const strengths = new Float64Array(pointers[cols]);
  const least = new Float64Array(cols);
  for (let i = 0; i < cols; i++) {
    if (scales[i] === 0) continue;
    // −mᵢ*, turned as the diagonal entry must be to make it positive.
    const cos = inverses[i * width] / scales[i] / scales[i];
    const sin = width === 2 ? inverses[2 * i + 1] / scales[i] / scales[i] : 0;
    const re = -cos * mode[i * width] - (width === 2 ? sin * mode[2 * i + 1] : 0);
    const im = width === 2 ? cos * mode[2 * i + 1] - sin * mode[2 * i] : 0;
    let strongest = 0;
    for (let p = pointers[i], end = pointers[i + 1]; p < end; p++) {
      const j = indices[p];
      const strength =
        width === 1
          ? re * values[p] * mode[j]
          : (re * values[2 * p] - im * values[2 * p + 1]) * mode[2 * j] -
            (re * values[2 * p + 1] + im * values[2 * p]) * mode[2 * j + 1];
      if (j === i || !(strength > 0)) continue;
      strengths[p] = strength;
      if (strength > strongest) strongest = strength;
    }
    least[i] = WEAK * strongest;
  }
  for (let i = 0; i < cols; i++) {
    for (let p = pointers[i], end = pointers[i + 1]; p < end; p++) {
      if (strengths[p] < least[i]) strengths[p] = 0;
      else if (strengths[p] < least[indices[p]]) strengths[p] *= -1;
    }
  }
  return strengths;
}

/** Groups the vertices. Only a positive strength founds an aggregate, so a soft vertex never joins two stiff regions. */
export function aggregate({ cols, pointers, indices }: Lists, strengths: ArrayLike<number>): Aggregates {
  const cores = new Int32Array(cols).fill(-1);
  let count = 0;
  // A vertex none of whose neighbours is taken founds an aggregate with them all.
  for (let i = 0; i < cols; i++) {
    if (cores[i] >= 0) continue;
    const end = pointers[i + 1];
    let p = pointers[i];
    while (p < end && (strengths[p] <= 0 || cores[indices[p]] < 0)) p++;
    if (p < end) continue;
    for (p = pointers[i]; p < end; p++) if (strengths[p] > 0) cores[i] = cores[indices[p]] = count;
    if (cores[i] >= 0) count++;
  }
  // Each of the others follows its strongest neighbour in a core, or else its strongest of all.
  const leaders = new Int32Array(cols).fill(-1);
  for (let i = 0; i < cols; i++) {
    if (cores[i] >= 0) continue;
    for (let p = pointers[i], best = 0, found = false; p < pointers[i + 1]; p++) {
      const strength = Math.abs(strengths[p]);
      const inCore = cores[indices[p]] >= 0;
      if (strength === 0 || (inCore === found ? strength <= best : found)) continue;
      best = strength;
      found = inCore;
      leaders[i] = indices[p];
    }
  }
  return { count, owner: followLeaders(cores, leaders) };
}

/** Gives each vertex the `owner` of the last in its chain of `leaders`, which it spoils, and returns the owners. */
function followLeaders(owner: Int32Array, leaders: Int32Array): Int32Array {
  const chain = new Int32Array(owner.length);
  for (let i = 0; i < owner.length; i++) {
    let last = i;
    let length = 0;
    while (leaders[last] >= 0) {
      const follower = (chain[length++] = last);
      last = leaders[follower];
      // Cutting the link keeps the work linear, and ends the circles of an unsymmetric matrix.
      leaders[follower] = -1;
    }
    while (length > 0) owner[chain[--length]] = owner[last];
  }
  return owner;
}

/** Groups whole nodes, for a problem with several unknowns at each. Those of one node are known by having one pattern. */
export function aggregateNodes(pattern: Pattern): Aggregates {
  const { graph, image } = mergeTwins(symmetricGraph(pattern));
  const { count, owner } = aggregate({ ...graph, cols: graph.size }, graph.edgeWeights!);
  return { count, owner: image.map((node) => owner[node]) };
}
