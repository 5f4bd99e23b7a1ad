// A deck of Pratt trusses, side by side and braced together, by the direct stiffness method, in kN and m.
import { Matrix, Vector3d, VectorXd } from 'cofactor';
import { SparseMatrix } from 'cofactor/sparse';

const [TRUSSES, BAYS, BAY, HEIGHT, STIFFNESS, LOAD] = [50, 100, 2, 3, 2e9, 10];
const [X, Y, Z] = [0, 1, 2];

const range = (count) => [...Array(count).keys()];
const bottom = (t, k) => 2 * (t + TRUSSES * k);
const top = (t, k) => bottom(t, k) + 1;
const freedom = (joint, axis) => 3 * joint + axis;

function placeOf(joint) {
  const post = joint >> 1;
  return new Vector3d(BAY * Math.floor(post / TRUSSES), BAY * (post % TRUSSES), joint % 2 ? HEIGHT : 0);
}

function* bars() {
  for (let t = 0; t < TRUSSES; t++) {
    for (let k = 0; k <= BAYS; k++) {
      yield [bottom(t, k), top(t, k)];
      if (k < BAYS) {
        yield [bottom(t, k), bottom(t, k + 1)];
        yield [top(t, k), top(t, k + 1)];
        yield k < BAYS / 2 ? [top(t, k), bottom(t, k + 1)] : [bottom(t, k), top(t, k + 1)];
      }
      if (t === 0) continue;
      yield [bottom(t - 1, k), bottom(t, k)];
      yield [top(t - 1, k), top(t, k)];
      yield [bottom(t - 1, k), top(t, k)];
      if (k < BAYS) yield [bottom(t - 1, k), bottom(t, k + 1)];
    }
  }
}

/** The equations of the free joints, and what their solution says about the bridge. */
export function truss() {
  const size = 6 * TRUSSES * (BAYS + 1);
  const builder = SparseMatrix.builder(size, size);
  for (const [p, q] of bars()) {
    const along = placeOf(q).sub(placeOf(p));
    const stretch = Matrix.vstack(along, along.neg());
    const freedoms = [p, q].flatMap((joint) => [X, Y, Z].map((axis) => freedom(joint, axis)));
    builder.addIndexed(freedoms, freedoms, stretch.outer(stretch).mul(STIFFNESS / along.norm() ** 3));
  }
  const stiffness = builder.build().pruned();
  const loads = new VectorXd(size);
  for (let t = 0; t < TRUSSES; t++) for (let k = 1; k < BAYS; k++) loads.set(freedom(bottom(t, k), Z), -LOAD);

  // Pins at the left, one of them held sideways too, and rollers at the right.
  const acrossDeck = (jointOf, k, axis) => range(TRUSSES).map((t) => freedom(jointOf(t, k), axis));
  const [left, right] = [acrossDeck(bottom, 0, Z), acrossDeck(bottom, BAYS, Z)];
  const held = new Set([...left, ...right, ...acrossDeck(bottom, 0, X), freedom(bottom(0, 0), Y)]);
  const free = range(size).filter((k) => !held.has(k));

  function findings(x) {
    const moves = new VectorXd(size);
    moves.indexed(free, [0]).assign(x);
    const forces = stiffness.mul(moves);
    const mean = (v, freedoms) => v.indexed(freedoms, [0]).eval().mean();
    const stretch = mean(moves, acrossDeck(top, BAYS / 2, X)) - mean(moves, acrossDeck(top, BAYS / 2 - 1, X));
    const moment = (LOAD * BAY * BAYS ** 2) / 8;
    return {
      reactions: `${mean(forces, left).toFixed(3)} + ${mean(forces, right).toFixed(3)} kN a truss (its load: ${-loads.sum() / TRUSSES} kN)`,
      'top chord': `${((STIFFNESS * stretch) / BAY).toFixed(1)} kN (statics: ${(-moment / HEIGHT).toFixed(1)} kN at midspan)`,
      sag: `${(-1000 * moves.minCoeff()).toFixed(1)} mm`,
    };
  }
  return {
    title: `a deck of ${TRUSSES} Pratt trusses of ${BAYS} bays`,
    a: stiffness.indexed(free, free),
    b: loads.indexed(free, [0]).eval(),
    findings,
  };
}
