import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import * as lib from '../../lib/index.js';
import {
  formatMat,
  formatNpy,
  formatNpz,
  formatSparseNpz,
  parseMat,
  parseNpz,
  parseSparseNpz,
} from '../../lib/io/index.js';
import { load, loadSparse, save } from '../../lib/node/index.js';
import { BUILTIN_SCALARS } from '../../lib/scalar/builtin.js';
import { SparseMatrix } from '../../lib/sparse/index.js';
import { Tensor } from '../../lib/tensor/index.js';
import { dataPath, itWithData } from '../support/data.js';
import { seeded } from '../support/depth.js';
import { FLOATS, numbersOf, random } from '../support/matrices.js';

const { complex, Complex128, Float64, LimitError, Matrix, ParseError } = lib;
const STORED = { scalar: 'stored' } as const;
const fixtureUrl = (name) => new URL(`fixtures/${name}`, import.meta.url);
const fixture = (name) => readFileSync(fixtureUrl(name));
const refuses = (call, type, message) =>
  assert.throws(
    call,
    (error: Error) => error instanceof type && (assert.match(error.message, message), true),
  );
const summary = (value) => [
  value instanceof SparseMatrix,
  value.scalar.name,
  (value.toDense?.() ?? value).toArray(),
];
const octave = (type, body) => Buffer.from(`# name: x\n# type: ${type}\n${body}\n`);
const thinned = (scalar, rows, cols, seed) =>
  SparseMatrix.fromDense(
    random(scalar, rows, cols, seed).map((value, i, j) => ((i + 2 * j + seed) % 3 ? 0 : value)),
    { scalar },
  );

/** Level 5 by hand, with the high byte first. */
const words = (...values: number[]) => Buffer.from(Int32Array.from(values).buffer).swap32();
const element = (type, ...parts: Buffer[]) => {
  const data = Buffer.concat(parts);
  return Buffer.concat([words(type, data.length), data, Buffer.alloc(type === 15 ? 0 : -data.length & 7)]);
};
const array = (flags, shape, ...parts: Buffer[]) =>
  element(14, element(6, words(flags, 0)), element(5, words(...shape)), words(0x10001, 0x78000000), ...parts);
const level5 = (...parts: Buffer[]) =>
  Buffer.concat([Buffer.from(`${'MATLAB'.padEnd(124)}\x01\0MI`), ...parts]);

