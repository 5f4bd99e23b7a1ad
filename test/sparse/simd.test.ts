// The kernels of `assembly/sparse`, beside the plain loops, which the other tests hold to the dense calls.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { backend, Float32, Float64, seededRandom, setBackend } from '../../lib/index.js';
import { addTimesVector } from '../../lib/linalg/sparse/times-vector.js';
import { SparseMatrix } from '../../lib/sparse/index.js';
import { seeded } from '../support/depth.js';
import { random } from '../support/matrices.js';

function on(name, job) {
  const previous = backend();
  setBackend(name);
  try {
    return job();
  } finally {
    setBackend(previous);
  }
}

/** With a high `skew`, the first columns are longer than a stretch and long runs of the others are empty. */
function triplets(rows, cols, count, skew, seed) {
  const rng = seededRandom(seed);
  const list = (draw) => Array.from({ length: count }, draw);
  return {
    i: list(() => Math.floor(rows * rng())),
    j: list(() => Math.floor(cols * rng() ** skew)),
    values: list(() => (rng() < 0.1 ? -0 : rng() - 0.5)),
  };
}

describe('the sparse kernels in WebAssembly', () => {
  it('give the bits of the plain loops', () => {
    const side = fc.constantFrom(1, 40, 700, 9000, 30_000);
    const [skews, scalars] = [fc.constantFrom(1, 40), fc.constantFrom(Float64, Float32)];
    fc.assert(
      fc.property(
        side,
        side,
        fc.integer({ min: 500, max: 20_000 }),
        skews,
        scalars,
        fc.nat(),
        (rows, cols, count, skew, scalar, seed) => {
          const [first, second] = [
            triplets(rows, cols, count, skew, seed),
            triplets(cols, 30, 2000, 1, seed),
          ];
          const [x, z] = [random(scalar, cols, 1), random(scalar, 1, rows)];
          const results = () => {
            const a = SparseMatrix.fromTriplets(rows, cols, first, { scalar });
            const b = SparseMatrix.fromTriplets(cols, 30, second, { scalar });
            const sum = Float64Array.from(z.data());
            addTimesVector(a.compressed, Float64Array.from(x.data()), sum);
            return [a.toCsc(), a.mul(b).toCsc(), a.mul(x).data(), z.mul(a).data(), sum];
          };
          assert.deepEqual(on('wasm-simd', results), on('portable', results));
        },
      ),
      seeded(20),
    );
  });

  it('go on in a larger memory', () => {
    const n = 400_000;
    const i = Int32Array.from({ length: n }, (_, k) => (7 * k) % n);
    const a = SparseMatrix.fromTriplets(n, n, { i, j: i, values: Float64Array.from(i) });
    assert.equal(a.mul(a.diagonal()).get(n - 1), (n - 1) ** 2);
    assert.equal(a.trace(), (n * (n - 1)) / 2);
  });
});
