// Vertices by gain, the largest first: a binary heap that knows where each vertex is, so that a gain can be raised.

export class GainQueue {
  length = 0;
  private readonly vertices: Int32Array;
  private readonly gains: Int32Array;
  /** The place of each vertex in the heap, which starts at 1; 0 if it is not there. */
  private readonly place: Int32Array;

  constructor(size: number) {
    this.vertices = new Int32Array(size + 1);
    this.gains = new Int32Array(size + 1);
    this.place = new Int32Array(size);
  }

  insert(vertex: number, gain: number): void {
    this.rise(++this.length, vertex, gain);
  }

  /** Adds to the gain of a vertex, if it is in the queue. */
  raise(vertex: number, amount: number): void {
    const at = this.place[vertex];
    if (at > 0) this.rise(at, vertex, this.gains[at] + amount);
  }

  /** Removes and returns a vertex of the largest gain. There must be one. */
  takeBest(): number {
    const { vertices, gains, place } = this;
    const best = vertices[1];
    const vertex = vertices[this.length];
    const gain = gains[this.length];
    const length = --this.length;
    let at = 1;
    for (let child = 2; child <= length; at = child, child *= 2) {
      if (child < length && gains[child + 1] > gains[child]) child++;
      if (gains[child] < gain) break;
      gains[at] = gains[child];
      place[(vertices[at] = vertices[child])] = at;
    }
    gains[at] = gain;
    place[(vertices[at] = vertex)] = at;
    place[best] = 0;
    return best;
  }

  clear(): void {
    for (; this.length > 0; this.length--) this.place[this.vertices[this.length]] = 0;
  }

  /** A vertex passes its equals, so that the moves of a pass stay near one another. */
  private rise(at: number, vertex: number, gain: number): void {
    const { vertices, gains, place } = this;
    for (; at > 1 && gains[at >> 1] <= gain; at >>= 1) {
      gains[at] = gains[at >> 1];
      place[(vertices[at] = vertices[at >> 1])] = at;
    }
    gains[at] = gain;
    place[(vertices[at] = vertex)] = at;
  }
}