describe('parseMat', () => {
  const z = (re, im = 0) => complex(re, im);
  const thin = (wrap) =>
    [
      [0, 5, 0, 0],
      [0, 0, 0, 0],
      [0, 6, 0, 0],
    ].map((row) => row.map(wrap));
  const level4 = {
    scalar: [false, 'Float64', [[1.5]]],
    plain: [
      false,
      'Float64',
      [
        [1, 2, 3],
        [4, NaN, -Infinity],
      ],
    ],
    wave: [
      false,
      'Complex128',
      [
        [z(1, 2), z(3)],
        [z(0.1), z(-0, -1)],
      ],
    ],
    empty: [false, 'Float64', []],
    thin: [true, 'Float64', thin(Number)],
    thinwave: [true, 'Complex128', thin((value) => z(0, value))],
    hollow: [
      true,
      'Float64',
      [
        [0, 0, 0],
        [0, 0, 0],
      ],
    ],
  };
  const later = {
    ...level4,
    truth: [false, 'Bool', [[true]]],
    mask: [
      false,
      'Bool',
      [
        [true, false],
        [false, true],
      ],
    ],
    short: [false, 'Int8', [[-3]]],
    long: [
      false,
      'Int64',
      [
        [1n, 2n],
        [3n, 2n ** 63n - 1n],
      ],
    ],
    rough: [false, 'Float32', [[Math.fround(0.1), 2]]],
    roughwave: [false, 'Complex64', [[z(0, 1)]]],
    cube: [false, 'Float64', [1, 2].map((i) => [0, 2, 4].map((j) => [i + j, i + j + 6]))],
    steps: [false, 'Float64', [[0, 0.1, 0.2, 0.3]]],
    down: [false, 'Float64', [[5, 3, 1]]],
    diagonal: [
      false,
      'Complex128',
      [
        [z(0, 2), z(0), z(0)],
        [z(0), z(0, 2), z(0)],
      ],
    ],
    swap: [
      false,
      'Float64',
      [
        [0, 0, 1],
        [1, 0, 0],
        [0, 1, 0],
      ],
    ],
    found: [false, 'Float64', [[1, 3]]],
    shared: [false, 'Float64', [[7, 8]]],
    thinmask: [true, 'Float64', thin((value) => Number(value > 5))],
  };
  const contents = (bytes) =>
    Object.fromEntries([...parseMat(bytes, STORED)].map(([name, value]) => [name, summary(value)]));

  for (const [form, expected] of Object.entries({ v4: level4, v6: later, v7: later, text: later }))
    it(`reads the numbers that Octave saves with -${form}, and nothing else`, () =>
      assert.deepEqual(contents(fixture(`octave-${form}.mat`)), expected));

  it('reads text with a byte-order mark and the line ends of Windows', () => {
    const windows = `\ufeff${fixture('octave-text.mat')
      .toString()
      .replace(/(?<!größe|decoy|decoy\n.*)\n/g, '\r\n')}`;
    assert.deepEqual(contents(Buffer.from(windows)), later);
  });

  it('reads the high byte first, numbers stored short, and spare room', () => {
    const narrow = array(0x806, [1, 2], element(3, Buffer.of(1, 0, 255, 255)), element(2, Buffer.of(3, 4)));
    for (const file of [level5(narrow), level5(element(15, deflateSync(narrow)), Buffer.alloc(99))])
      assert.deepEqual(contents(file).x, [false, 'Complex128', [[z(256, 3), z(-1, 4)]]]);
    const logical = array(
      0x205,
      [2, 1],
      element(5, words(1, 99)),
      element(5, words(0, 1)),
      element(9, Buffer.of(1, 0)),
    );
    assert.deepEqual(contents(level5(logical)).x, [true, 'Float64', [[0], [1]]]);
    assert.deepEqual(contents(Buffer.concat([words(1030, 1, 1, 0, 2), Buffer.of(120, 0, 1, 2)])).x[2], [
      [258],
    ]);
  });

  it('reads back what formatMat writes, bit for bit', () => {
    const sizes = fc.nat(20);
    fc.assert(
      fc.property(
        fc.constantFrom(...BUILTIN_SCALARS),
        fc.constantFrom(...FLOATS),
        sizes,
        sizes,
        fc.nat(99),
        (scalar, float, rows, cols, seed) => {
          const m = random(scalar, rows, cols, seed).transpose();
          const t = Tensor.zero([2, rows, 3], lib.Int16).assign(lib.sequence()).permute([1, 2, 0]);
          const a = thinned(float, rows, cols, seed);
          const read = parseMat(formatMat({ m, t, a }, { compress: seed % 2 === 0 }), STORED);
          assert.deepEqual(
            [...read.values()].map(summary),
            [m, t, a.cast(float.width === 2 ? Complex128 : Float64)].map(summary),
          );
          assert.deepEqual([read.get('m').rows, read.get('m').cols], [cols, rows]);
        },
      ),
      seeded(15),
    );
    assert.deepEqual(contents(formatMat({ v: Tensor.from([1, 2]) })).v[2], [[1], [2]]);
    assert.equal(parseMat(formatMat({})).size, 0);
    for (const name of ['', '_a', '2b', 'a b', 'größe', 'x'.repeat(64)])
      refuses(() => formatMat({ [name]: lib.Matrix2d.ones() }), lib.DomainError, /cannot name/);
  });

  it('drops no imaginary part, and names other formats', () => {
    refuses(() => parseMat(fixture('octave-v7.mat')), lib.ScalarError, /"diagonal".*scalar: Complex128/);
    const others = [
      [`${'MATLAB 7.3 MAT-file'.padEnd(124)}\0\x02IM`, /version 7\.3.*-v7/],
      ['\x89HDF\r\n', /HDF5.*-v7/],
      ['Octave-1-L\0', /binary.*-v7/],
      [' 1.0e+00 2.0e+00\n', /-ascii/],
      ['', /no MAT-file/],
    ];
    for (const [start, message] of others)
      refuses(() => parseMat(Buffer.from(start, 'latin1')), ParseError, message);
  });

  it('checks claims before it allocates', () => {
    const one = element(2, Buffer.of(1));
    refuses(() => parseMat(level5(array(6, [1e9, 1e9], one))), LimitError, /maxCoefficients/);
    refuses(() => parseMat(level5(array(6, [1e4, 1e4], one))), ParseError, /needs 100000000 numbers/);
    refuses(() => parseMat(level5(array(6, Array(65).fill(1), one))), LimitError, /axes/);
    refuses(() => parseMat(level5(element(15, deflateSync(words(14, 1e9))))), ParseError, /damaged/);
    refuses(
      () => parseMat(Buffer.concat([words(1000, 1e4, 1e4, 0, 2), Buffer.alloc(99)])),
      ParseError,
      /cut off/,
    );
    refuses(() => parseMat(octave('matrix', '# rows: 9999\n# columns: 9999\n1')), ParseError, /fewer/);
    refuses(() => parseMat(octave('range', '0 1e12 1')), LimitError, /maxCoefficients/);
    refuses(
      () => parseMat(octave('sparse matrix', '# nnz: 0\n# rows: 1\n# columns: 2000000000')),
      LimitError,
      /columns/,
    );
    refuses(
      () => parseMat(octave('diagonal matrix', '# rows: 1\n# columns: 200000000\n1')),
      LimitError,
      /maxBytes/,
    );
    const zeros = new Matrix(100, 100);
    assert.equal(parseMat(formatMat({ a: zeros }, { compress: true }), { maxBytes: 1e5 }).size, 1);
    refuses(
      () => parseMat(formatMat({ a: zeros, b: zeros }, { compress: true }), { maxBytes: 1e5 }),
      LimitError,
      /maxBytes/,
    );
  });

  it('refuses damage rather than give other numbers', () => {
    const stored = deflateSync(array(6, [1, 1], element(2, Buffer.of(1))), { level: 0 });
    stored[stored.length - 12] = 2;
    refuses(() => parseMat(level5(element(15, stored))), ParseError, /compressed data are damaged/);
    refuses(() => parseMat(level5(array(8, [1, 1], element(2, Buffer.of(200))))), ParseError, /damaged/);
    refuses(() => parseMat(octave('scalar', '1.25').subarray(0, -2)), ParseError, /cut off/);
    const faults = [
      ['int8 scalar', '200', /no Int8/],
      ['scalar', '1 2', /more/],
      ['permutation matrix', '# size: 2\n# orient: c\n1\n1', /no permutation/],
      ['sparse matrix', '# nnz: 1\n# rows: 1\n# columns: 1\n2 1 5', /damaged/],
      ['cell', '# rows: 1\n# columns: 1', /cut off/],
    ];
    for (const [type, body, message] of faults)
      refuses(() => parseMat(octave(type, body)), ParseError, message);
  });

  it('steps over any depth of nesting', () => {
    const deep = '# name: s\n# type: scalar struct\n# length: 1\n'.repeat(20_000);
    const file = Buffer.concat([Buffer.from(deep), octave('scalar', '1'), octave('scalar', '2')]);
    assert.deepEqual(contents(file), { x: [false, 'Float64', [[2]]] });
  });

  itWithData('reads the files of MATLAB itself', () => {
    const grid = [
      [1, 2, 3, 4, 5],
      [2, 0, 0, 0, 0],
      [3, 0, 0, 0, 0],
    ];
    const angles = [Array.from({ length: 9 }, (_, k) => (k * Math.PI) / 4)];
    const expected = { testmatrix: grid, testsparse: grid, a: grid, testdouble: angles, theta: angles };
    for (const file of readdirSync(dataPath('mat')).filter((name) => name.endsWith('.mat'))) {
      const read = () => parseMat(readFileSync(dataPath(`mat/${file}`)), STORED);
      if (file.includes('hdf5')) refuses(read, ParseError, /7\.3/);
      else assert.equal(read().size === 0, file.includes('struct'), file);
      for (const [name, value] of file.includes('hdf5') ? [] : read())
        if (name in expected) assert.deepEqual(summary(value)[2], expected[name], file);
    }
  });
});

