// The sizes of robots and filters, where set-up would cost more than arithmetic, beside Eigen.
import { useEverything } from '../measure.js';
import { raceSystem } from '../systems.js';

/** No call may take longer than this many times Eigen's. */
const CLIFF = 5;

useEverything();

for (const name of ['solve', 'inverse', 'llt', 'ldlt', 'product']) raceSystem(name, 6, 'fixed', 4);
raceSystem('congruence', 6, 'fixed', 5);
for (const kind of ['double', 'single']) {
  for (const name of ['solve', 'inverse', 'llt', 'product', 'congruence']) raceSystem(name, 15, kind, 3);
  for (const name of ['solve', 'llt']) {
    raceSystem(name, 50, kind, 2);
    raceSystem(name, 100, kind, 1.5);
  }
}
for (const name of ['determinant', 'ldlt', 'partial', 'full', 'triangular'])
  for (const n of [8, 50]) raceSystem(name, n, 'double', CLIFF);
