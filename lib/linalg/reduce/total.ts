// A running sum that carries its rounding errors along, and overflows only if its result does.
// Seven operations a term. What passes the top of the range goes on in a second sum, of a larger unit.
// Knuth, "The Art of Computer Programming", volume 2, section 4.2.2; Blue, "A portable Fortran program to find the
// Euclidean norm of a vector" (1978).

/** 2⁻⁵⁵⁰. The second sum counts units of its inverse square, in which 2³⁰ products of any two doubles fit. */
const SHRINK = 2.7133285516175262e-166;

export class Total {
  private sum = 0;
  private carry = 0;
  private high: Total | undefined = undefined;

  add(term: number): void {
    if (Number.isFinite(this.sum + term)) return this.addInRange(term);
    this.addHigh(this.sum * SHRINK * SHRINK);
    this.addHigh(term * SHRINK * SHRINK);
    this.sum = 0;
  }

  /** Adds x·y, which may itself overflow. */
  addProduct(x: number, y: number): void {
    const product = x * y;
    if (Number.isFinite(product) || !Number.isFinite(x) || !Number.isFinite(y)) this.add(product);
    else this.addHigh(x * SHRINK * (y * SHRINK));
  }

  /** Changes the sign of all that it holds. */
  negate(): void {
    [this.sum, this.carry] = [0 - this.sum, 0 - this.carry];
    this.high?.negate();
  }

  /** Whether it has met a NaN, or infinities of both signs, so that no later term matters. */
  get spoiled(): boolean {
    return Number.isNaN(this.high?.sum);
  }

  get value(): number {
    return this.over(1);
  }

  /** The sum divided by `divisor`, which may be in range where the sum is not. */
  over(divisor: number): number {
    const { sum, carry } = this;
    const low = Number.isFinite(carry) ? sum + carry : sum;
    if (!this.high) return low / divisor;
    const high = this.high.value;
    const whole = high / SHRINK / SHRINK + low;
    return Number.isFinite(whole)
      ? whole / divisor
      : (high + low * SHRINK * SHRINK) / divisor / SHRINK / SHRINK;
  }

  private addInRange(term: number): void {
    const sum = this.sum + term;
    const taken = sum - this.sum;
    this.carry += this.sum - (sum - taken) + (term - taken);
    this.sum = sum;
  }

  private addHigh(term: number): void {
    (this.high ??= new Total()).addInRange(term);
  }
}
