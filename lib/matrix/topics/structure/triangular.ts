import { checkChoice, ScalarError, show } from '../../../errors.js';
import type { Shapeless } from '../../../expr/shapeless.js';
import { installed } from '../../../kernels/accelerator.js';
import { clearAbove, solveTriangular } from '../../../linalg/triangle.js';
import { checkDivides, type Input, type Scalar } from '../../../scalar/scalar.js';
import { copy, fill } from '../../../storage/copy.js';
import type { MixedScalars } from '../../../storage/mistakes.js';
import {
  checkInner,
  checkSquare,
  readOperand,
  readRightSide,
  type Operand,
} from '../../../storage/operand.js';
import type { AnyOrder, StorageOrder } from '../../../storage/order.js';
import type { Like } from '../../../storage/sizes.js';
import { blockOf, diagonalOf, readAt, transposeOf, type Strided } from '../../../storage/strided.js';
import {
  Lower,
  StrictlyLower,
  StrictlyUpper,
  UnitLower,
  UnitUpper,
  Upper,
  type TriangularMode,
} from '../../constants.js';
import { Fields } from '../../core/fields.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix } from '../../signatures.js';
import { traitsOf } from '../../traits.js';
import { Helper } from './helper.js';

/** The lower modes, and after them their transposes. */
const MODES = [Lower, UnitLower, StrictlyLower, Upper, UnitUpper, StrictlyUpper];

/** One triangle of a matrix, with zeros for the rest, which `triangularView` gives. */
export class TriangularView<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder = AnyOrder,
> extends Helper<S, R, C, O> {
  private readonly lower: boolean;
  private readonly ownDiagonal: boolean;

  /** @internal */
  constructor(
    source: AnyMatrix,
    private readonly mode: TriangularMode,
  ) {
    super(source, source.rows, source.cols, source.traits);
    this.lower = MODES.indexOf(checkChoice('triangularView', 'the mode', mode, MODES)) < 3;
    this.ownDiagonal = mode === Lower || mode === Upper;
  }

  /** Takes the same triangle of `source`, and leaves the rest of the matrix alone. */
  assign<K extends number, N extends number, B = never>(
    source: Operand<S, Like<R, K>, Like<C, N>> | Shapeless | MixedScalars<S, B>,
  ): this {
    const values = this.source.zerosLike('assign');
    values.makeView(values, 0).assignAs('assign', source);
    return this.eachColumn((part) => copy(part(values), part(this.source)));
  }

  /** Stores `value` in the triangle. */
  fill(value: Input<S>): this {
    const coefficient = this.scalar.coerce(value, 'fill');
    return this.eachColumn((part) => fill(part(this.source), coefficient));
  }

  /** The transpose, as a view of the other triangle of the transposed matrix. */
  transpose(): TriangularView<S, C, R, O> {
    return new TriangularView(this.source.transpose(), MODES[(MODES.indexOf(this.mode) + 3) % 6]);
  }

  /** The matrix that it stands for, as a new one. */
  override eval(): Matrix<S, R, C, O> {
    const result = this.source.clone();
    clearAbove(this.lower ? result : transposeOf(result));
    if (!this.ownDiagonal) fill(diagonalOf(result), this.fixedDiagonal());
    return result as Matrix<S, R, C, O>;
  }

  /**
   * The x with this·x = b, by substitution.
   *
   * @throws {@link SingularMatrixError} if the diagonal holds a zero.
   */
  solve<K extends number, N extends number, B = never>(
    b: Operand<S, Like<R, K>, N> | MixedScalars<S, B>,
    options?: { side?: 'left' } | null,
  ): Matrix<S, C, N, O>;
  /** The x with x·this = b, by substitution. */
  solve<K extends number, N extends number, B = never>(
    b: Operand<S, N, Like<C, K>> | MixedScalars<S, B>,
    options: { side: 'right' },
  ): Matrix<S, N, R, O>;
  solve(b: unknown, options?: { side?: 'left' | 'right' } | null): AnyMatrix {
    return this.source.adopt(this.solution('solve', b, options?.side), traitsOf(b));
  }

  /** The inverse, as a new matrix. */
  inverse(): Matrix<S, C, R, O> {
    return this.source.adopt(this.solution('inverse', this.source.zerosLike('inverse').setIdentity()));
  }

  /** As {@link solve}, but overwrites `b` with the solution and returns it. */
  solveInPlace<M extends Matrix<S>>(b: M, options?: { side?: 'left' | 'right' } | null): M {
    if (!(b instanceof Fields))
      throw new ScalarError(`solveInPlace: needs a Matrix to overwrite, not ${show(b)}; use solve`);
    copy(this.solution('solveInPlace', b, options?.side), b);
    return b;
  }

  /** @internal */
  at(i: number, j: number): unknown {
    if (i === j && !this.ownDiagonal) return this.fixedDiagonal();
    return (this.lower ? i >= j : i <= j) ? readAt(this.source, i, j) : this.scalar.zero;
  }

  private fixedDiagonal(): unknown {
    return this.mode === UnitLower || this.mode === UnitUpper ? this.scalar.one : this.scalar.zero;
  }

  private eachColumn(visit: (part: (a: Strided) => Strided) => void): this {
    const [rows, cols] = this.lower ? [this.rows, this.cols] : [this.cols, this.rows];
    for (let j = 0, i = this.ownDiagonal ? 0 : 1; j < cols && i < rows; j++, i++) {
      visit((a) => blockOf(this.lower ? a : transposeOf(a), i, j, rows - i, 1));
    }
    return this;
  }

  private solution(op: string, b: unknown, side = 'left'): Strided {
    const right = checkChoice(op, 'side', side, ['left', 'right']) === 'right';
    checkSquare(op, this);
    checkDivides(op, this.scalar);
    const known = right ? readOperand(op, b, this.scalar) : readRightSide(op, this, b);
    if (right) checkInner(op, known, this);
    const form = this.lower ? 'lower' : 'upper';
    const unit = !this.ownDiagonal;
    const direct = !right && (!unit || this.fixedDiagonal() === 1);
    return (
      (direct && installed.middle?.substitute({ form, factors: this.source, unit }, known)) ||
      solveTriangular(op, this.eval(), form, known, right)
    );
  }
}
