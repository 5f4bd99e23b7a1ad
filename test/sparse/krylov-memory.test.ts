// Where the iterative solvers keep their vectors must never show in an answer.
import { expect } from 'chai';
import * as c from '../../lib/index.js';
import { Float64 } from '../../lib/index.js';
import * as s from '../../lib/sparse/index.js';
import { bicgstab, conjugateGradient, gmres, lsmr, minres } from '../../lib/sparse/index.js';
import { expectEach, FLOATS, random } from '../support/matrices.js';
import { gridOf, operatorOf, residualOf } from './krylov-systems.js';
import { grid } from './self-adjoint.js';

const ALL = [conjugateGradient, minres, gmres, bicgstab, lsmr];

function portably(call) {
  const before = c.backend();
  c.setBackend('portable');
  try {
    return call();
  } finally {
    c.setBackend(before);
  }
}

describe('the memory of the iterative solvers', () => {
  it('gives the same bits on both back ends, at odd and even sizes', () => {
    const onIteration = ({ iteration }) => iteration < 18;
    FLOATS.forEach((scalar, k) => {
      const a = grid([19, 19 + (k >> 1) + (k % 2)], scalar);
      const flow = a.add(a.triangular(c.StrictlyLower).mul(0.3));
      const tall = flow.block(0, 0, a.rows, 301);
      for (const [solver, matrix, options] of [
        [conjugateGradient, a, {}],
        [minres, operatorOf(a), { preconditioner: s.jacobi(a) }],
        [gmres, flow, { restart: 7 }],
        [gmres, flow, { restart: Infinity, preconditioner: s.jacobi(a) }],
        [bicgstab, flow, {}],
        [gmres, flow, { preconditioner: s.multigrid(flow) }],
        [lsmr, tall, {}],
        [lsmr, tall, { damping: 0.5 }],
      ]) {
        const solve = () => solver(matrix, random(scalar, a.rows, 2), { ...options, onIteration }).x;
        expectEach(solve(), portably(solve), 0, `${solver.name} ${scalar.name}`);
      }
    });
  });

  it('lets a solve run inside another, and survives an error in one', () => {
    const [a, b] = [gridOf(17), random(Float64, 289, 1)];
    const expected = conjugateGradient(a, b).x;
    const large = gridOf(150);
    const fail = () => conjugateGradient(large, random(Float64, large.rows, 1), { maxIterations: 1 });
    const preconditioner = { solve: (r) => conjugateGradient(a, r, { tolerance: 1e-3 }).x };
    const onIteration = () => void expect(fail).to.throw(c.ConvergenceError);
    const { x, iterations } = gmres(a, b, { preconditioner, onIteration });
    expect(iterations).to.be.at.most(3);
    expect(residualOf(a, x, b)).to.be.below(2 ** -26);
    expect(fail).to.throw(c.ConvergenceError);
    expectEach(conjugateGradient(a, b).x, expected, 0);
  });

  it('does not grow from one iteration to the next', () => {
    const [a, b] = [gridOf(40), random(Float64, 1600, 1)];
    const preconditioners = [undefined, s.jacobi(a), s.incompleteCholesky(a), s.multigrid(a)];
    const operator = { ...operatorOf(a), applyAdjoint: (x, y) => y.setProduct(a, x) };
    for (const solver of ALL) {
      for (const [form, preconditioner] of [[operator], ...preconditioners.map((made) => [a, made])]) {
        const held = [];
        const onIteration = () => held.push(process.memoryUsage().arrayBuffers) < 6;
        portably(() => solver(form, b, { tolerance: 0, preconditioner, onIteration }));
        expect(held).to.have.length(6);
        expect(held[5] - held[1], solver.name).to.be.below(8 * a.rows);
      }
    }
  });
});
