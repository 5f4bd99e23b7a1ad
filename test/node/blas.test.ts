import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { expect } from 'chai';
import { backend, DomainError, MatrixXd, setBackend } from '../../lib/index.js';
import { installed } from '../../lib/kernels/accelerator.js';
import { useBlas } from '../../lib/node/index.js';
import { kernelSuite } from '../kernels/suite.js';

/**
 * The OpenBLAS routines that a large LU calls through a stand-in for koffi. Like koffi, it fixes its stack at the
 * first load. If `lax`, it goes on taking settings after that, as 3.2.0 to 3.3.3 do.
 */
function routinesCalled({ lax, loadedBefore }) {
  let settings = { sync_stack_size: 1 << 20 };
  let stack = loadedBefore ? settings.sync_stack_size : undefined;
  const called = new Set();
  const func = (name) => () => {
    if (name.includes('getrf')) expect(stack, 'the stack under getrf').to.be.at.least(16 << 20);
    called.add(name);
    return 'OpenBLAS';
  };
  const exports = {
    config(wanted) {
      if (wanted && stack && !lax) throw new Error('the settings are fixed');
      return (settings = wanted ?? settings);
    },
    load() {
      stack ??= settings.sync_stack_size;
      return { func };
    },
  };
  const { cache, resolve } = createRequire(import.meta.url);
  const [real, { blas }] = [cache[resolve('koffi')], installed];
  cache[resolve('koffi')] = { exports, loaded: true };
  try {
    useBlas();
    MatrixXd.identity(300, 300).partialPivLu();
    return [...called].filter((name) => name !== 'openblas_get_config');
  } finally {
    if (real) cache[resolve('koffi')] = real;
    else delete cache[resolve('koffi')];
    installed.blas = blas;
    setBackend('wasm-simd');
  }
}

describe('useBlas', () => {
  it('sends LU to OpenBLAS only on a stack that is sure to hold it, and products always', () => {
    expect(routinesCalled({ lax: false, loadedBefore: false })).to.eql(['dgetrf_']);
    expect(routinesCalled({ lax: false, loadedBefore: true })).to.eql(['cblas_dgemm']);
    expect(routinesCalled({ lax: true, loadedBefore: true })).to.eql(['cblas_dgemm']);
  });

  it('says what to install, and leaves the back end', () => {
    expect(() => useBlas({ path: './no-such-library.so' })).to.throw(DomainError, /install/);
    expect(backend()).to.equal('wasm-simd');
  });

  describe('the kernels (blas)', () => {
    before(function () {
      try {
        useBlas();
      } catch (error) {
        // CI installs OpenBLAS, so there its absence is a failure.
        if (process.env.COFACTOR_CI) throw error;
        this.skip();
      }
      expect(backend()).to.equal('blas');
    });
    after(() => setBackend('wasm-simd'));
    kernelSuite();

    it('factor in a program that has used koffi before', () => {
      const code = `const koffi = (await import('node:module')).createRequire(import.meta.url)('koffi');
        try { koffi.load('./no-such-library.so'); } catch {}
        const [{ MatrixXd }, { useBlas }] = [await import('cofactor'), await import('cofactor/node')];
        useBlas(); const a = MatrixXd.ones(300, 300).add(MatrixXd.identity(300, 300));
        console.log(a.determinant(), a.llt().matrixL().diagonal().prod() ** 2, a.singularValues().get(0))`;
      const { stdout } = spawnSync(process.execPath, ['--input-type=module', '-e', code], {
        encoding: 'utf8',
      });
      expect(stdout.split(' ').map((text) => Number(text).toFixed(8))).to.eql(Array(3).fill('301.00000000'));
    });
  });
});
