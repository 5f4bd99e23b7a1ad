// Orthonormal columns for the zero values, which no factor gives: the rest of the Q of a QR decomposition.
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { formQ } from '../householder/sequence.js';
import { factorQr } from '../qr/factor.js';

/** The orthonormal `columns`, followed by enough others to make `width`. */
export function completeBasis(workspace: Workspace, columns: Panel, width: number): Panel {
  if (columns.cols === width) return columns;
  const reflectors = workspace.load(columns);
  const basis = formQ(workspace, reflectors, factorQr(workspace, reflectors), width);
  basis.block(0, 0, columns.rows, columns.cols).assign(columns);
  return basis;
}
