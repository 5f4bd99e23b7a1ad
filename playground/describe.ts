// Any value as something to show. It always ends: depth, count and length are capped, and a cycle is named.
import {
  CofactorError,
  Complex,
  Complex128,
  Matrix,
  Rotation2D,
  AlignedBox,
  AngleAxis,
  Hyperplane,
  ParametrizedLine,
  Quaternion,
} from 'cofactor';
import type { AnyMatrix, Scalar } from 'cofactor';
import { SparseMatrix } from 'cofactor/sparse';
import { Tensor } from 'cofactor/tensor';
import type { Shown } from './messages.js';
import { drawingOf, patternOf } from './pixels.js';

/** The most rows of a table, and the most characters across a whole one and across a corner: what a phone can show. */
const [MOST_ROWS, MOST_ACROSS, CORNER_ACROSS] = [12, 56, 36];
/** The most levels of one value, items of one list, parts in all, matrices among them, and characters of a text. */
const [MOST_DEPTH, MOST_ITEMS, MOST_PARTS, MOST_TABLES, MOST_TEXT] = [6, 100, 2000, 24, 10_000];
const DIGITS = 4;

/** The calls without arguments that give what a decomposition or a preconditioner holds. */
const FACTORS =
  /^((matrix|vector|permutation)[A-Z]|colsPermutation|eigen(values|vectors)|singularValues|alphas|betas|rank|inertia|levels|nonZeros)$/;

/** The properties and calls that say what a shape or a rotation is. */
const GEOMETRY: [type: object, names: string[]][] = [
  [Quaternion, ['w', 'x', 'y', 'z']],
  [AngleAxis, ['angle', 'axis']],
  [Rotation2D, ['angle']],
  [Hyperplane, ['normal', 'offset']],
  [ParametrizedLine, ['origin', 'direction']],
  [AlignedBox, ['min', 'max']],
];

/** What has no value of its own yet, and how to get one from it. */
const UNFINISHED: Record<string, string> = {
  Vectorwise: 'the columns or rows of a matrix; reduce them, as with sum()',
  LazyLines: 'the columns or rows of an expression; reduce them, as with sum()',
  SparseLines: 'the columns or rows of a sparse matrix; reduce them, as with sum()',
  CommaInitializer: 'a matrix that is being filled; finished() gives it',
  SparseBuilder: 'a sparse matrix that is being assembled; build() gives it',
  Shapeless: 'numbers without a shape; assign them to a matrix',
};

type Thing = Record<string, unknown>;
type Part = [label: string, read: () => unknown];

const text = (whole: string, kind: 'text' | 'error' = 'text'): Shown => ({
  kind,
  text: whole.length > MOST_TEXT ? `${whole.slice(0, MOST_TEXT)}…` : whole,
});

const isScalar = (value: unknown): value is Scalar =>
  typeof (value as Scalar | null)?.magnitude === 'function';

/** A bundler numbers the classes that share a name. */
const classOf = (value: object): string => value.constructor?.name.replace(/\$\d+$/, '') || 'Object';

const sizeOf = ({ rows, cols, scalar }: Pick<AnyMatrix, 'rows' | 'cols' | 'scalar'>): string =>
  `${rows === undefined ? '' : `${rows}×${cols} `}${scalar.name}`;

/** As much of the top left corner as fits, and whether that is all. */
function corner(
  m: Pick<AnyMatrix, 'rows' | 'cols' | 'scalar' | 'get'>,
  room = MOST_ACROSS,
): {
  cells: string[][];
  isWhole: boolean;
} {
  const cells = Array.from({ length: Math.min(m.rows, MOST_ROWS) }, (): string[] => []);
  if (m.rows === 0 || m.cols === 0) return { cells: [], isWhole: true };
  for (let j = 0, across = 0; j < m.cols; j++) {
    const column = cells.map((_, i) => m.scalar.format(m.get(i, j), DIGITS).slice(0, MOST_ACROSS));
    across += Math.max(...column.map(({ length }) => length)) + 2;
    if (across > room && j > 0) break;
    cells.forEach((row, i) => row.push(column[i]));
  }
  const [isShort, isNarrow] = [cells.length < m.rows, cells[0].length < m.cols];
  if (isNarrow && room > CORNER_ACROSS) return corner(m, CORNER_ACROSS);
  if (isShort) cells.push(cells[0].map(() => '⋮'));
  if (isNarrow) for (const row of cells) row.push('…');
  return { cells, isWhole: !isShort && !isNarrow };
}

function dense(m: AnyMatrix, name = ''): Shown {
  const { cells, isWhole } = corner(m);
  const isDrawn = !isWhole && m.scalar.kind !== 'custom';
  return {
    kind: 'matrix',
    type: `${name} ${sizeOf(m)}${isDrawn && m.scalar.kind === 'complex' ? ', by magnitude' : ''}`.trim(),
    cells,
    drawing: isDrawn ? drawingOf(m) : undefined,
  };
}

function sparse(
  a: SparseMatrix,
  type = `sparse ${sizeOf(a)}, ${a.nonZeros().toLocaleString('en')} stored`,
): Shown {
  return {
    kind: 'matrix',
    type,
    cells: corner(a).cells,
    drawing: a.rows * a.cols > 0 ? patternOf(a) : undefined,
  };
}

/** The first items of a list, which may have no end. */
function itemsOf(list: Iterable<unknown>): Part[] {
  const parts: Part[] = [];
  for (const item of list) {
    const [key, value] = list instanceof Map ? (item as unknown[]) : [parts.length, item];
    if (parts.push([String(key), () => value]) > MOST_ITEMS) break;
  }
  return parts;
}

