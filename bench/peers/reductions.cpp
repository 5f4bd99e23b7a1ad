// `reductions JOB SCALAR N`: a reduction of an N×N matrix by Eigen.
#include "measure.h"

template <typename T> int run(const std::string& job, int n, double unit) {
  using M = Matrix<T, Dynamic, Dynamic>;
  M a = (unit * numbers(n, n, 1)).cast<T>(), b = (unit * numbers(n, n, 2)).cast<T>(), c(1, 1);
  const int repeats = 1 + 20000 / (n * n);
  auto time = [&](auto call) { return measure(c, [&](int) { call(); asm volatile("" : : "r"(a.data()), "r"(c.data()) : "memory"); }, repeats); };
  auto fresh = [&](auto value) { M made = value; c.swap(made); };
  auto flat = [](M& m) { return Map<Matrix<T, Dynamic, 1>>(m.data(), m.size()); };
  Index i, j;
  if (job == "sum") return time([&] { c(0) = a.sum(); });
  if (job == "maxCoeff") return time([&] { c(0) = a.maxCoeff(); });
  if (job == "argMax") return time([&] { a.maxCoeff(&i, &j); c(0) = i + n * j; });
  if (job == "count") return time([&] { c(0) = (a.array() != 0).count(); });
  if (job == "dot") return time([&] { c(0) = flat(a).dot(flat(b)); });
  if (job == "rowSums") return time([&] { fresh(a.rowwise().sum()); });
  if (job == "colSums") return time([&] { fresh(a.colwise().sum()); });
  if (job == "rowMaxima") return time([&] { fresh(a.rowwise().maxCoeff()); });
  if (job == "rowsPlus") return time([&] { fresh(a.rowwise() + b.row(0)); });
  if constexpr (!NumTraits<T>::IsInteger) {
    if (job == "norm") return time([&] { c(0) = a.norm(); });
    if (job == "colNorms") return time([&] { fresh(a.colwise().norm()); });
    if (job == "centre") return time([&] { a.rowwise() -= a.colwise().mean().eval(); c(0) = a(0); });
    if (job == "colVariances") return time([&] { fresh((a.rowwise() - a.colwise().mean().eval()).colwise().squaredNorm() / n); });
  }
  return 1;
}

int main(int, char** arguments) {
  const std::string job = arguments[1], scalar = arguments[2];
  const int n = std::stoi(arguments[3]);
  return scalar == "Float64" ? run<double>(job, n, 1) : scalar == "Float32" ? run<float>(job, n, 1) : run<int>(job, n, 100);
}
