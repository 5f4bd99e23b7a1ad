// Large square systems, beside Eigen.
import { raceSystem } from '../systems.js';

for (const kind of ['double', 'single']) {
  raceSystem('solve', 1000, kind, 1);
  raceSystem('llt', 1000, kind, 1);
  raceSystem('ldlt', 1000, kind, 1.2);
}
for (const name of ['solve', 'llt']) raceSystem(name, 300, 'complex', 1.2);
