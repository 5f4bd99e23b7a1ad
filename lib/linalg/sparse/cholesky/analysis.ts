// What Cholesky and LDLᴴ learn from the pattern alone: the order, the fronts and their rows, and the memory needed.
import { FRONT_TILE_BYTES } from '../../../kernels/exports/fronts.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { columnCounts } from '../column-counts.js';
import type { Compressed } from '../compressed.js';
import { type PostorderedTree, postorderedTree } from '../elimination-tree.js';
import type { Ordering } from '../factors.js';
import { orderSymmetric } from '../ordering/choose.js';
import { type Graph, naturalOrder, symmetricGraph } from '../ordering/graph.js';
import { type Demand, withRoom } from '../room.js';
import { type AssemblyTree, assemblyTree, frontRows } from '../supernodes.js';
import { packedLength, type Structure } from './trapezoids.js';

/** The fronts of a factorisation that delays no pivot. */
export interface Layout extends AssemblyTree, Structure {
  /** The coefficients that are stored, with the zeros of relaxed supernodes. */
  readonly stored: number;
  readonly tallest: number;
  readonly demand: Demand;
}

export class Analysis {
  /** The order as it was chosen or given. The layouts rearrange it, which changes no entry of L but for its place. */
  readonly order: Int32Array;
  /** The entries of L, and the floating-point operations of a real factorisation. */
  readonly entries: number = 0;
  readonly flops: number = 0;
  private readonly scalar: Scalar;
  private readonly steps: PostorderedTree;
  private readonly counts: Int32Array;
  private byFronts: Layout | undefined;
  private byColumns: Layout | undefined;

  constructor(
    a: Compressed,
    ordering: Ordering,
    private readonly graph: Graph = symmetricGraph(a),
  ) {
    this.scalar = a.scalar;
    this.order = typeof ordering === 'string' ? orderSymmetric(this.graph, ordering) : ordering;
    this.steps = postorderedTree(this.graph, this.order);
    this.counts = columnCounts(this.graph, this.steps);
    [this.entries, this.flops] = totalsOf(this.counts);
  }

  /** Relaxed supernodes. It throws a `LimitError` if their factor would not fit. */
  fronts(op: string): Layout {
    return (this.byFronts ??= this.layOut(op, assemblyTree(this.steps, this.counts)));
  }

  /** A front for each column, which has just the entries of L. */
  columns(op: string): Layout {
    const { steps, counts } = this;
    return (this.byColumns ??= this.layOut(op, {
      ...steps,
      first: naturalOrder(counts.length + 1),
      height: counts,
    }));
  }

  private layOut(op: string, tree: AssemblyTree): Layout {
    const { stored, rows, tallest, peak } = measure(tree);
    const size = this.scalar.width * this.scalar.array!.BYTES_PER_ELEMENT;
    const scratch = peak * size + tallest * 2 * FRONT_TILE_BYTES;
    const bytes = stored * size + rows * Int32Array.BYTES_PER_ELEMENT + scratch;
    const demand = { entries: this.entries, bytes, scratch };
    return withRoom(op, demand, () => ({
      ...tree,
      ...structureOf(this.graph, tree),
      stored,
      tallest,
      demand,
    }));
  }
}

function totalsOf(counts: Int32Array): [entries: number, flops: number] {
  let entries = 0;
  let flops = 0;
  for (let k = 0; k < counts.length; k++) {
    entries += counts[k];
    flops += counts[k] * counts[k];
  }
  return [entries, flops];
}

/** `peak` counts the coefficients of a front and of the remainders that wait for their parents. */
function measure({
  first,
  parent,
  height,
}: AssemblyTree): Record<'stored' | 'rows' | 'tallest' | 'peak', number> {
  const ofChildren = new Float64Array(parent.length);
  let [stored, rows, tallest, waiting, peak] = [0, 0, 0, 0, 0];
  for (let s = 0; s < parent.length; s++) {
    const left = height[s] - (first[s + 1] - first[s]);
    stored += packedLength(height[s], height[s] - left);
    rows += height[s];
    tallest = Math.max(tallest, height[s]);
    peak = Math.max(peak, waiting + height[s] * height[s]);
    waiting += packedLength(left, left) - ofChildren[s];
    if (parent[s] >= 0) ofChildren[parent[s]] += packedLength(left, left);
  }
  return { stored, rows, tallest, peak };
}

function structureOf(graph: Graph, tree: AssemblyTree): Structure {
  const { first } = tree;
  const { pointers, indices } = frontRows(graph, tree);
  const rows = new Int32Array(indices.length + graph.size);
  for (let s = 0, p = 0, at = 0; s + 1 < first.length; s++) {
    for (let k = first[s]; k < first[s + 1]; k++) rows[at++] = k;
    for (const end = pointers[s + 1]; p < end; p++) rows[at++] = indices[p];
    pointers[s + 1] = at;
  }
  return { first, pointers, rows };
}
