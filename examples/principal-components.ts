// Principal components: six noisy measurements that are driven by only two hidden factors.
import { MatrixXd, seededRandom } from 'cofactor';

const rng = seededRandom(2);
const loadings = MatrixXd.from([
  [3, 2, 1, 0, 0, 1],
  [0, 1, -1, 2, 1, 0],
]);
const samples = MatrixXd.randomNormal(500, 2, rng)
  .mul(loadings)
  .addAssign(MatrixXd.randomNormal(500, 6, rng), 0.1);

// The eigenvalues of the covariance ascend, so the principal axes are its last eigenvectors.
const eigen = samples.covariance().selfAdjointEigen();
const axes = eigen.eigenvectors().selectCols([5, 4]);
const variances = eigen.eigenvalues().sorted({ descending: true });
const shares = variances.div(variances.sum());
const scores = samples.rowwise().sub(samples.colwise().mean()).mul(axes);

console.log(`share of the variance\n${shares.transpose().format({ precision: 2 })}`);
console.log(`the first three samples in two dimensions\n${scores.topRows(3).format({ precision: 3 })}`);
if (shares.head(2).sum() < 0.99) throw new Error('two components should explain nearly everything');
