// The matrix equations of control. They are functions, so that a program that has no use for them bundles none of this.
import { DomainError, ShapeError, show } from '../../../errors.js';
import { selfAdjointPart } from '../../../linalg/functions/pade.js';
import type { Panel } from '../../../kernels/panel.js';
import { withWorkspace, type Workspace } from '../../../kernels/workspace.js';
import { solveLyapunovEquation, solveSylvesterEquation } from '../../../linalg/equations/linear.js';
import { solveRiccatiEquation } from '../../../linalg/equations/riccati.js';
import { loadFinite, restoreScale, unload, type Floats, type Scaled } from '../../../linalg/scaling.js';
import { checkSelfAdjoint } from '../../../linalg/symmetry.js';
import { doubleOf, type FloatScalar } from '../../../scalar/floats.js';
import { checkFloat } from '../../../scalar/scalar.js';
import { checkSquare, readOperand, type Operand } from '../../../storage/operand.js';
import { RowMajor } from '../../../storage/order.js';
import type { Like } from '../../../storage/sizes.js';
import { shapeText } from '../../../storage/strided.js';
import { matrixInOrder, type Matrix } from '../../matrix.js';
import type { AnyMatrix } from '../../signatures.js';
import { traitsOf } from '../../traits.js';
import { readSwitch } from '../solvers/options.js';

/** The options of `solveLyapunov` and `solveRiccati`. */
export interface EquationOptions {
  /** Whether time goes in steps. By default, it is continuous. */
  discrete?: boolean;
}

/** The operands, which share one float scalar. The first is square. */
function read(op: string, first: unknown, ...others: unknown[]): Floats[] {
  const a = readOperand(op, first) as Floats;
  checkFloat(op, a.scalar);
  checkSquare(op, a, ', for A');
  return [a, ...others.map((other) => readOperand(op, other, a.scalar))];
}

function checkFits(op: string, name: string, m: Floats, rows: number, cols: number): void {
  if (m.rows !== rows || m.cols !== cols)
    throw new ShapeError(`${op}: ${name} is ${shapeText(m)}; to fit the others it must be ${rows}×${cols}`);
}

function isDiscrete(op: string, options?: EquationOptions | null): boolean {
  if (options !== undefined && typeof options !== 'object')
    throw new DomainError(`${op}: takes options such as { discrete: true }, not ${show(options)}`);
  return readSwitch(op, options, 'discrete') ?? false;
}

/** Solves in double precision. The result has the scalar of the operands, and the order and the sizes of `like`. */
function solved<M extends AnyMatrix>(
  op: string,
  operands: Floats[],
  like: unknown,
  solve: (workspace: Workspace, panels: Panel[]) => Scaled,
): M {
  const { scalar } = operands[0];
  const x = withWorkspace(doubleOf(scalar), Math.max(...operands.map((m) => m.rows)), (workspace) => {
    const { panel, exponent } = solve(
      workspace,
      operands.map((m) => loadFinite(op, workspace, m)),
    );
    const own = workspace.withScalar(scalar);
    return unload(op, own, own.load(restoreScale(op, workspace, panel, exponent)));
  });
  return matrixInOrder(
    x,
    (like as Partial<AnyMatrix>).order === RowMajor ? RowMajor : undefined,
    traitsOf(like),
  );
}

/**
 * The X with A·X + X·B = C.
 *
 * @throws {@link SingularMatrixError} if A and −B share an eigenvalue, so that there is no unique solution.
 * @example
 * solveSylvester(Matrix2d.from([[1, 1], [0, 2]]), Matrix.from([[3]]), new Vector2d(6, 10)).toFlat(); // ≈ [1, 2]
 */
export function solveSylvester<
  S extends FloatScalar,
  M extends number,
  N extends number,
  I extends number,
  J extends number,
  K extends number,
  L extends number,