describe('sparse .npz', () => {
  const expected = Matrix.from([
    [1, 0, 0, 2, 0, 0],
    [0, 3, 0, 0, 0, 0],
    [0, 0, 0, 0, 4, 5],
    [6, 0, 0, 0, 0, 7],
  ]);
  const samples = unzipSync(fixture('sparse.zip'));
  const integers = (list) => formatNpy(Tensor.from(list).cast(lib.Int64));
  const changed = (name, entries) => zipSync({ ...unzipSync(samples[name]), ...entries });

  it('is read in each of the formats of SciPy', () => {
    assert.equal(Object.keys(samples).length, 15);
    for (const [name, bytes] of Object.entries(samples)) {
      const a = parseSparseNpz(bytes, STORED);
      assert.equal(
        a.scalar.name,
        { float32: 'Float32', int64: 'Float64', complex128: 'Complex128' }[name.slice(4)],
      );
      assert.ok(
        (a.scalar.width === 2 ? a.toDense().imag() : a.toDense()).cast(Float64).equals(expected),
        name,
      );
      assert.equal(a.nonZeros(), name.startsWith('bsr') ? 24 : 7, name);
    }
    const coords = integers([
      [0, 0, 1, 2, 2, 3, 3],
      [0, 3, 1, 4, 5, 0, 5],
    ]);
    assert.ok(
      parseSparseNpz(changed('coo int64', { 'coords.npy': coords, 'row.npy': integers([0]) }))
        .toDense()
        .equals(expected),
    );
  });

  it('reads back what formatSparseNpz writes', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...FLOATS),
        fc.nat(20),
        fc.nat(20),
        fc.nat(99),
        (scalar, rows, cols, seed) => {
          const a = thinned(scalar, rows, cols, seed);
          assert.deepEqual(
            parseSparseNpz(formatSparseNpz(a, { compress: seed % 2 === 0 }), STORED).toJSON(),
            a.toJSON(),
          );
        },
      ),
      seeded(8),
    );
    const tall = SparseMatrix.fromTriplets(2 ** 31 - 1, 2, [
      [2 ** 31 - 2, 1, 5],
      [0, 0, 0],
    ]);
    for (const read of [parseSparseNpz(formatSparseNpz(tall)), parseMat(formatMat({ tall })).get('tall')])
      assert.deepEqual(read.toJSON(), tall.toJSON());
  });

  it('is refused if it is false', () => {
    refuses(() => parseSparseNpz(fixture('mixed.npz')), ParseError, /save_npz/);
    refuses(() => parseSparseNpz(samples['csc complex128']), lib.ScalarError, /Complex128/);
    refuses(
      () => parseSparseNpz(changed('coo int64', { 'shape.npy': integers([4, 2e9]) })),
      LimitError,
      /columns/,
    );
    for (const form of ['csc', 'csr', 'coo', 'bsr'])
      for (const shape of [
        [2, 6],
        [4, 3],
        [-4, 6],
      ])
        refuses(
          () => parseSparseNpz(changed(`${form} int64`, { 'shape.npy': integers(shape) })),
          ParseError,
          /damaged/,
        );
  });
});

