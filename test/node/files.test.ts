import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import * as lib from '../../lib/index.js';
import { formatNpz } from '../../lib/io/index.js';
import { load, loadTable, save } from '../../lib/node/index.js';
import { SparseMatrix } from '../../lib/sparse/index.js';
import { dataPath, itWithData } from '../support/data.js';
import { random, Rational } from '../support/matrices.js';

describe('files', () => {
  const m = random(lib.Float64, 30, 20);
  let folder;
  const at = (name) => join(folder, name);
  const written = (name, contents) => (writeFileSync(at(name), contents), at(name));
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'cofactor-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  it('go out and come back by extension', () => {
    for (const name of ['csv', 'TSV', 'txt', 'Dat', 'mtx', 'npy', 'npz', 'json'].flatMap((end) => [
      `m.${end}`,
      `m.v2.${end}.GZ`,
    ])) {
      save(at(name), m);
      expect(load(at(name)).equals(m), name).to.be.true;
    }
    expect(load(written('two.npz', formatNpz({ a: m, b: m.row(0) })), { name: 'b' }).rows).to.equal(1);
    expect(() => load(at('two.npz'))).to.throw(lib.ParseError, /"a", "b".*name/);
  });

  it('give a whole table, or emit its warnings about lines that could be data', () => {
    const path = written('cats.csv', `Notes\nmeasure,x\nTotal,10\n${'# of cats,4\n'.repeat(12)}`);
    const [emitted, { emitWarning }] = [[], process];
    process.emitWarning = (...given) => emitted.push(given.join(' '));
    try {
      const { matrix, names, warnings } = loadTable(path, { columns: ['x'] });
      expect([matrix.toFlat(), names, warnings.length]).to.eql([[10], ['x'], 13]);
      expect(load(path, { columns: ['x'], comment: '' }).rows).to.equal(13);
      expect(emitted).to.eql([]);
      load(path, { columns: ['x'] });
    } finally {
      process.emitWarning = emitWarning;
    }
    expect(emitted).to.have.length(11);
    expect(emitted[0]).to.match(/cats\.csv: line 4: .*comment: ''.* CofactorWarning$/);
    expect(emitted[10]).to.include('2 more');
    save(at('m.npy'), m);
    expect([loadTable(at('m.npy')), loadTable(at('m.npy')).warnings]).to.eql([
      { matrix: m, names: undefined },
      [],
    ]);
  });

  it('name the file and the cause', () => {
    expect(() => load(at('none.csv')))
      .to.throw(lib.CofactorError, /none\.csv.*no such file/)
      .with.property('code', 'ENOENT');
    expect(() => load(at('m.xlsx'))).to.throw(lib.DomainError, /\.csv/);
    expect(() => load(written('cut.csv.gz', gzipSync('1,2\n'.repeat(999)).subarray(0, 25)))).to.throw(
      lib.ParseError,
      /cut off/,
    );
    expect(() => load(written('bomb.csv.gz', gzipSync(Buffer.alloc(5e6))), { maxBytes: 1e6 })).to.throw(
      lib.LimitError,
      /maxBytes/,
    );
  });

  it('may be several gzip files joined, within the limit', () => {
    const path = written('joined.csv.gz', Buffer.concat(Array(30).fill(gzipSync('1,2\n'.repeat(100)))));
    expect(load(path).rows).to.equal(3000);
    expect(() => load(path, { maxBytes: 5000 })).to.throw(lib.LimitError);
  });

  it('may be gzip padded with zeros, and lose nothing that follows them', () => {
    const part = gzipSync('1,2\n'.repeat(100));
    for (const padding of [1, 2, 3, 4, 9, 512, 10_240].map((length) => Buffer.alloc(length))) {
      const joined = (...parts) => written('padded.csv.gz', Buffer.concat(parts));
      expect(load(joined(part, padding)).rows).to.equal(100);
      expect(load(joined(part, padding, part, part, padding), { maxBytes: 1200 }).rows).to.equal(300);
      expect(() => load(at('padded.csv.gz'), { maxBytes: 1199 })).to.throw(lib.LimitError);
      expect(() => load(joined(part, padding, Buffer.from('3,4\n')))).to.throw(lib.ParseError, /damaged/);
      expect(() => load(joined(part.subarray(0, -9), padding))).to.throw(lib.ParseError, /damaged/);
    }
  });

  it('take an option that is undefined as one left out', () => {
    const keys = `scalar maxCoefficients maxBytes name names delimiter decimal header headerRows skipRows comment
      columns missing missingValues emptyRows`;
    const options = Object.fromEntries(keys.split(/\s+/).map((key) => [key, undefined]));
    for (const end of ['csv', 'tsv', 'txt', 'dat', 'mtx', 'npy', 'npz', 'json', 'tsv.gz']) {
      save(at(`given.${end}`), m, options);
      save(at(`plain.${end}`), m);
      expect(readFileSync(at(`given.${end}`)).equals(readFileSync(at(`plain.${end}`))), end).to.be.true;
      expect(load(at(`given.${end}`), options).equals(m), end).to.be.true;
    }
  });

  it('stay whole when a save fails, and keep their mode when it works', () => {
    chmodSync(written('old.csv', '1\n'), 0o600);
    mkdirSync(at('folder.csv'));
    expect(() => save(at('old.csv'), new lib.Matrix(1, 1, { scalar: Rational }))).to.throw(lib.ScalarError);
    expect(() => save(at('folder.csv'), m)).to.throw(lib.CofactorError, /folder/);
    expect([readFileSync(at('old.csv'), 'utf8'), readdirSync(folder).sort()]).to.eql([
      '1\n',
      ['folder.csv', 'old.csv'],
    ]);
    save(at('old.csv'), m);
    if (process.platform !== 'win32') expect(statSync(at('old.csv')).mode & 0o777).to.equal(0o600);
  });

  describe('npm start', () => {
    const start = (...args) =>
      spawnSync(process.execPath, ['examples/solve.js', ...args], { encoding: 'utf8' });
    const expectRefusal = (path, message) => {
      const { status, stderr } = start(path);
      expect([status, stderr.trim().split('\n').length]).to.eql([1, 1]);
      expect(stderr).to.match(message);
    };

    it('solves a truss that balances', () => {
      const { stdout } = start();
      expect(stdout)
        .to.match(/reactions +495\.000 \+ 495\.000 kN/)
        .and.match(/method +sparse Cholesky\nfill +[\d,]+ entries/)
        .and.include('wasm-simd');
      expect(/top chord +(\S+) kN \(statics: (\S+) kN/.exec(stdout).slice(1)).to.eql(['-8333.3', '-8333.3']);
    });

    it('solves and fits files', () => {
      expect(start(written('a.csv', '2,0\n0,4'), written('b.txt', '2\n2')).stdout).to.match(/x +1 0\.5\n/);
      expect(start(written('tall.csv', '1\n1'), written('b.csv', '1\n3')).stdout).to.match(
        /least squares[^]*x +2\n/,
      );
    });

    it('reads a coordinate file as sparse, at a size that no dense matrix has', () => {
      save(at('chain.mtx.gz'), SparseMatrix.fromDiagonals(50_000, 50_000, { 0: 4, 1: -1, '-1': -2 }));
      const { stdout } = start(at('chain.mtx.gz'));
      expect(stdout).to.match(/method +sparse LU\nfill +199,998 entries[^]*\nx +1 1 1/);
      expect(Number(/backward error.*= (\S+)/.exec(stdout)[1])).to.be.below(1e-15);
    });

    it('refuses in one line', () => {
      expectRefusal(at('none.mtx'), /no such file/);
      expectRefusal(written('cut.mtx', '%%MatrixMarket matrix array real general\n2 2\n1\n'), /cut off/);
    });

    itWithData('names the cause for a singular matrix, and takes a complex one', () => {
      expectRefusal(dataPath('mtx/fidapm05.mtx'), /singular/);
      expect(start(dataPath('mtx/young1c.mtx')).stdout).to.include('Complex128');
    });
  });
});
