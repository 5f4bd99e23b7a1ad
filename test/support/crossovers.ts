// A mode in which small matrices take the paths of large ones: blocks, divide and conquer, and early deflation.
import { crossovers } from '../../lib/linalg/crossovers.js';

const LEAST = { unblocked: 0, divided: 3, leaf: 2, early: 6 };

/** Runs the tests of the suite that calls it in that mode. */
export function shrinkCrossovers() {
  const usual = { ...crossovers };
  before(() => void Object.assign(crossovers, LEAST));
  after(() => void Object.assign(crossovers, usual));
}

/** With mocha's `--require`, every test runs in that mode. */
export const mochaHooks = { beforeAll: () => void Object.assign(crossovers, LEAST) };
