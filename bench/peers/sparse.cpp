// Eigen's sparse products, assembly and iterative solvers, on a square matrix that `fileFor` wrote: JOB PATH [STEPS].
#include "measure.h"
#include <Eigen/Sparse>
#include <fstream>
#include <vector>
using Columns = SparseMatrix<double>;

Columns read(const char* path) {
  std::ifstream file(path, std::ios::binary);
  auto take = [&](auto* to, size_t count) { file.read(reinterpret_cast<char*>(to), count * sizeof *to); };
  int n;
  take(&n, 1);
  Columns a(n, n);
  take(a.outerIndexPtr(), n + 1);
  a.resizeNonZeros(a.outerIndexPtr()[n]);
  take(a.innerIndexPtr(), a.nonZeros());
  take(a.valuePtr(), a.nonZeros());
  return a;
}

/** The stored values of a matrix, as `measure` takes a result. */
struct Stored {
  Columns matrix;
  Index size() const { return matrix.nonZeros(); }
  const double* data() const { return matrix.valuePtr(); }
};

template <typename Solver> int iterate(const Columns& a, const VectorXd& b, int steps) {
  Solver solver(a);
  solver.setTolerance(0).setMaxIterations(steps);
  VectorXd x;
  return measure(x, [&](int) { x = solver.solve(b); });
}

int main(int, char** args) {
  const std::string job = args[1];
  const Columns a = read(args[2]);
  const VectorXd x = numbers(a.rows(), 1, 1);
  VectorXd y(a.rows());
  Stored result;
  if (job == "vector") return measure(y, [&](int) { y.noalias() = a * x; });
  if (job == "square") return measure(result, [&](int) { result.matrix = a * a; });
  if (job == "conjugateGradient") return iterate<ConjugateGradient<Columns, Lower | Upper, IdentityPreconditioner>>(a, x, std::stoi(args[3]));
  if (job == "bicgstab") return iterate<BiCGSTAB<Columns, IdentityPreconditioner>>(a, x, std::stoi(args[3]));
  // Each entry twice, as an assembly meets it.
  std::vector<Triplet<double>> triplets;
  for (int j = 0; j < a.cols(); j++)
    for (int half = 0; half < 2; half++)
      for (Columns::InnerIterator entry(a, j); entry; ++entry) triplets.emplace_back(entry.row(), j, entry.value() / 2);
  result.matrix.resize(a.rows(), a.cols());
  return measure(result, [&](int) { result.matrix.setFromTriplets(triplets.begin(), triplets.end()); });
}
