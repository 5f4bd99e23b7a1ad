// `expressions JOB N [single]`: coefficient-wise formulas of N×N arrays by Eigen.
#include "measure.h"

template <typename T> int run(const std::string& job, int n) {
  using A = Array<T, Dynamic, Dynamic>;
  const A a = numbers(n, n, 1).cast<T>(), b = (numbers(n, n, 2).array() + 2).cast<T>();
  A c(n, n);
#define JOB(name, ...) if (job == name) return measure(c, [&](int) { __VA_ARGS__; });
  JOB("add", c = a + b)
  JOB("transposed", c = a + b.transpose())
  JOB("formula", c = T(1.4) * (a + b) / b + b + a / T(1.2))
  JOB("select", c = (a > 0).select(a, T(0.01) * a))
  JOB("tanh", c = (a + b).tanh())
  JOB("sin", c = a.sin())
  JOB("cos", c = a.cos())
  JOB("tan", c = a.tan())
  JOB("asin", c = a.asin())
  JOB("atan", c = a.atan())
  JOB("exp", c = a.exp())
  JOB("sinh", c = a.sinh())
  JOB("log", c = b.log())
  JOB("pow", c = b.pow(a))
  JOB("erf", c = (a + b).unaryExpr([](T x) { return std::erf(x); }))
  JOB("softmax", c = (a.rowwise() - a.colwise().maxCoeff().eval()).exp(); c.rowwise() /= c.colwise().sum().eval())
  return 1;
}

int main(int count, char** arguments) {
  return (count > 3 ? run<float> : run<double>)(arguments[1], std::stoi(arguments[2]));
}
