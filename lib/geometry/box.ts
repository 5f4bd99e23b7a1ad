import type { Given } from '../scalar/scalar.js';
import { DomainError } from '../errors.js';
import { Matrix } from '../matrix/matrix.js';
import type { VectorXd } from '../matrix/ready.js';
import type { Float64, RealScalar } from '../scalar/floats.js';
import { uniformSource, type Rng } from '../scalar/random.js';
import { every } from '../storage/loops.js';
import { checkIndex, type Operand, type VectorOperand } from '../storage/operand.js';
import type { Dynamic } from '../storage/sizes.js';
import { checkKind, readAffine, readBound, readPoint } from './points.js';

/**
 * A box with its sides along the axes, its boundary included. It is immutable, so each method gives a new one.
 *
 * @example
 * new AlignedBox(new Vector2d(0, 0)).extend(new Vector2d(2, -3)).volume(); // => 6
 */
export class AlignedBox<out S extends RealScalar = Float64, out N extends number = Dynamic> {
  private readonly low: VectorXd;
  private readonly high: VectorXd;

  /** From its least and greatest corner, or one point. It is empty if `min` exceeds `max` on some axis. */
  constructor(min: Operand<S, N, 1>, max: Operand<NoInfer<S>> = min) {
    this.low = readBound('AlignedBox', min);
    this.high = readBound('AlignedBox', max, this.low);
    if (this.low.hasNaN() || this.high.hasNaN()) throw new DomainError('AlignedBox: a corner holds NaN');
  }

  /** The box that contains nothing, to `extend` from. */
  static empty<N extends number, S extends RealScalar = Float64>(
    dim: N,
    scalar?: S,
  ): AlignedBox<Given<S>, N> {
    const corner = new Matrix(dim, 1, { scalar });
    return new AlignedBox(corner.clone().fill(Infinity), corner.fill(-Infinity));
  }

  /** The dimension of its space. */
  dim(): N {
    return this.low.rows as N;
  }

  /** Whether it contains nothing. */
  isEmpty(): boolean {
    return !every(this.low, (low, i) => !(low > this.high.get(i)));
  }

  /** The empty box of its space. */
  setEmpty(): AlignedBox<S, N> {
    return AlignedBox.empty(this.dim(), this.low.scalar as RealScalar as S);
  }

  /** The least corner. */
  min(): Matrix<S, N, 1> {
    return this.low.clone() as Matrix<S, N, 1>;
  }

  /** The greatest corner. */
  max(): Matrix<S, N, 1> {
    return this.high.clone() as Matrix<S, N, 1>;
  }

  /** The middle. An empty box has none, which is a `DomainError`. */
  center(): Matrix<S, N, 1> {
    this.checkInhabited('center');
    return readPoint('center', this.low).div(2).addAssign(readPoint('center', this.high), 0.5) as Matrix<
      S,
      N,
      1
    >;
  }

  /** The length of each side; zeros if it is empty. */
  sizes(): Matrix<S, N, 1> {
    return (this.isEmpty() ? this.low.clone().setZero() : this.high.sub(this.low)) as Matrix<S, N, 1>;
  }

  /** The vector from the least corner to the greatest, as {@link sizes}. */
  diagonal(): Matrix<S, N, 1> {
    return this.sizes();
  }

  /** The product of the sides. */
  volume(): number {
    const sizes = this.sizes();
    return sizes.all() ? sizes.prod() : 0;
  }

  /** The corner that is greatest on axis k where bit k of `index` is set, as Eigen numbers them. */
  corner(index: number): Matrix<S, N, 1> {
    checkIndex('corner', 'corner', index, 2 ** this.dim());
    this.checkInhabited('corner');
    return this.low.map((value, k) => (Math.floor(index / 2 ** k) % 2 ? this.high.get(k) : value)) as Matrix<
      S,
      N,
      1
    >;
  }

  /** A point drawn evenly from it. */
  sample(rng?: Rng): Matrix<S, N, 1> {
    this.checkInhabited('sample');
    const [draw, high] = [uniformSource('sample', rng), readPoint('sample', this.high)];
    return readPoint('sample', this.low).map((value, k) => {
      const [share, side] = [draw(), high.get(k) - value];
      return side < Infinity ? value + share * side : (1 - share) * value + share * high.get(k);
    }) as Matrix<S, N, 1>;
  }