describe('archives by path', () => {
  let folder: string;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'cofactor-'))));
  after(() => rmSync(folder, { recursive: true }));

  it('pass over what is no numbers, and say what it is when asked', () => {
    assert.deepEqual([...parseNpz(fixture('mixed.npz')).keys()], ['x']);
    assert.equal(load(fixtureUrl('mixed.npz')).trace(), 2);
    const asked = [
      [
        'mixed.npz',
        { label: /strings/, notes: /object array/, day: /dates/, rows: /structured/, README: /another kind/ },
      ],
      [
        'octave-v7.mat',
        { cells: /cell array/, record: /structure/, words: /text/, thin: /loadSparse/, nope: /"cube"/ },
      ],
      ['octave-text.mat', { closure: /function handle/, decoy: /option name/ }],
    ] as const;
    for (const [file, names] of asked)
      for (const [name, message] of Object.entries(names))
        refuses(() => load(fixtureUrl(file), { name }), ParseError, message);
    refuses(() => load(fixtureUrl('octave-v7.mat'), { name: 'cube' }), lib.ShapeError, /parseMat/);
    refuses(() => parseNpz(zipSync({ 'sheet.xml': Buffer.from('<a/>') })), ParseError, /no NumPy array/);
  });

  it('are saved and loaded', () => {
    const [m, a] = [random(Float64, 3, 4), thinned(Float64, 5, 4, 1)];
    for (const path of ['a.mat', 'a.MAT.gz', 'a.npz', 'a.npz.gz'].map((name) => join(folder, name))) {
      save(path, m);
      assert.ok(load(path).equals(m));
      refuses(() => loadSparse(path), ParseError, /use .*load\b/);
      save(path, a);
      assert.ok(loadSparse(path).equals(a));
      refuses(() => load(path), ParseError, /loadSparse/);
    }
    const path = join(folder, 'both.mat');
    save(path, m, { name: 'pose' });
    assert.deepEqual([...parseMat(readFileSync(path)).keys()], ['pose']);
    writeFileSync(path, formatMat({ m, a }));
    assert.ok(load(path).equals(m) && loadSparse(path).equals(a));
    assert.equal(loadSparse(fixtureUrl('octave-v4.mat'), { name: 'thin' }).sum(), 11);
  });
});

