// Every WebAssembly kernel, on small jobs placed high in memory, where an address is a negative i32.
// Pages that are never touched cost nothing.
import { expect } from 'chai';
import { seededRandom } from '../../lib/index.js';
import * as shared from '../../lib/kernels/generated/dense-shared.js';
import * as dense from '../../lib/kernels/generated/dense.js';
import * as signal from '../../lib/kernels/generated/signal.js';
import { instantiate } from '../../lib/kernels/instantiate.js';
import { DEEP } from '../support/depth.js';

const PAGES = 65535;
const LINE = 2 ** 31;

/** A job has three operands, this many slots apart. */
const GAP = 128;

// Each job takes the kernels, the slots of its operands, and the heap.
// prettier-ignore
const DENSE = {
  gemm(k, a, b, c) {
    k.gemm(9, 5, 7, 2, 0, a, 1, 9, 0, b, 1, 7, 0, c, 9, 5);
    k.gemm(9, 5, 7, 2, 0, a, 7, 1, 0, b, 5, 1, 0, c, 9, 5);
    k.gemm(5, 5, 3, 2, 1, a, 2, 10, -1, b, 2, 6, 1, c, 10, 5);
  },
  multiplyUnpacked(k, a, b, c) {
    k.multiplyUnpacked(9, 5, 7, a, 1, 9, b, 1, 7, c);
    k.multiplyUnpacked(9, 5, 7, a, 7, 1, b, 5, 1, c + 60);
  },
  multiplyIntegers(k, a, b, c, heap) {
    const [x, y, z] = [a, b, c].map((slot) => (slot * heap.BYTES_PER_ELEMENT) / 4);
    k.multiplyIntegers(9, 5, 7, x, y, z);
  },
  moveScratch(k, a, b, c, heap) {
    k.moveScratch((a * heap.BYTES_PER_ELEMENT) - (2 << 20));
    DENSE.gemm(k, a, b, c);
    DENSE.substitute(k, a, b);
    k.moveScratch(1024);
  },
  substitute(k, a, b) {
    k.substitute(6, 17, a, 1, 6, 0, 0, b, 1, 6);
    k.substitute(6, 9, a, 2, 12, -1, 0, b, 2, 12);
    k.substitute(6, 17, a + 35, -1, -6, 0, 1, b + 5, -1, 6);
  },
  substituteVector(k, a, b, c) {
    k.substituteVector(11, a, 1, 11, 1, 0, b);
    k.substituteVector(11, a, 11, 1, 0, 1, c);
  },
  subtractImagePrecisely(k, a, b, c, heap) {
    k.subtractImagePrecisely(19, 5, a, 19, b, c, c + 20);
    // In single precision it has no work.
    return heap instanceof Float32Array || undefined;
  },
  addColumns: (k, a, b, c) => k.addColumns(19, 5, 2, a, 19, b, 2, c),
  dotColumns: (k, a, b, c) => k.dotColumns(19, 5, 2, a, 19, b, c, 2),
  symv: (k, a, b, c) => k.symv(11, 11, a, 11, b, c),
  ger: (k, a, b, c) => k.ger(19, 5, 2, a, b, 2, c, 19),
  dot: (k, a, b) => k.dot(123, a, b),
  axpy: (k, a, b) => k.axpy(123, 2, a, b),
  divide: (k, a) => k.divide(123, a, 3),
  maxAbs: (k, a) => k.maxAbs(123, a),
  sumAbs: (k, a) => k.sumAbs(123, a),
  scale: (k, a) => k.scale(123, a, 3),
  axpyComplex: (k, a, b, c) => k.axpyComplex(63, 2, 1, a, -1, c + 2, 1),
  addColumnsComplex: (k, a, b, c) => k.addColumnsComplex(11, 5, 2, 1, a, 22, -1, b, 4, 1, c),
  dotColumnsComplex: (k, a, b, c) => k.dotColumnsComplex(11, 5, 2, 1, a, 22, -1, b, 1, c, 4),
  hemv: (k, a, b, c) => k.hemv(7, 7, a, 14, b, c),
  rotate: (k, a, b) => [k.rotate(31, a, b, 1, 0.6, 0.8), k.rotate(9, a, a + 1, 5, 0.6, 0.8)],
  rotateComplex: (k, a, b) => k.rotateComplex(31, a, b, 4, 0.6, 0.48, 0.64),
  factorLu: (k, a, b, c) => k.factorLu(11, 11, c + 7, 11, b),
  factorFully: (k, a, b, c) => k.factorFully(11, 9, c, 11, b),
  factorCholesky(k, a, b, c, heap) {
    for (let i = 0; i < 11; i++) heap[c + 7 + 12 * i] = 9;
    return k.factorCholesky(11, 11, c + 7, 11);
  },
  factorLdl(k, a, b, c, heap) {
    for (let i = 0; i < 11; i++) heap[a + 12 * i] = 9 + i;
    return k.factorLdl(11, a, b, 0.1);
  },
  norm1: (k, a) => k.norm1(19, 5, a, 21),
  isSymmetric: (k, a) => [1, 1e3].map((tolerance) => k.isSymmetric(11, a, 11, tolerance)),
  equilibrate: (k, a, b, c) => k.equilibrate(7, a, a + 60, a + 70, b, c, 8),
  boundInverse: (k, a) => k.boundInverse(11, a, 11, Infinity),
  accumulateMaxAbs: (k, a, b) => k.accumulateMaxAbs(123, a, 2, b),
  multiplyByFactors: (k, a, b, c) => k.multiplyByFactors(123, a, b, 2, c),
  rotateSweeps(k, a, b, _, heap) {
    heap.set([0, 2, 0.6, 0.8, 0.8, 0.6, 3, -1, 0.6, -0.8], b);
    k.rotateSweeps(19, a, 19, b, 10);
  },
  makeReflector: (k, a, b) => k.makeReflector(123, a, 1) + k.makeReflector(61, b, 2),
  reflectComplex(k, a, b, c) {
    k.reflectComplex(9, 5, a, 1, 1.5, 0.25, b, 2, 18);
    k.reflectComplex(5, 9, a, -1, 1.5, 0.25, c, 18, 2);
  },
  reflect(k, a, b, c) {
    k.reflect(19, 5, a, 1.5, b, 1, 19);
    k.reflect(5, 19, a, 1.5, c, 19, 1);
  },
  chaseBulge: (k, a, b) => k.chaseBulge(11, a, 11, b, 11, 1, 9, 0.5, 0.25, 1.5),
  swapRows(k, a, b, _, heap) {
    new Int32Array(heap.buffer, b * heap.BYTES_PER_ELEMENT, 4).set([7, 3, 20, 3]);
    k.swapRows(4, b * heap.BYTES_PER_ELEMENT, 5, a, 21);
  },
};

