import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import { Complex64, DomainError, Float64 } from '../../lib/index.js';
import { useThreads } from '../../lib/threads/index.js';
import { FLOATS, random } from '../support/matrices.js';

function run(code) {
  const imports = "import { MatrixXd } from 'cofactor'; import { useThreads } from 'cofactor/threads';";
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--input-type=module', '-e', imports + code],
    { encoding: 'utf8', timeout: 60_000 },
  );
  expect(status, stderr).to.equal(0);
  return stdout.trim();
}

describe('threads', () => {
  after(() => useThreads(1));

  it('give the same bits at every count', async () => {
    // Their products of a matrix and a vector are shared too.
    const reductions = () =>
      [random(Float64, 470, 470), random(Complex64, 240, 240)].flatMap((a) => [
        a.add(a.adjoint()).selfAdjointEigen({ vectors: false }).eigenvalues(),
        a.singularValues(),
      ]);
    // Divide and conquer, and early deflation.
    const vectors = (a) => [
      a.add(a.adjoint()).selfAdjointEigen().eigenvectors(),
      a.svd().matrixV(),
      a.eigen().eigenvectors(),
    ];
    const compute = () =>
      FLOATS.flatMap((scalar) => {
        const [a, long] = [random(scalar, 330, 330), random(scalar, 1100, 70, 2, 'RowMajor')];
        const gram = a.mul(a.adjoint()).add(a.clone().setIdentity());
        return [
          gram,
          long.mul(long.adjoint()),
          long.adjoint().mul(long),
          a.inverse(),
          gram.llt().matrixL(),
          a.householderQr().matrixQ(),
        ];
      })
        .concat(reductions(), vectors(random(Float64, 200, 200)))
        .map((m) => Buffer.from(m.data().buffer));
    const alone = compute();
    for (const count of [2, 3]) {
      expect(await useThreads(count)).to.eql({ threads: count });
      compute().forEach((bytes, k) => expect(bytes.equals(alone[k]), `result ${k}`).to.be.true);
    }
  });

  it('refuse a count that is none', async () => {
    for (const count of [0, 1.5, 1e6])
      expect(await useThreads(count).catch((error) => error)).to.be.instanceOf(DomainError);
  });

  it('sleep when idle, and let the process end', () => {
    const code = `await useThreads(3); MatrixXd.ones(300, 300).powm(2); await new Promise((r) => setTimeout(r, 300));
      const before = process.cpuUsage(); await new Promise((r) => setTimeout(r, 500)); console.log(process.cpuUsage(before).user < 150_000)`;
    expect(run(code)).to.equal('true');
  });

  it('give an error or a finished result when a worker dies, and go on', () => {
    // The worker is ended when the main thread has done its first piece.
    const code = `const { prototype } = process.getBuiltinModule('node:worker_threads').Worker, { unref } = prototype, { add } = Atomics;
      let worker; prototype.unref = function () { worker = this; unref.call(this); };
      await useThreads(2); Atomics.add = (...args) => { worker.terminate(); return add(...args); };
      const m = MatrixXd.ones(1100, 1100); 
      const works = () => m.mul(m).array().eq(1100).all();
      try { console.log(works()); } catch (error) { console.log(error.name); } console.log(works())`;
    expect(run(code)).to.match(/^(true|CofactorError)\ntrue$/);
  });

  it('go on with fresh memory after a huge job', () => {
    const code = `await useThreads(2); const a = MatrixXd.random(200_000, 70);
      console.log([1, 2].map(() => a.householderQr().solve(a.col(0)).x.toFixed(6)).join())`;
    expect(run(code)).to.equal('1.000000,1.000000');
  });

  it('say why one thread serves', () => {
    expect(
      run('globalThis.crossOriginIsolated = false; console.log(JSON.stringify(await useThreads(2)))'),
    ).to.match(/"threads":1.*cross-origin isolated/);
  });
});