>(
  a: Operand<S, M, Like<NoInfer<M>, I>>,
  b: Operand<NoInfer<S>, N, Like<NoInfer<N>, J>>,
  c: Operand<NoInfer<S>, Like<NoInfer<M>, K>, Like<NoInfer<N>, L>>,
): Matrix<S, M, N> {
  const op = 'solveSylvester';
  const operands = read(op, a, b, c);
  checkSquare(op, b, ', for B');
  checkFits(op, 'C', operands[2], a.rows, b.rows);
  return solved(op, operands, c, (workspace, panels) =>
    solveSylvesterEquation(op, workspace, panels, operands[0].scalar.epsilon),
  );
}

/**
 * The X with A·X + X·Aᴴ + Q = 0 or, if `discrete`, with A·X·Aᴴ − X + Q = 0. It is self-adjoint if Q is.
 *
 * @throws {@link SingularMatrixError} if there is no unique solution, as for an undamped A.
 * @example
 * solveLyapunov(Matrix.from([[-2]]), Matrix.from([[8]])).get(0, 0); // ≈ 2
 * solveLyapunov(Matrix.from([[0.5]]), Matrix.from([[3]]), { discrete: true }).get(0, 0); // ≈ 4
 */
export function solveLyapunov<
  S extends FloatScalar,
  N extends number,
  I extends number,
  J extends number,
  K extends number,
>(
  a: Operand<S, N, Like<NoInfer<N>, I>>,
  q: Operand<NoInfer<S>, Like<NoInfer<N>, J>, Like<NoInfer<N>, K>>,
  options?: EquationOptions | null,
): Matrix<S, N, N> {
  const op = 'solveLyapunov';
  const [operands, discrete] = [read(op, a, q), isDiscrete(op, options)];
  checkFits(op, 'Q', operands[1], a.rows, a.rows);
  return solved(op, operands, a, (workspace, panels) =>
    solveLyapunovEquation(op, workspace, panels, operands[0].scalar.epsilon, discrete),
  );
}

/**
 * The self-adjoint X with Aᴴ·X + X·A − X·B·K + Q = 0 for which A − B·K is stable, where K = R⁻¹·Bᴴ·X. If `discrete`,
 * the equation is Aᴴ·X·A − X − Aᴴ·X·B·K + Q = 0, where K = (R + Bᴴ·X·B)⁻¹·Bᴴ·X·A, and A and R may be singular.
 *
 * @throws {@link DomainError} if there is no stabilising solution.
 * @throws {@link NotSelfAdjointError} if Q or R is plainly unsymmetric.
 * @throws {@link SingularMatrixError} if R is singular in continuous time.
 * @example
 * const [a, b] = [Matrix2d.from([[0, 1], [0, 0]]), new Vector2d(0, 1)];
 * solveRiccati(a, b, Matrix2d.from([[1, 0], [0, 2]]), Matrix.from([[1]])).toFlat(); // ≈ [2, 1, 1, 2]
 */
export function solveRiccati<
  S extends FloatScalar,
  N extends number,
  M extends number,
  G extends number,
  H extends number,
  I extends number,
  J extends number,
  K extends number,
  L extends number,
>(
  a: Operand<S, N, Like<NoInfer<N>, G>>,
  b: Operand<NoInfer<S>, Like<NoInfer<N>, H>, M>,
  q: Operand<NoInfer<S>, Like<NoInfer<N>, I>, Like<NoInfer<N>, J>>,
  r: Operand<NoInfer<S>, Like<NoInfer<M>, K>, Like<NoInfer<M>, L>>,
  options?: EquationOptions | null,
): Matrix<S, N, N> {
  const op = 'solveRiccati';
  const [operands, discrete] = [read(op, a, b, q, r), isDiscrete(op, options)];
  checkFits(op, 'B', operands[1], a.rows, b.cols);
  checkFits(op, 'Q', operands[2], a.rows, a.rows);
  checkFits(op, 'R', operands[3], b.cols, b.cols);
  return solved(op, operands, a, (workspace, [a, b, ...costs]) => {
    const own = workspace.withScalar(operands[0].scalar);
    const [q, r] = costs.map((cost, k) => {
      checkSelfAdjoint(`${op}, in ${'QR'[k]}`, own, own.load(cost), 'semidefinite');
      return selfAdjointPart(workspace, cost);
    });
    return { panel: solveRiccatiEquation(op, workspace, { a, b, q, r, discrete }), exponent: 0 };
  });
}
