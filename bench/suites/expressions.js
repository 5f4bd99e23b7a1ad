// Lazy expressions: large ones beside Eigen, and small ones beside the eager calls.
import { expr, Float32, Float64, RowMajor } from '../../dist/index.js';
import { checkAgreement, digest, matrix, race, useEverything, wanted } from '../measure.js';
import { contender, nativePeer } from '../native.js';

useEverything();

const operands = (n, scalar = Float64) =>
  [matrix(n, n, 1), matrix(n, n, 2).array().add(2).eval(), matrix(n, n, 3)].map((m) => m.cast(scalar));

const formula = (a, b) => expr`1.4 * (${a} + ${b}) / ${b} + ${b} + ${a} / 1.2`;
const leaky = (a) => a.array().gt(0).select(a, a.array().mul(0.01));

function softmax(a, _, c) {
  c.assign(a.array().rowwise().sub(a.colwise().maxCoeff()).exp());
  return c.array().rowwise().div(c.colwise().sum());
}

/** The peer's name of each job, its title, its expression, and its limits in double and in single precision. */
const JOBS = [
  ['add', '`a + b`', (a, b) => a.array().add(b), 2, 2],
  ['transposed', '`a + bᵀ`', (a, b) => a.array().add(b.transpose()), 2, 2],
  ['formula', '`1.4 * (a + b) / b + b + a / 1.2`', formula, 2, 2],
  ['select', '`gt(0).select(a, 0.01 * a)`', leaky, 1, 1],
  ['tanh', '`tanh(a + b)`', (a, b) => a.array().add(b).tanh(), 1, 2],
  ...['sin', 'cos', 'tan', 'asin', 'atan', 'exp', 'sinh'].map((name) => [
    name,
    `\`${name}\``,
    (a) => a.array()[name](),
    1,
    2,
  ]),
  ['log', '`log`', (_, b) => b.array().log(), 1, 2],
  ['pow', '`pow`', (a, b) => b.array().pow(a)],
  ['erf', '`erf(a + b)`', (a, b) => a.array().add(b).erf()],
  ['softmax', 'softmax of columns', softmax, 2, 2],
];

for (const [n, scalar, names = /./] of [
  [1000, Float64],
  [1000, Float32],
  [100, Float64, /add|formula|select|^sin$/],
]) {
  const [a, b, c] = operands(n, scalar);
  const single = scalar === Float32;
  for (const [name, title, build, ...limits] of JOBS) {
    const job = `${single ? 'single ' : ''}${title}, ${n}×${n}`;
    if (!names.test(name) || !wanted(job)) continue;
    const Eigen = contender(nativePeer('expressions'), [name, n, ...(single ? ['single'] : [])]);
    const ours = () => c.assign(build(a, b, c));
    checkAgreement(job, digest(ours().data()), { Eigen: Eigen?.digest() }, single ? 1e-5 : 1e-8);
    race(job, ours, { Eigen }, { limits: n === 1000 && limits.length > 0 ? { Eigen: limits[+single] } : {} });
  }
}

for (const [title, view] of [
  ['`RowMajor`', (m) => m.withOrder(RowMajor)],
  ['blocks', (m) => m.clone().conservativeResize(1010, 1010).block(5, 5, 1000, 1000)],
]) {
  const job = `\`1.4 * (a + b) / b + b + a / 1.2\` of ${title}, 1000×1000`;
  if (!wanted(job)) continue;
  const [a, b, c] = operands(1000).map(view);
  race(
    job,
    () => c.assign(formula(a, b)),
    { Eigen: contender(nativePeer('expressions'), ['formula', 1000]) },
    { limits: { Eigen: 2 } },
  );
}

const [a, b] = operands(15);
const often = (call) => (repeats) => {
  for (let k = 0; k < repeats; k++) call();
};
for (const [title, lazy, eager] of [
  ['`a + b`', () => a.array().add(b).eval(), () => a.add(b)],
  ['`2 * a - b`', () => a.array().mul(2).sub(b).eval(), () => a.mul(2).sub(b)],
  ['the sum of `a * b`', () => a.array().mul(b).sum(), () => a.cwiseProduct(b).sum()],
  ['`tanh(a + b)`', () => a.array().add(b).tanh().eval(), () => a.add(b).map(Math.tanh)],
  [
    'the template `1.4 * (a + b) / b + b + a / 1.2`',
    () => formula(a, b).eval(),
    () => a.add(b).mul(1.4).cwiseQuotient(b).add(b).add(a.div(1.2)),
  ],
])
  race(`${title}, 15×15`, often(lazy), { eager: often(eager) }, { limits: { eager: 2 }, repeats: 200 });
