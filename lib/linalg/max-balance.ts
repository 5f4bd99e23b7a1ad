// Max-balancing: the one scaling of a strongly connected graph in which, across every cut, the heaviest edges in the
// two directions weigh the same. Longest paths are followed as a toll on every edge falls, and each cycle that closes
// is contracted. About n·m operations at worst for m edges, and far fewer as a rule.
// Young, Tarjan and Orlin, "Faster parametric shortest path and minimum-balance algorithms" (1991).
import { range } from './permute.js';

/** In the place of a vertex or a cluster, as the parent of a root. */
const NONE = -1;

/** A forest of longest paths between clusters of vertices. The path to v has the length base[v] − depth[v]·toll. */
class PathForest {
  readonly base: number[];
  private readonly depth: number[];
  /** The vertex that stands for each one's cluster. */
  private readonly head: number[];
  /** For a head, the vertex from which its cluster is reached. */
  private readonly parent: number[];
  /** For each vertex, no less than the toll at which an edge into it next gives a longer path. */
  private readonly due: number[];
  /** For each vertex, the first and last that it has an edge with, which makes a band cheap. */
  private readonly spans: number[][];

  constructor(
    private readonly weights: Float64Array,
    private readonly n: number,
  ) {
    this.head = range(n);
    this.base = range(n).fill(0);
    this.depth = range(n).fill(0);
    this.parent = range(n).fill(NONE);
    this.due = range(n).map(() => Infinity);
    this.spans = range(n).map((v) => {
      const isApart = (u: number): boolean =>
        u !== v && weights[u + v * n] === -Infinity && weights[v + u * n] === -Infinity;
      let [first, last] = [0, n - 1];
      while (isApart(first)) first++;
      while (isApart(last)) last--;
      return [first, last];
    });
  }

  /** Lowers the toll to the next change, and makes it. False once one cluster is left. */
  advance(): boolean {
    const { due, n } = this;
    let v = 0;
    for (let u = 1; u < n; u++) if (due[u] > due[v]) v = u;
    const toll = due[v];
    if (toll === -Infinity) return false;
    const from = this.review(v);
    if (due[v] >= toll) this.attach(from, this.head[v], due[v]);
    return true;
  }

  /** The toll below which the edge from u gives v a longer path. */
  private tollOf(u: number, v: number): number {
    const gain = this.depth[u] + 1 - this.depth[v];
    if (gain <= 0 || this.head[u] === this.head[v]) return -Infinity;
    return (this.weights[u + v * this.n] + this.base[u] - this.base[v]) / gain;
  }

  /** Makes due[v] exact, and returns where its edge starts. */
  private review(v: number): number {
    const [first, last] = this.spans[v];
    let from = NONE;
    let best = -Infinity;
    for (let u = first; u <= last; u++) {
      const toll = this.tollOf(u, v);
      if (toll <= best) continue;
      best = toll;
      from = u;
    }
    this.due[v] = best;
    return from;
  }

  private above(cluster: number): number {
    return this.parent[cluster] === NONE ? NONE : this.head[this.parent[cluster]];
  }

  /** Hangs the cluster `top` from the vertex `from` or, if that closes a cycle, contracts the cycle into it. */
  private attach(from: number, top: number, toll: number): void {
    const { base, depth, due, head, n } = this;
    const path: number[] = [];
    let cluster = head[from];
    for (; cluster !== NONE && cluster !== top; cluster = this.above(cluster)) path.push(cluster);
    const cycle = cluster === top ? path : [];

    // A cluster's depth changes as that of the nearest one above it which is moved.
    const changes = new Array<number | undefined>(n);
    for (const member of cycle) changes[member] = depth[top] - depth[member];
    changes[top] = cluster === top ? 0 : depth[from] + 1 - depth[top];
    const moved: number[] = [];
    for (let v = 0; v < n; v++) {
      let known = head[v];
      while (known !== NONE && changes[known] === undefined) known = this.above(known);
      const change = known === NONE ? 0 : changes[known]!;
      for (let at = head[v]; at !== known; at = this.above(at)) changes[at] = change;
      if (change === 0) continue;
      depth[v] += change;
      base[v] += change * toll;
      moved.push(v);
    }

    if (cluster === top) {
      for (const member of cycle) head[member] = top;
      for (let v = 0; v < n; v++) head[v] = head[head[v]];
      // Edges into what has risen fall due sooner; those out of it later, which `advance` finds out.
      for (const v of moved) this.review(v);
      return;
    }
    this.parent[top] = from;
    for (const u of moved) {
      const [first, last] = this.spans[u];
      for (let v = first; v <= last; v++) due[v] = Math.max(due[v], this.tollOf(u, v));
    }
  }
}

/**
 * The p for which the weights w(u, v) + p[u] − p[v] are max-balanced. `weights` holds the n×n matrix w by columns,
 * with −Infinity where there is no edge. Its diagonal is not read.
 */
export function maxBalancingPotentials(weights: Float64Array, n: number): number[] {
  const forest = new PathForest(weights, n);
  // It ends: every change deepens a cluster, which can happen n times, or contracts a cycle.
  while (forest.advance());
  return forest.base;
}
