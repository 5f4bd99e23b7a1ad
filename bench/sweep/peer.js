// Eigen's side of the sweep: a program for each scalar, generated from the list of calls.
import { execFileSync } from 'node:child_process';
import { generatedPeer } from '../native.js';
import { SCALARS } from './jobs.js';

const source = (type, calls) => `#include "measure.h"
#include <unsupported/Eigen/MatrixFunctions>
#include <numeric>
using T = ${type};
using M = Matrix<T, Dynamic, Dynamic>;
using V = Matrix<T, Dynamic, 1>;
template <typename A> using General = std::conditional_t<NumTraits<T>::IsComplex, ComplexEigenSolver<A>, EigenSolver<A>>;
template <typename A> void keep(const A& a) { asm volatile("" : : "r"(&a) : "memory"); }
M random(int rows, int cols, int seed) {
  ${type.includes('complex') ? 'return numbers(rows, cols, seed).cast<T>() + T(0, 1) * numbers(rows, cols, seed + 9);' : `return (${type === 'int' ? 100 : 1} * numbers(rows, cols, seed)).cast<T>();`}
}
int main(int count, char** arguments) {
  for (int k = 2; k < count; k++) {
    const int n = std::stoi(arguments[k]);
    M a = random(n, n, 1), b = random(n, n, 2), c = random(n, n, 3), twin = a;
    M w = a + T(n) * M::Identity(n, n), s = w + w.adjoint();
    V u = random(n, 1, 4), v = random(n, 1, 5), x = a.reshaped(), y = b.reshaped();
    std::vector<int> list(n);
    std::iota(list.rbegin(), list.rend(), 0);
    T one = count > 0, two = one + one;
    auto time = [&](auto call) {
      auto now = [] { return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now().time_since_epoch()).count(); };
      double best = 1e300;
      for (double end = now() + 4e6, repeats = 1; now() < end;) {
        double started = now();
        for (int r = 0; r < repeats; r++) call(), keep(c), keep(a);
        double taken = now() - started;
        best = std::min(best, taken / repeats);
        if (taken < 5e4) repeats *= 2;
      }
      std::printf("%g ", best);
    };
    switch (std::stoi(arguments[1])) {
${calls.map((call, k) => `      case ${k}: time([&]() __attribute__((noinline)) { ${call}; }); break;`).join('\n')}
    }
  }
}
`;

/** A function from a call and sizes to Eigen's times in ns; it gives none where Eigen is not installed. */
export function eigenTimer(scalar) {
  const [type, jobs] = SCALARS[scalar];
  const program = generatedPeer(`sweep-${scalar}`, source(type, Object.values(jobs)));
  return (job, sizes) => {
    if (!program) return [];
    const args = [Object.keys(jobs).indexOf(job), ...sizes].map(String);
    return execFileSync(program, args, { encoding: 'utf8' }).trim().split(' ').map(Number);
  };
}
