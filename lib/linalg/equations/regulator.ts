// The data of a Riccati equation, and the units of its states and inputs in which no part of it swamps another.
// A few passes of n² operations. Benner, "Symplectic balancing of Hamiltonian matrices" (2001).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { exponentOf } from '../../scalar/numeric.js';
import { sizeAt } from '../entries.js';
import { range } from '../permute.js';
import { scaleEntries } from '../units.js';

/** Each pass moves a unit at least one link along a chain of states, and most problems settle in a few. */
const MOST_PASSES = 100;

/** The system x′ = A·x + B·u and the cost xᴴ·Q·x + uᴴ·R·u, in double precision. */
export interface Regulator {
  readonly a: Panel;
  readonly b: Panel;
  readonly q: Panel;
  readonly r: Panel;
  readonly discrete: boolean;
}

/** A copy in which state i counts 2^`states[i]` and input k counts 2^`inputs[k]`. X changes as Q does. */
export function inUnits(
  workspace: Workspace,
  { a, b, q, r, discrete }: Regulator,
  states: readonly number[],
  inputs: readonly number[] = [],
): Regulator {
  const opposite = states.map((unit) => -unit);
  return {
    a: scaleEntries(workspace.load(a), opposite, states),
    b: scaleEntries(workspace.load(b), opposite, inputs),
    q: scaleEntries(workspace.load(q), states, states),
    r: scaleEntries(workspace.load(r), inputs, inputs),
    discrete,
  };
}

const exponentAt = (m: Panel, i: number, j: number): number =>
  sizeAt(m, i, j) > 0 ? exponentOf(sizeAt(m, i, j)) : -Infinity;

function largestOver(count: number, valueAt: (k: number) => number): number {
  let largest = -Infinity;
  for (let k = 0; k < count; k++) largest = Math.max(largest, valueAt(k));
  return largest;
}

/** The units in which each input costs about 1. In discrete time that includes what it does to the next state. */
export function inputUnits({ b, q, r, discrete }: Regulator): number[] {
  return range(r.rows).map((k) => {
    const effect = discrete
      ? largestOver(b.rows, (i) => 2 * exponentAt(b, i, k) + exponentAt(q, i, i))
      : -Infinity;
    const cost = Math.max(effect, exponentAt(r, k, k));
    return cost > -Infinity ? -(cost >> 1) : 0;
  });
}

/**
 * The units that balance the Hamiltonian [A, B·R⁻¹·Bᴴ; Q, Aᴴ], given those of the inputs. All is done on exponents. A
 * state that only drives others, or is only driven, has nothing to balance, and is coupled as strongly as A's diagonal.
 */
export function stateUnits({ a, b, q, discrete }: Regulator, inputs: readonly number[]): number[] {
  const n = a.rows;
  const drive = range(n).map((i) => largestOver(b.cols, (k) => exponentAt(b, i, k) + inputs[k]));
  const [ofA, ofQ] = [a, q].map((m) =>
    Float32Array.from({ length: n * n }, (_, at) => exponentAt(m, at % n, Math.floor(at / n))),
  );
  const pace = Math.max(
    discrete ? 0 : -Infinity,
    largestOver(n, (i) => ofA[i + i * n]),
  );
  const units = range(n).fill(0);
  for (let pass = 0, changed = true; changed && pass < MOST_PASSES; pass++) {
    changed = false;
    for (let i = 0; i < n; i++) {
      // The entries of Q and of B·R⁻¹·Bᴴ off the diagonal are bounded by those on it, if they are semidefinite.
      const outgoing =
        largestOver(n, (j) =>
          Math.max(j === i ? -Infinity : ofA[j + i * n] - units[j], ofQ[j + i * n] + units[j]),
        ) + units[i];
      const incoming =
        Math.max(
          2 * drive[i] - units[i],
          largestOver(n, (j) => (j === i ? -Infinity : ofA[i + j * n] + units[j])),
        ) - units[i];
      const [up, down] = [outgoing, incoming].map((size) =>
        size > -Infinity ? size : pace > -Infinity ? pace : 0,
      );
      // A diagonal entry of either moves by twice the step, so a third of the gap never overshoots by more than it gains.
      const step = Math.trunc((down - up) / 3);
      units[i] += step;
      changed ||= step !== 0;
    }
  }
  // Where A outweighs both, the passes leave Q and B·R⁻¹·Bᴴ as unequal as they were. A common factor leaves A alone.
  const gap =
    largestOver(n, (i) => drive[i] - units[i]) - largestOver(n, (i) => ofQ[i + i * n] / 2 + units[i]);
  return Number.isFinite(gap) ? units.map((unit) => unit + (gap >> 1)) : units;
}
