// Eigen's SparseLU, analysis included. It takes a file of compressed columns: the order, the pointers, the rows, the values.
#include <Eigen/SparseLU>
#include <fstream>
#include <vector>
#include "measure.h"

template <typename T> std::vector<T> read(std::ifstream& file, int count) {
  std::vector<T> items(count);
  file.read(reinterpret_cast<char*>(items.data()), count * sizeof(T));
  return items;
}

int main(int, char** argv) {
  std::ifstream file(argv[1], std::ios::binary);
  int n = read<int>(file, 1)[0];
  auto pointers = read<int>(file, n + 1), indices = read<int>(file, pointers[n]);
  auto values = read<double>(file, pointers[n]);
  SparseMatrix<double> a = Map<SparseMatrix<double>>(n, n, pointers[n], pointers.data(), indices.data(), values.data());
  VectorXd b = a * numbers(n, 1, 1), x, image;
  // Some of the matrices are nearly singular, so it is A·x that is compared.
  return measure(image, [&](int) { image = a * (x = SparseLU<SparseMatrix<double>>(a).solve(b)); });
}
