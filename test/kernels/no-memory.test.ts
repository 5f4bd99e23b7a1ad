// Each case runs in a process of its own, since a refusal is remembered.
import { spawnSync } from 'node:child_process';
import { expect } from 'chai';

const PRELUDE = `
  const { backend, setBackend, MatrixXd, VectorXd } = await import('cofactor');
  const { fft, convolve } = await import('cofactor/signal');
  const { useThreads } = await import('cofactor/threads');
  const outcome = (job) => { try { return job(); } catch (error) { return error.name; } };
  const jobs = {
    product: () => MatrixXd.ones(70, 70).mul(MatrixXd.ones(70, 70)).get(3, 4),
    inverse: () => MatrixXd.identity(40, 40).mul(4).inverse().sum(),
    expression: () => VectorXd.ones(500).array().mul(4).sqrt().sum(),
    fft: () => fft(VectorXd.ones(64)).get(0).re,
    filter: () => convolve(VectorXd.ones(64), VectorXd.ones(3)).sum(),
  };
  const all = () => Object.values(jobs).map(outcome);

  // After refuse(name, when), WebAssembly's constructor of that name fails as it does without memory.
  let refusals = 0;
  const refuse = (name, when = () => true) => {
    const real = WebAssembly[name];
    WebAssembly[name] = new Proxy(real, {
      construct(_, args) {
        if (!when(...args)) return new real(...args);
        refusals++;
        throw new RangeError('WebAssembly.' + name + '(): could not allocate memory');
      },
    });
    return () => void (WebAssembly[name] = real);
  };
`;

const ANSWERS = [70, 10, 1000, 64, 192];

/** What the function body `code` returns, in a process that `launcher` starts. */
function run(code, { launcher = [], beforeImport = '' } = {}) {
  const program = `${beforeImport} ${PRELUDE} console.log(JSON.stringify(await (async () => { ${code} })()))`;
  const [command, ...args] = [...launcher, process.execPath, '--input-type=module', '-e', program];
  const { stdout, stderr } = spawnSync(command, args, { encoding: 'utf8', timeout: 60000 });
  expect(stderr).to.equal('');
  return JSON.parse(stdout);
}

describe('when memory cannot be had', () => {
  it('a limit on the address space leaves the portable kernels, and a LimitError past it', function () {
    const limited = ['sh', '-c', 'ulimit -v 8000000 && exec "$@"', 'sh'];
    const probe = spawnSync(limited[0], [
      ...limited.slice(1),
      process.execPath,
      '-p',
      'try { new WebAssembly.Memory({ initial: 1 }) } catch { "refused" }',
    ]);
    if (String(probe.stdout).trim() !== 'refused') this.skip();
    const code = `return [backend(), all(), outcome(() => setBackend('wasm-simd')), await useThreads(2),
      outcome(() => MatrixXd.zero(32768, 32768))]`;
    const [name, answers, asked, { threads, reason }, huge] = run(code, { launcher: limited });
    expect([name, answers, asked, threads, huge]).to.eql([
      'portable',
      ANSWERS,
      'DomainError',
      1,
      'LimitError',
    ]);
    expect(reason).to.match(/memory/);
  });

  for (const [name, first] of [
    ['Memory', 'product'],
    ['Memory', 'expression'],
    ['Instance', 'inverse'],
    ['Instance', 'fft'],
  ]) {
    it(`${first} goes on without a WebAssembly.${name}, which is asked for once, until setBackend`, () => {
      // The transform finds the dense kernels made, and is refused its own within the job.
      const code = `const before = backend(); ${first === 'fft' ? 'jobs.product();' : ''}
        const relent = refuse('${name}');
        jobs.${first}();
        const during = [backend(), all(), all(), refusals];
        relent();
        setBackend('wasm-simd');
        return [before, during, all(), backend()]`;
      expect(run(code)).to.eql(['wasm-simd', ['portable', ANSWERS, ANSWERS, 1], ANSWERS, 'wasm-simd']);
    });
  }

  it('one thread serves if shared memory is refused, at the start or after a large job', () => {
    const code = `const relent = refuse('Memory', ({ shared }) => shared);
      const { reason } = await useThreads(2);
      relent();
      const { threads } = await useThreads(2);
      refuse('Memory', ({ shared }) => shared);
      // Its failure ends the job early, once the arena has grown past what is kept.
      const large = outcome(() => MatrixXd.zero(3600, 3600).set(0, 0, NaN).partialPivLu());
      return [reason, threads, large, refusals, all(), backend()]`;
    const [reason, ...rest] = run(code);
    expect(reason).to.match(/no memory to share/);
    expect(rest).to.eql([2, 'NonFiniteError', 2, ANSWERS, 'wasm-simd']);
  });

  it('an arena takes no more than it must, and then gives a LimitError', () => {
    const code = `const { grow } = WebAssembly.Memory.prototype;
      WebAssembly.Memory.prototype.grow = function (pages) {
        if (this.buffer.byteLength + 65536 * pages > 11e6) throw new RangeError('Maximum memory size exceeded');
        return grow.call(this, pages);
      };
      refuse('Memory', ({ initial }) => 65536 * initial > 11e6);
      const sum = (n) => outcome(() => convolve(VectorXd.ones(n), VectorXd.ones(3)).sum());
      return [sum(4e5), sum(5.5e5), sum(1e6), all()]`;
    expect(run(code)).to.eql([1.2e6, 1.65e6, 'LimitError', ANSWERS]);
  });

  it('a large decomposition starts on enough memory, and so detaches no buffer', () => {
    const code = `jobs.product();
      WebAssembly.Memory.prototype.grow = () => { throw new RangeError('grown'); };
      return MatrixXd.identity(900, 900).mul(4).inverse().sum()`;
    expect(run(code)).to.equal(225);
  });

  it('copies, tables of transforms and the contents of files are a LimitError', () => {
    const beforeImport = `let most = Infinity;
      const check = (bytes) => { if (bytes > most) throw new RangeError('Array buffer allocation failed'); };
      for (const real of [Uint8Array, Float64Array]) {
        const { slice, BYTES_PER_ELEMENT } = real.prototype;
        real.prototype.slice = function (from = 0, to = this.length) {
          return check((to - from) * BYTES_PER_ELEMENT), slice.call(this, from, to);
        };
        globalThis[real.name] = new Proxy(real, {
          construct: (_, args) => (typeof args[0] === 'number' && check(args[0] * BYTES_PER_ELEMENT), new real(...args)),
        });
      }`;
    // The result of the transform fits, and its table of roots does not.
    const code = `const io = await import('cofactor/io');
      const { rfft } = await import('cofactor/signal');
      const m = VectorXd.ones(5000);
      const [npy, stored, packed] = [io.formatNpy(m), io.formatNpz({ m }), io.formatNpz({ m }, { compress: true })];
      most = 3e4;
      return [() => m.clone(), () => m.add(m), () => rfft(m.head(3000)), () => io.formatNpy(m), () => io.formatNpz({ m }),
        () => io.parseNpy(npy), () => io.parseNpz(stored), () => io.parseNpz(packed)].map(outcome)`;
    expect(run(code, { beforeImport })).to.eql(Array(8).fill('LimitError'));
  });
});
