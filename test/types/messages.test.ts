// What a mistake is called: in the first line of the compiler's error, and when the program runs.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import * as c from '../../lib/index.js';
import { inScratchFolder } from '../docs/check.js';
import { compileErrors } from '../docs/compile.js';

const SETUP = `import * as c from 'cofactor'; declare const m: c.Matrix3d, f: c.Matrix3f, z: c.Matrix3cd, x: c.MatrixXd, v: c.Vector3d, w: c.Vector3f;`;
const PRECISIONS = 'cannot mix the scalars Float64 and Float32: cast one to the other';
const BINARY =
  `add sub mul addAssign subAssign mulAssign assign swap solve leastSquares isApprox equals cwiseProduct
  kronecker preciseMul llt().solve svd().solve triangularView(c.Lower).solve array().add`.split(/\s+/);

const MISTAKES = [
  ['m.comma(1, 2, 3)', 'a 3x3 matrix takes 9 coefficients, not 3'],
  ['v.comma(1, 2, 3, 4)', 'a 3x1 matrix takes 3 coefficients, not 4'],
  [`new c.Matrix4d().comma(${Array(17).fill(Math.PI)})`, 'a 4x4 matrix takes 16 coefficients, not 17'],
  ['m.add(1)', 'cannot add a number to a matrix: use array().add(k)'],
  ['x.addAssign(v.x)', 'cannot add a number to a matrix'],
  ['z.add(c.complex(0, 1))', 'cannot add a number to a matrix'],
  ['m.sub(1)', 'cannot subtract a number from a matrix: use array().sub(k)'],
  ['m.subAssign(1)', 'cannot subtract a number from a matrix'],
  ...BINARY.flatMap((method) => [
    [`m.${method}(f)`, PRECISIONS],
    [`x.${method}(z)`, 'Float64 and Complex128: cast the real one to complex'],
    [`z.${method}(m)`, 'Complex128 and Float64: cast the real one to complex'],
  ]),
  ...[
    'v.dot',
    'v.cross',
    'v.outer',
    'm.colwise().add',
    'v.asDiagonal().mul',
    'new c.Transform3d().translate',
  ].map((method) => [`${method}(w)`, PRECISIONS]),
  ['m.setProduct(f, m)', PRECISIONS],
  ['m.setProduct(m, f)', PRECISIONS],
  ['m.mul(m.cast(c.Int32))', 'Float64 and Int32: cast one to the other'],
  ['m.mul(new c.Vector4d())', `parameter of type 'Operand<Float64, 3, 1>'.`],
];

describe('a mistake', () => {
  it('is named in the first line of the compiler’s error', () => {
    const [errors] = inScratchFolder('.cache', (folder) => {
      const file = join(folder, 'mistakes.ts');
      writeFileSync(file, [SETUP, ...MISTAKES.map(([code]) => `${code};`)].join('\n'));
      return compileErrors([file]);
    });
    expect(errors).to.have.length(MISTAKES.length);
    MISTAKES.forEach(([code, words], k) =>
      expect(errors.find(({ line }) => line === k + 1).message.split('\n')[0], code).to.include(words),
    );
  });

  it('of mixed scalars advises the cast that loses nothing, from either side', () => {
    const advice = [
      [c.Float64, c.Complex128, 'Float64 one with cast(Complex128)'],
      [c.Float32, c.Complex128, 'Float32 one with cast(Complex128)'],
      [c.Float32, c.Complex64, 'Float32 one with cast(Complex64)'],
      [c.Complex64, c.Complex128, 'Complex64 one with cast(Complex128)'],
      [c.Float32, c.Float64, 'Float32 one with cast(Float64)'],
      [c.Int32, c.Float64, 'Int32 one with cast(Float64)'],
      [c.Int16, c.Float32, 'Int16 one with cast(Float32)'],
      [c.Uint8, c.Int16, 'Uint8 one with cast(Int16)'],
      [c.Bool, c.Int8, 'Bool one with cast(Int8)'],
      [c.Uint32, c.Int64, 'Uint32 one with cast(Int64)'],
      [c.Int64, c.Float64, 'Int64 one with cast(Float64), if its values fit'],
      [c.Int32, c.Float32, 'cast(Float32) if its values fit, or else both with cast(Float64)'],
      [c.Int8, c.Uint8, 'or else both with cast(Float64)'],
      [
        c.Float64,
        c.Complex64,
        'Float64 one with cast(Complex64) if its values fit, or else both with cast(Complex128)',
      ],
    ];
    for (const [first, second, ending] of advice) {
      const [a, b] = [first, second].map((scalar) => new c.Matrix(2, 2, { scalar }));
      for (const mix of [() => a.add(b), () => b.add(a), () => a.mul(b), () => b.assign(a)])
        expect(mix).to.throw(c.ScalarError, new RegExp(`${ending.replace(/[()]/g, '\\$&')}$`));
    }
  });

  it('in the condition of select advises Bool', () => {
    expect(() => new c.Vector2d().array().select(1, 0)).to.throw(c.ScalarError, 'cast(Bool)');
  });
});
