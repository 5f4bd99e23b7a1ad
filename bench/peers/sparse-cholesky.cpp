// Eigen's simplicial factorisations and CHOLMOD, analysis included, on a file from sparse-problems.js.
#include <Eigen/CholmodSupport>
#include <Eigen/SparseCholesky>
#include <fstream>
#include <vector>
#include "measure.h"

template <typename T> std::vector<T> read(std::ifstream& file, int count) {
  std::vector<T> items(count);
  file.read(reinterpret_cast<char*>(items.data()), count * sizeof(T));
  return items;
}

int main(int, char** argv) {
  using Sparse = SparseMatrix<double>;
  std::string job = argv[1];
  std::ifstream file(argv[2], std::ios::binary);
  int n = read<int>(file, 1)[0];
  auto pointers = read<int>(file, n + 1), indices = read<int>(file, pointers[n]);
  auto values = read<double>(file, pointers[n]);
  Sparse a = Map<Sparse>(n, n, pointers[n], pointers.data(), indices.data(), values.data());
  MatrixXd b = numbers(n, job == "solve" ? 16 : 1, 1), x;
  if (job == "llt") return measure(x, [&](int) { x = SimplicialLLT<Sparse>(a).solve(b); });
  if (job == "ldlt") return measure(x, [&](int) { x = SimplicialLDLT<Sparse>(a).solve(b); });
  if (job == "cholmod") return measure(x, [&](int) { x = CholmodDecomposition<Sparse>(a).solve(b); });
  SimplicialLLT<Sparse> llt(a);
  if (job == "solve") return measure(x, [&](int) { x = llt.solve(b); });
  x = llt.solve(b);
  return measure(x, [&](int) { llt.factorize(a); });
}
