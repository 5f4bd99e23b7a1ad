// The ready types, such as Vector3d: how to make one of each.

const DYNAMIC = -1;

/** The scalar and sizes of a ready type, from the arguments of its `MatrixType` or its transform type. */
export function shapeOf({ name, parts }) {
  const [scalar, rows, cols] = parts.find(({ type }) => type.name.endsWith('Type')).type.typeArguments;
  const side = /^Transform(\d)/.exec(name)?.[1];
  const size = (type) => (side ? Number(side) + 1 : (type.value ?? DYNAMIC));
  return { scalar: scalar.name, rows: size(rows), cols: size(cols), isTransform: Boolean(side) };
}

/** Code that makes one in the usual ways. The release tests compile and run it. */
export function waysToMake(entry) {
  const { name } = entry;
  const shape = shapeOf(entry);
  const [rows, cols] = [shape.rows, shape.cols].map((size) => (size === DYNAMIC ? 3 : size));
  const isVector = rows === 1 || cols === 1;
  const isFixed = shape.rows !== DYNAMIC && shape.cols !== DYNAMIC;
  const size = isFixed ? [] : isVector ? [rows * cols] : [rows, cols];
  const call = (method, ...rest) => `${name}.${method}(${[...size, ...rest].join(', ')})`;
  const count = (n, first = 1) => Array.from({ length: n }, (_, k) => first + k).join(', ');
  const nested = Array.from({ length: rows }, (_, i) => `[${count(cols, 1 + i * cols)}]`).join(', ');

  if (shape.isTransform) {
    const vector = `Vector${rows - 1}${name.at(-1)}`;
    return [
      `const pose = new ${name}(); // the identity`,
      `pose.translate(new ${vector}(${count(rows - 1)})).scale(2);`,
      `pose.transformPoint(${vector}.ones()).toFlat(); // => [${count(rows - 1, 3)}]`,
    ].join('\n');
  }
  const formula = cols === 1 ? '(i) => i ** 2' : '(i, j) => 10 * i + j';
  const fromList = isFixed ? `new ${name}(${count(rows * cols)})` : `${name}.from([${count(rows * cols)}])`;
  return [
    `const a = ${isVector ? fromList : `${name}.from([${nested}])`};`,
    `const zeros = new ${name}(${size.join(', ')});`,
    `const b = ${isVector ? call('unitX') : call('identity')};`,
    `const c = ${call('generate', formula)};`,
    '',
    `a.add(b).sub(c).rows; // => ${rows}`,
    `zeros.assign(a).equals(a); // => true`,
  ].join('\n');
}
