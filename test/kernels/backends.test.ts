import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { backend, DomainError, setBackend } from '../../lib/index.js';
import * as shared from '../../lib/kernels/generated/dense-shared.js';
import * as signal from '../../lib/kernels/generated/signal.js';
import { onEachBackend } from '../support/backends.js';
import { kernelSuite } from './suite.js';

onEachBackend('the kernels', kernelSuite);

const run = (code, ...flags) =>
  spawnSync(process.execPath, [...flags, '--input-type=module', '-e', code], {
    encoding: 'utf8',
  }).stdout.trim();

describe('the back end', () => {
  it('is SIMD by default, and stays when a name is refused', () => {
    expect(() => setBackend('gpu')).to.throw(DomainError, /wasm-simd/);
    expect(backend()).to.equal('wasm-simd');
  });

  it('is portable without WebAssembly', () => {
    const code = `delete globalThis.WebAssembly; const { backend, MatrixXd } = await import('cofactor');
      console.log(backend(), MatrixXd.identity(40, 40).mul(4).inverse().array().sqrt().sum())`;
    expect(run(code)).to.equal('portable 20');
  });

  it('comes without the code or the WebAssembly of tensors, signals and threads', () => {
    const graph = (file) => {
      const text = readFileSync(`dist/${file}`, 'utf8');
      return text + [...text.matchAll(/from "\.\/(.*)"/g)].map(([, name]) => graph(name)).join('');
    };
    const marks = { 'tensor.js': 'batchMul', 'signal.js': signal.double, 'threads.js': shared.double };
    for (const [entry, mark] of Object.entries(marks))
      expect(
        [entry, 'index.js'].map((file) => graph(file).includes(JSON.stringify(mark).slice(1, -1))),
      ).to.eql([true, false]);
  });

  it('is never compiled for 4×4 matrices', () => {
    const code = `let compiled = 0; WebAssembly.Module = class extends WebAssembly.Module { constructor(b) { super(b); compiled++; } };
      const { Matrix4d, MatrixXd } = await import('cofactor'); const m = Matrix4d.random();
      m.mul(m).inverse().svd().solve(m).expm().array().exp().eval().eigen(); m.mul(1e100).solve(m); m.householderQr().matrixQ();
      const before = compiled; MatrixXd.ones(50, 50).powm(2); console.log(before, compiled > 0)`;
    expect(run(code)).to.equal('0 true');
  });
});
