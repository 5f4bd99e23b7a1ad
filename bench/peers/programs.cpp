// Whole programs as Eigen's users write them, with dynamic sizes: programs JOB REPEATS.
#include "measure.h"

int main(int, char** arguments) {
  const std::string job = arguments[1];
  const int repeats = std::stoi(arguments[2]);
  MatrixXd out;
  if (job == "kalman") {
    const MatrixXd I = MatrixXd::Identity(15, 15), F = I + 0.01 * numbers(15, 15, 1), H = numbers(6, 15, 2);
    const MatrixXd Q = 0.01 * I, R = MatrixXd::Identity(6, 6), P0 = I;
    const VectorXd x0 = numbers(15, 1, 3), z = numbers(6, 1, 4);
    VectorXd x;
    return measure(out, [&](int) {
      x = F * x0;
      MatrixXd P = F * P0 * F.transpose() + Q;
      MatrixXd S = H * P * H.transpose() + R;
      MatrixXd K = S.llt().solve(H * P).transpose();
      x += K * (z - H * x);
      out = (I - K * H) * P;
    }, repeats);
  }
  if (job == "arm") {
    const MatrixXd J = numbers(6, 6, 1), I = MatrixXd::Identity(6, 6);
    const VectorXd e = numbers(6, 1, 2), q = numbers(6, 1, 3);
    return measure(out, [&](int) { out = q + J.transpose() * (J * J.transpose() + 0.01 * I).llt().solve(e); }, repeats);
  }
  if (job == "layer") {
    const MatrixXd W = numbers(64, 128, 1), X = numbers(128, 32, 2);
    const VectorXd b = numbers(64, 1, 3);
    return measure(out, [&](int) { out = ((W * X).colwise() + b).array().tanh(); }, repeats);
  }
  const MatrixXd X = numbers(100000, 8, 1), C = numbers(10, 8, 2);
  return measure(out, [&](int) {
    MatrixXd D(X.rows(), C.rows());
    for (int c = 0; c < C.rows(); c++) D.col(c) = (X.rowwise() - C.row(c)).rowwise().squaredNorm();
    out = MatrixXd::Zero(C.rows(), C.cols());
    VectorXd counts = VectorXd::Zero(C.rows());
    for (Index i = 0, c; i < X.rows(); i++) {
      D.row(i).minCoeff(&c);
      out.row(c) += X.row(i);
      counts(c)++;
    }
    out = counts.cwiseInverse().asDiagonal() * out;
  }, repeats);
}
