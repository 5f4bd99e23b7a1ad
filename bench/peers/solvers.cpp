// `solvers JOB N KIND`: square systems by Eigen. The kind is double, single or complex, or fixed for 6×6 doubles.
#include "measure.h"

template <typename M, typename V> int run(const std::string& job, const M& a, const M& b) {
  const int n = a.rows(), repeats = 1 + 20000 / (n * n * n);
  const M s = a + a.adjoint() + typename M::Scalar(2 * n) * M::Identity(n, n);
  const V u = b.col(0);
  M c = a;
  V x = u;
  auto time = [&](auto& result, auto call) {
    return measure(result, [&](int) { call(); asm volatile("" : : "r"(&result), "r"(&a), "r"(&s), "r"(&u) : "memory"); }, repeats);
  };
  if (job == "solve") return time(x, [&] { x = a.partialPivLu().solve(u); });
  if (job == "inverse") return time(c, [&] { c = a.inverse(); });
  if (job == "llt") return time(x, [&] { x = s.llt().solve(u); });
  if (job == "ldlt") return time(x, [&] { x = s.ldlt().solve(u); });
  if (job == "full") return time(x, [&] { x = a.fullPivLu().solve(u); });
  if (job == "triangular") return time(x, [&] { x = s.template triangularView<Lower>().solve(u); });
  if (job == "product") return time(c, [&] { c.noalias() = a * b; });
  if (job == "congruence") return time(c, [&] { c = a * s * a.transpose() + b; });
  Matrix<typename M::Scalar, 1, 1> value;
  if (job == "determinant") return time(value, [&] { value(0) = a.determinant(); });
  return 1;
}

int main(int, char** arguments) {
  const std::string job = arguments[1], kind = arguments[3];
  const int n = std::stoi(arguments[2]);
  const MatrixXd a = numbers(n, n, 1), b = numbers(n, n, 2);
  const std::complex<double> i(0, 1);
  if (kind == "fixed") return run<Matrix<double, 6, 6>, Matrix<double, 6, 1>>(job, a, b);
  if (kind == "single") return run<MatrixXf, VectorXf>(job, a.cast<float>(), b.cast<float>());
  if (kind == "complex") return run<MatrixXcd, VectorXcd>(job, a + i * numbers(n, n, 3), b + i * numbers(n, n, 4));
  return run<MatrixXd, VectorXd>(job, a, b);
}
