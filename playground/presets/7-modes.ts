// The modes of a string
import { MatrixXd } from 'cofactor';

// Forty masses, each tied to its neighbours.
const n = 40;
const stiffness = new MatrixXd(n, n);
stiffness.diagonal().fill(2);
stiffness.diagonal(1).fill(-1);
stiffness.diagonal(-1).fill(-1);

const solver = stiffness.selfAdjointEigen();
const pitches = solver.eigenvalues().cwiseSqrt();
show(pitches.head(5).div(pitches.x).transpose(), 'Nearly harmonic');
show(solver.eigenvectors(), 'A mode in each column');