function factorsOf(thing: Thing): string[] {
  const names = new Set<string>();
  for (let from = Object.getPrototypeOf(thing); from; from = Object.getPrototypeOf(from))
    for (const name of Object.getOwnPropertyNames(from)) if (FACTORS.test(name)) names.add(name);
  return [...names];
}

function partsOf(thing: Thing, names: string[]): Part[] {
  return names.flatMap((name): Part[] => {
    try {
      const part = typeof thing[name] === 'function' ? thing[name]() : thing[name];
      return [[name, () => part]];
    } catch (error) {
      // Such as vectors that were not asked for.
      if (error instanceof CofactorError) return [];
      throw error;
    }
  });
}

class Describer {
  #path: object[] = [];
  #parts = 0;
  #tables = 0;

  describe(value: unknown): Shown {
    if (typeof value === 'string') return text(this.#path.length > 0 ? JSON.stringify(value) : value);
    if (typeof value === 'bigint') return text(`${value}n`);
    if (typeof value === 'function') return this.#callable(value as unknown as Thing);
    if (typeof value !== 'object' || value === null) return text(Object.is(value, -0) ? '-0' : String(value));
    if (this.#path.includes(value)) return text('(a cycle)');
    if (this.#path.length >= MOST_DEPTH) return text('…');
    this.#path.push(value);
    try {
      const shown = this.#object(value as Thing);
      if (shown.kind === 'matrix') this.#tables++;
      return shown;
    } catch (error) {
      return text(String(error), 'error');
    } finally {
      this.#path.pop();
    }
  }

  #callable({ name, scalar, rows, cols }: Thing): Shown {
    if (!isScalar(scalar)) return text(`function ${name}`.trim());
    const [down, across] = [rows, cols].map((size) => (Number(size) < 0 ? 'Dynamic' : size));
    return text(`the type Matrix<${scalar.name}, ${down}, ${across}>`);
  }

  #object(value: Thing): Shown {
    const name = classOf(value);
    if (value instanceof Matrix) return dense(value);
    if (value instanceof SparseMatrix) return sparse(value);
    if (value instanceof Tensor) return this.#tensor(value, name);
    if (value instanceof Complex) return text(Complex128.format(value, Infinity));
    if (value instanceof Error) return text(String(value), 'error');
    if (value instanceof Date || value instanceof RegExp) return text(String(value));
    if (isScalar(value)) return text(value.name);
    if (Object.hasOwn(UNFINISHED, name)) return text(`${name}: ${UNFINISHED[name]}`);
    const held = GEOMETRY.find(([type]) => value.constructor === type)?.[1] ?? factorsOf(value);
    if (isScalar(value.scalar) && name !== 'Object') return this.#ofScalar(value, name, held);
    if (held.length > 0) return this.#group(name, partsOf(value, held));
    if (Array.isArray(value)) return this.#group('', itemsOf(value), 'list');
    // An iterator would be used up.
    if (Symbol.iterator in value && !('next' in value))
      return this.#group(name, itemsOf(value as Iterable<unknown>), value instanceof Map ? 'record' : 'list');
    return this.#group(
      name === 'Object' ? '' : name,
      Object.keys(value).map((key) => [key, () => value[key]]),
    );
  }

  /** An expression, a structured view, a decomposition, a preconditioner, or an operand of the reader's own. */
  #ofScalar(value: Thing, name: string, factors: string[]): Shown {
    const operand = value as unknown as AnyMatrix;
    const type = `${name} ${sizeOf(operand)}`;
    // These two may be far too large to make dense.
    if (name === 'DiagonalMatrix' && operand.rows > MOST_ROWS)
      return this.#group(type, partsOf(value, ['diagonal']));
    if (name === 'Permutation' && operand.rows > MOST_ROWS) {
      const ones = (value.indices as number[]).map((i, j) => [i, j, 1] as const);
      return sparse(SparseMatrix.fromTriplets(operand.rows, operand.cols, ones), type);
    }
    if (typeof value.eval === 'function') {
      const result = value.eval();
      return result instanceof Tensor ? this.#tensor(result, name) : dense(result, name);
    }
    if (factors.length > 0) return this.#group(type, partsOf(value, factors));
    return typeof value.get === 'function' ? dense(Matrix.from(operand), name) : text(type);
  }

  /** A tensor by its matrices, which lie along the last two axes. */
  #tensor(t: Tensor, name: string): Shown {
    const { shape } = t;
    const type = `${name} [${shape.join(', ')}] ${t.scalar.name}`;
    if (shape.length <= 2) {
      const [rows, cols] = [1, 1, ...shape].slice(-2);
      return { ...dense(t.clone().reshape([rows, cols]).asMatrix()), type } as Shown;
    }
    const count = Math.min(shape[0], MOST_ITEMS + 1);
    return this.#group(
      type,
      Array.from({ length: count }, (_, k) => [`chip(${k})`, () => t.chip(k)]),
    );
  }

  /** One line of text if every part is text, and else a part under each label. */
  #group(type: string, all: Part[], form: 'list' | 'record' = 'record'): Shown {
    const parts: [string, Shown][] = [];
    for (const [label, read] of all) {
      if (parts.length === MOST_ITEMS || ++this.#parts > MOST_PARTS || this.#tables >= MOST_TABLES) {
        parts.push(['', text('…')]);
        break;
      }
      parts.push([label, this.describe(read())]);
    }
    const items = parts.flatMap(([label, part]) =>
      part.kind === 'text' ? [form === 'list' || !label ? part.text : `${label}: ${part.text}`] : [],
    );
    if (items.length < parts.length) return { kind: 'group', type, parts };
    const inside = items.join(', ');
    return text(`${type} ${form === 'list' ? `[${inside}]` : inside ? `{ ${inside} }` : '{}'}`.trim());
  }
}

export const describe = (value: unknown): Shown => new Describer().describe(value);