describe('a damaged archive', () => {
  const limits = { ...STORED, maxCoefficients: 1e4, maxBytes: 1e6 };
  const variables = {
    m: random(Complex128, 3, 2),
    t: Tensor.zero([2, 2, 2], lib.Int16),
    a: thinned(Float64, 4, 5, 1),
  };
  const edits = fc.array(fc.record({ place: fc.nat(), kind: fc.nat(4), value: fc.nat(255) }), {
    minLength: 1,
    maxLength: 3,
  });

  function mutated(original: Uint8Array, changes): Buffer {
    let bytes = Buffer.from(original);
    for (const { place, kind, value } of changes) {
      const at = place % (bytes.length || 1);
      if (kind === 0) bytes[at] = value;
      else if (kind === 1) bytes[at] = 48 + (value % 10);
      else if (kind === 2) bytes.fill(value % 2 ? 255 : 0, at & ~3, Math.min(bytes.length, (at & ~3) + 4));
      else
        bytes = Buffer.concat([
          bytes.subarray(0, at),
          bytes.subarray(kind === 3 ? at + value : Math.max(0, at - value)),
        ]);
    }
    return bytes;
  }

  /** What `read` gives is whole, or it throws one of our errors. */
  function survives(read: () => Iterable<unknown>): void {
    let values;
    try {
      values = [...read()];
    } catch (error) {
      if (error instanceof lib.CofactorError) return;
      throw error;
    }
    for (const value of values) {
      if (value instanceof SparseMatrix)
        assert.deepEqual(SparseMatrix.fromJSON(value.toJSON(), STORED).toJSON(), value.toJSON());
      else assert.equal(numbersOf(value).length, value.size * value.scalar.width);
    }
  }

  it('of MATLAB or Octave gives only typed errors', () => {
    const files = [
      formatMat(variables),
      formatMat(variables, { compress: true }),
      ...['v4', 'v6', 'text'].map((form) => fixture(`octave-${form}.mat`)),
    ];
    fc.assert(
      fc.property(fc.constantFrom(...files), edits, (file, changes) =>
        survives(() => parseMat(mutated(file, changes), limits).values()),
      ),
      seeded(250),
    );
  });

  it('of NumPy or SciPy gives only typed errors', () => {
    const files = [
      formatSparseNpz(variables.a, { compress: true }),
      formatNpz({ m: variables.m }),
      fixture('mixed.npz'),
      ...Object.values(unzipSync(fixture('sparse.zip'))),
    ];
    fc.assert(
      fc.property(fc.constantFrom(...files), edits, fc.nat(6), (file, changes, which) => {
        // Most changes are made inside an entry, where its checksum does not give them away.
        const entries = unzipSync(file);
        const name = Object.keys(entries)[which];
        const bytes = name
          ? zipSync({ ...entries, [name]: mutated(entries[name], changes) }, { level: 0 })
          : mutated(file, changes);
        survives(() => parseNpz(bytes, limits).values());
        survives(() => [parseSparseNpz(bytes, limits)]);
      }),
      seeded(120),
    );
  });
});