  /** Whether it contains a point, or all of a box. */
  contains<K extends number>(other: VectorOperand<S, N, K> | AlignedBox<S, N>): boolean {
    const box = this.boxOf('contains', other);
    return (
      box.isEmpty() ||
      every(this.low, (low, i) => low <= box.low.get(i) && box.high.get(i) <= this.high.get(i))
    );
  }

  /** Whether the two share a point. */
  intersects(other: AlignedBox<S, N>): boolean {
    return !this.intersection(other).isEmpty();
  }

  /** The smallest box that contains this and a point or a box. */
  extend<K extends number>(other: VectorOperand<S, N, K> | AlignedBox<S, N>): AlignedBox<S, N> {
    const box = this.boxOf('extend', other);
    if (this.isEmpty() || box.isEmpty()) return this.isEmpty() ? box : this;
    return between(this.low.cwiseMin(box.low), this.high.cwiseMax(box.high));
  }

  /** The smallest box that contains both, as {@link extend}. */
  merged(other: AlignedBox<S, N>): AlignedBox<S, N> {
    return this.extend(other);
  }

  /** What the two share, which may be empty. */
  intersection(other: AlignedBox<S, N>): AlignedBox<S, N> {
    const box = this.boxOf('intersection', other);
    return between(this.low.cwiseMax(box.low), this.high.cwiseMin(box.high));
  }

  /** What the two share, as {@link intersection}. */
  clamp(other: AlignedBox<S, N>): AlignedBox<S, N> {
    return this.intersection(other);
  }

  /** Moved by `v`. */
  translate<K extends number>(v: VectorOperand<S, N, K>): AlignedBox<S, N> {
    const shift = readPoint('translate', v, this.low);
    return between(this.low.add(shift), this.high.add(shift));
  }

  /** Moved by `v`, as {@link translate}. */
  translated<K extends number>(v: VectorOperand<S, N, K>): AlignedBox<S, N> {
    return this.translate(v);
  }

  /** The smallest box that contains its image under an affine transform or a linear map. */
  transform(m: Operand<S>): AlignedBox<S, N> {
    const { linear, shift } = readAffine('transform', m, this.low);
    if (this.isEmpty()) return this;
    const [a, b] = [this.low, this.high].map((corner) =>
      linear.map((value, _, j) => (value === 0 ? 0 : value * corner.get(j))),
    );
    return between(a.cwiseMin(b).rowwise().sum().add(shift), a.cwiseMax(b).rowwise().sum().add(shift));
  }

  /** The box around its image, as {@link transform}. */
  transformed(m: Operand<S>): AlignedBox<S, N> {
    return this.transform(m);
  }

  /** The distance to a point or a box: 0 if they touch, and `Infinity` if either is empty. */
  exteriorDistance<K extends number>(other: VectorOperand<S, N, K> | AlignedBox<S, N>): number {
    const box = this.boxOf('exteriorDistance', other);
    if (this.isEmpty() || box.isEmpty()) return Infinity;
    return this.low.sub(box.high).cwiseMax(box.low.sub(this.high)).cwiseMax(0).norm();
  }

  /** The square of {@link exteriorDistance}. */
  squaredExteriorDistance<K extends number>(other: VectorOperand<S, N, K> | AlignedBox<S, N>): number {
    return this.exteriorDistance(other) ** 2;
  }

  /** In the other precision. */
  cast<T extends RealScalar>(scalar: T): AlignedBox<T, N> {
    return new AlignedBox(this.min().cast(scalar), this.high.cast(scalar));
  }

  /** Whether the corners are approximately equal. */
  isApprox(other: AlignedBox<S, N>, precision?: number): boolean {
    checkKind('isApprox', other, AlignedBox);
    return this.low.isApprox(other.low, precision) && this.high.isApprox(other.high, precision);
  }

  private boxOf(op: string, other: unknown): AlignedBox<S, N> {
    if (other instanceof AlignedBox) return between(readBound(op, other.low, this.low), other.high);
    const point = readPoint(op, other, this.low);
    return between(point, point);
  }

  private checkInhabited(op: string): void {
    if (this.isEmpty()) throw new DomainError(`${op}: the box is empty; ask isEmpty() first`);
  }
}

function between<S extends RealScalar, N extends number>(low: VectorXd, high: VectorXd): AlignedBox<S, N> {
  return new AlignedBox(low, high) as AlignedBox<S, N>;
}
