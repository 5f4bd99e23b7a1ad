import assert from 'node:assert/strict';
import { Float64 } from '../../lib/index.js';
import { useThreads } from '../../lib/threads/index.js';
import { DEEP } from '../support/depth.js';
import { FLOATS, random } from '../support/matrices.js';
import type { Edge } from './patterns.js';
import { selfAdjoint } from './self-adjoint.js';

describe('the sparse factorisations', () => {
  after(() => useThreads(1));

  it('give the same bits at every count of threads', async () => {
    // Two cliques of 400 that share 280, so that the first front has a large update.
    const edges: Edge[] = [];
    for (let i = 0; i < 520; i++) for (let j = i < 400 ? 0 : 120; j < i; j++) edges.push([i, j]);
    for (const scalar of DEEP ? FLOATS : [Float64]) {
      const [definite, a] = ['dominant', 'half'].map((diagonal) => selfAdjoint(scalar, 520, edges, diagonal));
      const b = random(scalar, 520, 1);
      const solutions = () =>
        [definite.llt(), a.ldlt(), a.lu(), a.qr()].map((factors) => factors.solve(b).data());
      await useThreads(1);
      const alone = solutions();
      for (const threads of DEEP ? [2, 3] : [3]) {
        assert.deepEqual(await useThreads(threads), { threads });
        assert.deepEqual(solutions(), alone);
      }
    }
  });
});
