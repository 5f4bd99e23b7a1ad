// Products at the limits of memory.
import { expect } from 'chai';
import { Float64, LimitError, MatrixXd } from '../../lib/index.js';
import { installed } from '../../lib/kernels/accelerator.js';
import { Arena } from '../../lib/kernels/arena.js';
import { onEachBackend } from '../support/backends.js';
import { random } from '../support/matrices.js';

/** Runs `job` with arenas that end at `most` bytes past where it starts. */
function withRoomFor(most, job) {
  const { take } = Arena.prototype;
  let start;
  Arena.prototype.take = function (bytes) {
    start ??= this.next;
    if (this.next + bytes - start > most) throw new LimitError('no room');
    return take.call(this, bytes);
  };
  try {
    job();
  } finally {
    Arena.prototype.take = take;
  }
}

onEachBackend('a product that runs out of memory', () => {
  afterEach(() => delete installed.blas);

  for (const [name, blas] of [
    ['alone', undefined],
    ['when a native library declines', { addProduct: () => false }],
  ]) {
    it(`changes nothing, ${name}`, () => {
      installed.blas = blas;
      for (const [m, k, n] of [
        [70, 50, 40],
        [1100, 20, 60],
      ]) {
        const [a, b, before] = [random(Float64, m, k), random(Float64, k, n), random(Float64, m, n)];
        for (const beta of [0, 1, 3]) {
          const c = before.clone();
          let most = 1000;
          for (; ; most *= 1.5) {
            try {
              withRoomFor(most, () => c.setProduct(a, b, { beta }));
              break;
            } catch (error) {
              expect(error).to.be.instanceOf(LimitError);
              expect(c.equals(before)).to.equal(true);
            }
          }
          expect(most).to.be.above(1000);
          expect(c.isApprox(a.mul(b).add(before.mul(beta)))).to.equal(true);
        }
      }
    });
  }
});

describe('a product of a matrix that lies past slot 2³¹ of its array', () => {
  it('has the same bits as anywhere else', function () {
    let array;
    try {
      // Pages that are never touched cost nothing, where the system lends them.
      array = new Float64Array(2 ** 31 + 1000);
    } catch {
      this.skip();
    }
    const [a, x] = [random(Float64, 30, 30), random(Float64, 30, 1)];
    const high = MatrixXd.wrap(array, 30, 30, { offset: 2 ** 31 - 100 }).assign(a);
    expect(high.mul(x).toFlat()).to.eql(a.mul(x).toFlat());
  });
});