const SIGNAL = {
  pass: (k, a, b, c) =>
    [2, 3, 4, 5].forEach((radix) => k.pass(radix, 60 / radix / 3, 3, ...(radix % 2 ? [b, a] : [a, b]), c, 3)),
  modulate: (k, a, b, c) => k.modulate(5, 12, a, b, c, -1),
  filter: (k, a, b, c) => k.filter(16, a, 16, b, 20, 6, c),
};

describe('high in memory', () => {
  const memories = {};
  before(function () {
    try {
      memories.own = new WebAssembly.Memory({ initial: PAGES });
      memories.shared = new WebAssembly.Memory({ initial: PAGES, maximum: 65536, shared: true });
    } catch {
      this.skip();
    }
  });
  after(() => Object.keys(memories).forEach((key) => delete memories[key]));

  for (const [title, module, Heap, jobs, memory = 'own'] of [
    ['double', dense.double, Float64Array, DENSE],
    ['single', dense.single, Float32Array, DENSE],
    ['shared double', shared.double, Float64Array, DENSE, 'shared'],
    ['shared single', shared.single, Float32Array, DENSE, 'shared'],
    ['signal', signal.double, Float64Array, SIGNAL],
  ]) {
    it(`each ${title} kernel gives the bits that it gives low down`, () => {
      const kernels = instantiate(module, memories[memory]);
      const exported = Object.keys(kernels).filter((name) => name !== 'memory');
      expect(Object.keys(jobs)).to.have.members(exported);

      const heap = new Heap(memories[memory].buffer);
      const start = Heap.from({ length: 3 * GAP }, seededRandom(1)).map((x, k) => (k % 3 ? x : -x) / 3);
      const outcome = (job, at) => {
        heap.set(start, at);
        const result = job(kernels, at, at + GAP, at + 2 * GAP, heap);
        return [result, ...heap.subarray(at, at + 3 * GAP)].join();
      };
      // The line falls within each operand in turn, and then the job ends on the last byte.
      const line = LINE / Heap.BYTES_PER_ELEMENT;
      const places = [0, 2, 16, 62, GAP].flatMap((slots) => [0, 1, 2].map((k) => line - k * GAP - slots));
      for (const [name, job] of Object.entries(jobs)) {
        const low = outcome(job, 1 << 20);
        expect(low, `${name} does something`).not.to.equal(outcome(() => {}, 1 << 20));
        for (const at of [...places, heap.length - 3 * GAP])
          expect(outcome(job, at) === low, `${name} at slot ${at}`).to.be.true;
      }
    });
  }

  describe('a vector longer than 2 GB', () => {
    const [x, n] = [1 << 17, LINE / 8 + 11];

    it('is not taken for an empty one, so each kernel runs on to the end of a small memory', () => {
      const memory = new WebAssembly.Memory({ initial: 32 });
      const k = instantiate(dense.double, memory);
      // A factor of zero may be passed over.
      new Float64Array(memory.buffer).fill(1, 0, 4);
      const calls = [
        () => k.dot(n, x, x),
        () => k.maxAbs(n, x),
        () => k.sumAbs(n, x),
        () => k.axpy(n, 1, x, x),
        () => k.divide(n, x, 2),
        () => k.accumulateMaxAbs(n, x, 1, x),
        () => k.multiplyByFactors(n, x, x, 1, x),
        () => k.addColumns(n, 4, 1, x, 0, 0, 1, x),
        () => k.dotColumns(n, 4, 1, x, 0, x, 0, 1),
        () => k.subtractImagePrecisely(n, 1, x, 0, 0, x, x),
        () => k.rotateSweeps(n, x, 0, 0, 2),
      ];
      for (const call of calls)
        expect(call, String(call)).to.throw(WebAssembly.RuntimeError, /out of bounds/);
    });

    // It takes 2 GB of real memory.
    (DEEP ? it : it.skip)('is read and written to its end', () => {
      const memory = new WebAssembly.Memory({ initial: PAGES });
      const [kernels, heap] = [instantiate(dense.double, memory), new Float64Array(memory.buffer)];
      [heap[x], heap[x + n - 1]] = [3, -4];
      expect([kernels.dot(n, x, x), kernels.maxAbs(n, x), kernels.sumAbs(n, x)]).to.eql([25, 4, 7]);
      const [factors, sums] = [1000, 2000];
      heap.fill(1, factors, factors + 4);
      const steps = [
        [() => kernels.axpy(n, 1, x, x), 6, -8],
        [() => kernels.divide(n, x, 2), 3, -4],
        [() => kernels.accumulateMaxAbs(n, x, 1, x), 3, 4],
        [() => kernels.multiplyByFactors(n, x, x, 1, x), 9, 16],
        [() => kernels.addColumns(n, 4, 1, x, 0, factors, 1, x), 45, 80],
      ];
      for (const [step, ...ends] of steps) {
        step();
        expect([heap[x], heap[x + n - 1]], String(step)).to.eql(ends);
      }
      kernels.dotColumns(n, 4, 1, x, 0, x, sums, 1);
      expect([...heap.subarray(sums, sums + 4)]).to.eql(Array(4).fill(45 * 45 + 80 * 80));
    });
  });
});
