// A graph in the course of elimination, in no more room than it began with: a clique is kept as one node, an element,
// that lists its variables, and variables with the same neighbours are merged into one of greater weight.
// George and Liu, "The evolution of the minimum degree ordering algorithm", 1989.
import { naturalOrder } from './graph.js';

/** Spare room for new elements, as a share of the lists. With a half they are seldom packed more than once. */
const SPARE_ROOM = 0.5;

/** Nodes below `variables` begin as variables, and the others as elements. A variable that is eliminated becomes an element. */
export class QuotientGraph {
  /** Every node's list. A variable's has its elements first, and then its variables. */
  lists: Int32Array;
  used: number;
  readonly start: Int32Array;
  readonly length: Int32Array;
  /** How many of a variable's list are elements. */
  readonly elementCount: Int32Array;
  /** The vertices that a variable stands for: 0 once it is gone, and negated while it is in the newest element. */
  readonly weight: Int32Array;
  /** For a variable, a bound on the weight of its neighbours. For an element, the weight of its variables. */
  readonly degree: Int32Array;
  /** The variables that are eliminated together form a ring. */
  private readonly ring: Int32Array;

  constructor(variables: number, nodes: number, entries: number) {
    this.lists = new Int32Array(Math.ceil(entries * (1 + SPARE_ROOM)) + 2 * variables);
    this.used = 0;
    this.start = new Int32Array(nodes);
    this.length = new Int32Array(nodes);
    this.elementCount = new Int32Array(variables);
    this.weight = new Int32Array(variables);
    this.degree = new Int32Array(nodes);
    this.ring = naturalOrder(variables);
  }

  /** Makes room for `count` entries after `used`. It may move every list. */
  reserve(count: number): void {
    if (this.used + count <= this.lists.length) return;
    const { lists, start, length } = this;
    const packed = new Int32Array(lists.length);
    let used = 0;
    for (let node = 0; node < start.length; node++) {
      const from = start[node];
      start[node] = used;
      for (let p = from, end = from + length[node]; p < end; p++) packed[used++] = lists[p];
    }
    this.lists = packed;
    this.used = used;
  }

  /** Has `variable` eliminated along with `leader`, and takes it out of the graph. */
  attach(variable: number, leader: number): void {
    const { ring } = this;
    const after = ring[leader];
    ring[leader] = ring[variable];
    ring[variable] = after;
    this.weight[variable] = 0;
    this.length[variable] = 0;
  }

  /** Writes `leader` and all that is attached to it into `order` from `at`, and returns the next place. */
  emit(leader: number, order: Int32Array, at: number): number {
    let variable = leader;
    do {
      order[at++] = variable;
      variable = this.ring[variable];
    } while (variable !== leader);
    return at;
  }
}
