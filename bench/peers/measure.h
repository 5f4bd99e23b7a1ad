// What the native peers share: the inputs of measure.js, and timing. A peer prints its best time in ms and its answer's digest.
#include <Eigen/Dense>
#include <chrono>
#include <cstdio>
#include <string>
using namespace Eigen;

MatrixXd numbers(int rows, int cols, int seed) {
  MatrixXd m(rows, cols);
  long long state = 1 + 7919 * seed;
  for (double& x : m.reshaped()) x = 2.0 * (state = 48271 * state % 2147483647) / 2147483647 - 1;
  return m;
}

template <typename Result, typename Call> int measure(Result& result, Call call, int repeats = 1) {
  auto now = [] { return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now().time_since_epoch()).count(); };
  double best = 1e300, digest = 0;
  for (double end = now() + 100; now() < end;) {
    double started = now();
    for (int k = 0; k < repeats; k++) call(k);
    best = std::min(best, now() - started);
  }
  for (Index k = 0; k < result.size(); k++) digest += std::abs(result.data()[k]) * (1 + k % 7);
  std::printf("%.17g %.17g\n", best / repeats, digest);
  return 0;
}
