// Approximate minimum degree on a quotient graph, with merged variables, mass elimination and aggressive absorption.
// In practice a small multiple of the entries of A, once dense rows are set aside.
// Amestoy, Davis and Duff, "An approximate minimum degree ordering algorithm", 1996.
import { DegreeLists } from './degree-lists.js';
import type { QuotientGraph } from './quotient-graph.js';

/** The stamps start again here, before adding a degree to one could overflow. */
const MAX_STAMP = 1 << 30;
const ABSORBED = 0;

/**
 * Eliminates the variables below `candidates` that have a weight, and writes them to the start of `order`. Later variables
 * only count towards degrees. It consumes the graph, and returns an upper bound on the flops of the factorisation.
 */
export function eliminateByDegree(graph: QuotientGraph, candidates: number, order: Int32Array): number {
  return new Elimination(graph, candidates).run(order);
}

class Elimination {
  private readonly queue: DegreeLists;
  /** For an element that meets the newest, `stamp` plus its weight outside that one. Also marks lists that are compared. */
  private readonly outside: Int32Array;
  private readonly firstWithHash: Int32Array;
  private readonly nextWithHash: Int32Array;
  private readonly hash: Int32Array;
  private stamp = 2;
  private largestElement = 0;
  /** The weight of the variables that are left, and the number of candidates. */
  private remaining = 0;
  private waiting = 0;

  constructor(
    private readonly graph: QuotientGraph,
    private readonly candidates: number,
  ) {
    const { weight, degree } = graph;
    for (let v = 0; v < weight.length; v++) this.remaining += weight[v];
    for (let e = weight.length; e < degree.length; e++)
      this.largestElement = Math.max(this.largestElement, degree[e]);
    this.queue = new DegreeLists(candidates, this.remaining);
    for (let v = 0; v < candidates; v++) {
      if (weight[v] === 0) continue;
      this.queue.insert(v, degree[v]);
      this.waiting++;
    }
    this.outside = new Int32Array(degree.length).fill(1);
    this.firstWithHash = new Int32Array(1 << (32 - Math.clz32(candidates >> 1))).fill(-1);
    this.nextWithHash = new Int32Array(candidates);
    this.hash = new Int32Array(candidates);
  }

  run(order: Int32Array): number {
    const { graph } = this;
    let flops = 0;
    for (let done = 0; done < this.waiting;) {
      const pivot = this.queue.takeLeast();
      const before = this.remaining;
      this.formElement(pivot);
      this.measureOverlaps(pivot);
      this.updateVariables(pivot);
      this.stamp += this.largestElement + 1;
      this.mergeTwins(pivot);
      this.requeue(pivot);
      done = graph.emit(pivot, order, done);
      const width = before - this.remaining;
      const meanHeight = graph.degree[pivot] + (width + 1) / 2;
      flops += width * (meanHeight * meanHeight + (width * width - 1) / 12);
      if (this.stamp >= MAX_STAMP) this.restartStamps();
    }
    return flops;
  }

  /** Turns the pivot into an element that lists all its neighbours, and absorbs the elements that it was in. */
  private formElement(pivot: number): void {
    const { graph, queue, candidates, outside } = this;
    const { start, length, weight } = graph;
    const elements = graph.elementCount[pivot];
    if (elements > 0) graph.reserve(Math.min(graph.degree[pivot], weight.length));
    const { lists } = graph;
    this.remaining -= weight[pivot];
    weight[pivot] = 0;
    const own = start[pivot];
    const first = elements > 0 ? graph.used : own;
    let to = first;
    let total = 0;
    for (let k = 0; k <= elements; k++) {
      const node = k < elements ? lists[own + k] : pivot;
      for (let p = k < elements ? start[node] : own + k, end = start[node] + length[node]; p < end; p++) {
        const v = lists[p];
        const w = weight[v];
        if (w <= 0) continue;
        total += w;
        weight[v] = -w;
        lists[to++] = v;
        if (v < candidates) queue.remove(v);
      }
      outside[node] = ABSORBED;
      length[node] = 0;
    }
    if (elements > 0) graph.used = to;
    outside[pivot] = 1;
    start[pivot] = first;
    length[pivot] = to - first;
    graph.degree[pivot] = total;
    if (total > this.largestElement) this.largestElement = total;
  }

