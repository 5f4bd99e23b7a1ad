// The span of the vectors found so far for a repeated eigenvalue, by Gram and Schmidt's process done twice.
// About n·m operations a vector, for m of them. Parlett, "The Symmetric Eigenvalue Problem" (1998), section 6.9.
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, conj, imagPart, neg, sub, type Num } from '../../scalar/numeric.js';

/** A unit vector with less than this outside the span adds little to it. */
const INDEPENDENT = 0.1;

/** The values within `radius` of `centre` count as one. `real` says that the matrix is. */
export class Eigenspace {
  private readonly basis: Panel[] = [];

  constructor(
    private readonly complex: Workspace,
    private readonly centre: Num,
    private readonly radius: number,
    private readonly kind: { readonly real: boolean },
  ) {}

  holds(value: Num): boolean {
    return abs(sub(value, this.centre)) <= this.radius;
  }

  /** Removes from `x` its part in the span, and returns the length that is left. */
  projectOut(x: Panel): number {
    const { kernels } = this.complex;
    for (const q of [...this.basis, ...this.basis]) kernels.axpy(neg(kernels.dot(q.conjugate(), x)), q, x);
    return kernels.norm(x);
  }

  /** Takes in the unit vector of `value`, and returns how much of it was new. */
  add(value: Num, vector: Panel): number {
    const fresh = this.addOne(vector);
    // Rounding may split a repeated real value into a conjugate pair, which brings two vectors.
    const paired = this.kind.real && imagPart(value) !== 0 && this.holds(conj(value));
    return paired ? Math.min(fresh, this.addOne(vector.conjugate())) : fresh;
  }

  /** Whether {@link add} would gain little. */
  nearlyHas(value: Num, vector: Panel): boolean {
    const { length } = this.basis;
    const fresh = this.complex.scoped(() => this.add(value, vector));
    this.basis.length = length;
    return fresh < INDEPENDENT;
  }

  private addOne(vector: Panel): number {
    const q = this.complex.load(vector);
    const length = this.projectOut(q);
    if (length > Math.sqrt(q.scalar.epsilon)) {
      this.complex.kernels.divide(q, length);
      this.basis.push(q);
    }
    return length;
  }
}
