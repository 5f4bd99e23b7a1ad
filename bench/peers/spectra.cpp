// `spectra JOB N KIND`: orthogonal decompositions and matrix functions by Eigen. Up to order 100, of eight matrices in turn.
#include "measure.h"
#include <unsupported/Eigen/MatrixFunctions>

template <typename M> int run(const std::string& job, int n) {
  using S = typename M::Scalar;
  constexpr bool complex = NumTraits<S>::IsComplex;
  const int count = n > 100 ? 1 : 8;
  M a[8], c;
  for (int k = 0; k < count; k++) {
    a[k] = numbers(n, n, k).cast<S>();
    if constexpr (complex) a[k].imag() = numbers(n, n, k + 8);
    if (job == "symmetric") a[k] += a[k].adjoint().eval();
    if (job == "sqrtm") a[k].diagonal().array() += S(std::sqrt(n));
  }
  auto time = [&](auto call) { return measure(c, [&](int k) { call(a[k]); asm volatile("" : : "r"(&c) : "memory"); }, count); };
  if (job == "qr") return time([&](const M& m) { c = m.householderQr().householderQ(); });
  if (job == "symmetric") return time([&](const M& m) { c = SelfAdjointEigenSolver<M>(m).eigenvectors(); });
  if constexpr (M::RowsAtCompileTime == Dynamic) {
    using General = std::conditional_t<complex, ComplexEigenSolver<M>, EigenSolver<M>>;
    if (job == "pivoted") return time([&](const M& m) { c = m.colPivHouseholderQr().householderQ(); });
    if (job == "values") return time([&](const M& m) { c = General(m, false).eigenvalues().cwiseAbs().colwise().sum(); });
    if (job == "general") return time([&](const M& m) { c = General(m).eigenvectors().cwiseAbs().colwise().sum().rowwise().sum(); });
    if (job == "svd") return time([&](const M& m) { c = BDCSVD<M>(m, ComputeThinU | ComputeThinV).singularValues(); });
  }
  if constexpr (std::is_same_v<M, MatrixXd>) {
    if (job == "schur") return time([&](const M& m) { c = RealSchur<M>(m).matrixU(); });
    if (job == "expm") return time([&](const M& m) { c = m.exp(); });
    if (job == "sqrtm") return time([&](const M& m) { c = m.sqrt(); });
    const M tall = numbers(2 * n, n, 0);
    const VectorXd b = numbers(2 * n, 1, 1);
    if (job == "fit") return time([&](const M&) { c = tall.colPivHouseholderQr().solve(b); });
  }
  return 1;
}

int main(int, char** arguments) {
  const std::string job = arguments[1], kind = arguments[3];
  const int n = std::stoi(arguments[2]);
  if (kind == "fixed") return run<Matrix<double, 6, 6>>(job, 6);
  if (kind == "Float32") return run<MatrixXf>(job, n);
  if (kind == "Complex128") return run<MatrixXcd>(job, n);
  return run<MatrixXd>(job, n);
}