  private measureOverlaps(pivot: number): void {
    const { outside, stamp } = this;
    const { lists, start, length, elementCount, weight, degree } = this.graph;
    for (let p = start[pivot], end = p + length[pivot]; p < end; p++) {
      const v = lists[p];
      const negated = weight[v];
      for (let q = start[v], last = q + elementCount[v]; q < last; q++) {
        const element = lists[q];
        const seen = outside[element];
        if (seen >= stamp) outside[element] = seen + negated;
        else if (seen !== ABSORBED) outside[element] = stamp + degree[element] + negated;
      }
    }
  }

  /** Prunes the list of each variable of the new element, bounds its degree outside that, and files it by a hash of the list. */
  private updateVariables(pivot: number): void {
    const { graph, outside, stamp, candidates, firstWithHash, nextWithHash, hash } = this;
    const { lists, start, length, elementCount, weight, degree } = graph;
    for (let p = start[pivot], end = p + length[pivot]; p < end; p++) {
      const v = lists[p];
      const first = start[v];
      let q = first;
      let to = first;
      let beyond = 0;
      let sum = 0;
      for (const last = first + elementCount[v]; q < last; q++) {
        const element = lists[q];
        const extra = outside[element] - stamp;
        if (extra > 0) {
          beyond += extra;
          sum = (sum + element) | 0;
          lists[to++] = element;
        } else if (extra === 0) {
          outside[element] = ABSORBED;
          length[element] = 0;
        }
      }
      const firstVariable = to;
      for (const last = first + length[v]; q < last; q++) {
        const other = lists[q];
        if (weight[other] <= 0) continue;
        beyond += weight[other];
        sum = (sum + other) | 0;
        lists[to++] = other;
      }
      if (to === first && v < candidates) {
        this.remaining += weight[v];
        degree[pivot] += weight[v];
        graph.attach(v, pivot);
        continue;
      }
      // The list has lost the pivot or one of its elements, so the new element fits.
      lists[to] = lists[firstVariable];
      lists[firstVariable] = lists[first];
      lists[first] = pivot;
      elementCount[v] = firstVariable - first + 1;
      length[v] = to - first + 1;
      if (v >= candidates) continue;
      if (beyond < degree[v]) degree[v] = beyond;
      const bucket = (hash[v] = sum & (firstWithHash.length - 1));
      nextWithHash[v] = firstWithHash[bucket];
      firstWithHash[bucket] = v;
    }
  }

  private mergeTwins(pivot: number): void {
    const { firstWithHash, nextWithHash, hash, candidates } = this;
    const { lists, start, length, weight } = this.graph;
    for (let p = start[pivot], end = p + length[pivot]; p < end; p++) {
      const member = lists[p];
      if (member >= candidates || weight[member] === 0) continue;
      const bucket = hash[member];
      for (let v = firstWithHash[bucket]; v >= 0 && nextWithHash[v] >= 0; v = nextWithHash[v])
        this.absorbTwinsOf(v);
      firstWithHash[bucket] = -1;
    }
  }

  /** Merges into `v` the later variables of its bucket that have the same list. */
  private absorbTwinsOf(v: number): void {
    const { graph, outside, nextWithHash } = this;
    const { lists, start, length, weight } = graph;
    const stamp = this.stamp++;
    const size = length[v];
    for (let q = start[v] + 1, end = start[v] + size; q < end; q++) outside[lists[q]] = stamp;
    for (let before = v, other = nextWithHash[v]; other >= 0; other = nextWithHash[other]) {
      let matched = length[other] === size ? 1 : 0;
      while (matched > 0 && matched < size && outside[lists[start[other] + matched]] === stamp) matched++;
      if (matched === size) {
        weight[v] += weight[other];
        graph.attach(other, v);
        nextWithHash[before] = nextWithHash[other];
      } else before = other;
    }
  }

  /** Completes the degrees, and drops from the new element the variables that have gone. */
  private requeue(pivot: number): void {
    const { queue, candidates, remaining } = this;
    const { lists, start, length, weight, degree } = this.graph;
    const inside = degree[pivot];
    let to = start[pivot];
    for (let p = to, end = p + length[pivot]; p < end; p++) {
      const v = lists[p];
      const w = 0 - weight[v];
      if (w === 0) continue;
      weight[v] = w;
      lists[to++] = v;
      if (v < candidates) queue.insert(v, (degree[v] = Math.min(degree[v] + inside, remaining) - w));
    }
    length[pivot] = to - start[pivot];
  }

  private restartStamps(): void {
    const { outside } = this;
    for (let node = 0; node < outside.length; node++) if (outside[node] !== ABSORBED) outside[node] = 1;
    this.stamp = 2;
  }
}
