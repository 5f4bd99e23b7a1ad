// Variables filed by degree, the latest first, so that one of the least degree is found in constant amortised time.

export class DegreeLists {
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  /** The variable before, or the complement of the degree for the first of a list. */
  private readonly previous: Int32Array;
  private least = 0;

  constructor(variables: number, maxDegree: number) {
    this.first = new Int32Array(maxDegree + 1).fill(-1);
    this.next = new Int32Array(variables);
    this.previous = new Int32Array(variables);
  }

  insert(variable: number, degree: number): void {
    const after = this.first[degree];
    if (after >= 0) this.previous[after] = variable;
    this.next[variable] = after;
    this.previous[variable] = ~degree;
    this.first[degree] = variable;
    if (degree < this.least) this.least = degree;
  }

  remove(variable: number): void {
    const before = this.previous[variable];
    const after = this.next[variable];
    if (after >= 0) this.previous[after] = before;
    if (before >= 0) this.next[before] = after;
    else this.first[~before] = after;
  }

  /** Removes and returns a variable of the least degree. There must be one. */
  takeLeast(): number {
    while (this.first[this.least] < 0) this.least++;
    const variable = this.first[this.least];
    this.remove(variable);
    return variable;
  }
}
