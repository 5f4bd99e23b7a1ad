// Evidence that some numbers are no eigenvalues of an operator. A left eigenvector's components along the Krylov basis
// follow from the first by the recurrence in H, and cannot pass 1. So if they grow by a vast factor, the random start
// was orthogonal to it beyond all chance. This is how a search knows that it has every copy of a multiple eigenvalue.
// Van Dorsselaer, Hochstenbach and van der Vorst, "Computing probabilistic bounds for extreme eigenvalues", 2000.
import type { Panel } from '../../kernels/panel.js';
import { abs, add, div, mul, type Num, sub } from '../../scalar/numeric.js';

/** The chance that an eigenvalue is cleared though it is there. */
const RISK = 1e-6;

export class Suspects {
  private left: { readonly value: Num; components: Num[] }[];
  private readonly bound: number;

  /** For a basis that has just started from a random vector of this many `rows`. */
  constructor(values: readonly Num[], rows: number) {
    this.left = values.map((value) => ({ value, components: [1] }));
    this.bound = Math.sqrt(rows) / RISK;
  }

  get cleared(): boolean {
    return this.left.length === 0;
  }

  /** Follows a step that added `column` to H, from its first active row to the entry below the diagonal. */
  extend(column: Panel): void {
    const last = column.rows - 1;
    this.left = this.left.filter(({ value, components }) => {
      const next = div(
        sub(mul(value, components[last - 1]), combine(components, column, last)),
        column.get(last),
      );
      components.push(next);
      return abs(next) < this.bound;
    });
  }

  /** Follows a restart that replaced the active columns by their combinations `y`. */
  compress(y: Panel): void {
    for (const suspect of this.left) {
      const { components } = suspect;
      suspect.components = Array.from({ length: y.cols }, (_, j) => combine(components, y.col(j), y.rows));
      suspect.components.push(components[y.rows]);
    }
  }
}

function combine(components: readonly Num[], weights: Panel, count: number): Num {
  let sum: Num = 0;
  for (let i = 0; i < count; i++) sum = add(sum, mul(components[i], weights.get(i)));
  return sum;
}
