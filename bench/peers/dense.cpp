// `dense JOB N`: products and decompositions by Eigen.
#include "measure.h"

int main(int, char** arguments) {
  const std::string job = arguments[1];
  const int n = std::stoi(arguments[2]);
  if (job == "formula" || job == "exp") {
    ArrayXd a = numbers(n, 1, 1), b = numbers(n, 1, 2).array() + 2, c(n);
    if (job == "exp") return measure(c, [&](int) { c = a.exp(); });
    return measure(c, [&](int) { c = 1.4 * (a + b) / b + b + a / 1.2; });
  }
  if (job == "svd3" || job == "symmetric3") {
    Matrix3d general[64], symmetric[64];
    for (int k = 0; k < 64; k++) general[k] = numbers(3, 3, k), symmetric[k] = general[k] + general[k].transpose();
    Matrix<double, 3, 4> kept;
    if (job == "svd3") return measure(kept, [&](int k) { JacobiSVD<Matrix3d> s(general[k], ComputeFullU | ComputeFullV); kept << s.singularValues(), s.matrixU(); asm volatile("" : : "r"(&kept), "r"(&s) : "memory"); }, 64);
    return measure(kept, [&](int k) { SelfAdjointEigenSolver<Matrix3d> s(symmetric[k]); kept << s.eigenvalues(), s.eigenvectors(); asm volatile("" : : "r"(&kept) : "memory"); }, 64);
  }
  const MatrixXd a = numbers(n, n, 1), b = numbers(n, n, 2), symmetric = a + a.transpose();
  const MatrixXd definite = symmetric + n * MatrixXd::Identity(n, n);
  const MatrixXf af = a.cast<float>(), bf = b.cast<float>();
  MatrixXd c(n, n);
  MatrixXf cf(n, n);
  if (job == "product") return measure(c, [&](int) { c.noalias() = a * b; });
  if (job == "single") return measure(cf, [&](int) { cf.noalias() = af * bf; });
  if (job == "solve") return measure(c, [&](int) { c = a.partialPivLu().solve(b.col(0)); });
  if (job == "llt") return measure(c, [&](int) { c = definite.llt().solve(b.col(0)); });
  if (job == "qr") return measure(c, [&](int) { c = a.householderQr().householderQ(); });
  if (job == "symmetric") return measure(c, [&](int) { c = SelfAdjointEigenSolver<MatrixXd>(symmetric).eigenvectors(); });
  if (job == "svd") return measure(c, [&](int) { c = BDCSVD<MatrixXd>(a, ComputeThinU | ComputeThinV).matrixU(); });
  if (job == "general") return measure(c, [&](int) { EigenSolver<MatrixXd> s(a); c = s.eigenvalues().cwiseAbs().colwise().sum() * s.eigenvectors().col(0).norm(); });
  return 1;
}
