// Fails if a run-time import in lib/ points up the layers, takes part in a circle, or joins topics that are apart.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';

const LAYERS = [
  ['errors.ts', 'scalar'],
  ['storage'],
  ['kernels'],
  ['linalg'],
  ['expr'],
  ['matrix'],
  ['geometry', 'tensor', 'signal', 'sparse'],
  ['entries'],
  ['index.ts', 'light', 'io', 'node', 'threads', 'testing'],
];

/** The other topics that each topic of the class may import. The core imports none. */
const TOPICS = {
  structure: [],
  solvers: [],
  geometry: [],
  expressions: [],
  functions: [],
  statistics: [],
  decompositions: ['geometry', 'structure', 'solvers'],
};

/** What the light entry point must not reach. */
const HEAVY =
  /^(expr\/|kernels\/generated\/|entries\/full|matrix\/topics\/(expressions|statistics|functions|decompositions)\/)/;

const root = process.argv[2] ?? 'lib';
const isEntryPoint = (file) => /^(\w+\/)?index\.ts$/.test(file);
const layerOf = (file) =>
  isEntryPoint(file) ? LAYERS.length - 1 : LAYERS.findIndex((names) => names.includes(file.split('/')[0]));
const topicOf = (file) => /^matrix\/topics\/(\w+)\//.exec(file)?.[1];

function mayImportTopic(file, topic) {
  return (
    !topic || !file.startsWith('matrix/') || topicOf(file) === topic || TOPICS[topicOf(file)]?.includes(topic)
  );
}

function importsOf(file) {
  const source = ts.createSourceFile(
    file,
    readFileSync(posix.join(root, file), 'utf8'),
    ts.ScriptTarget.Latest,
  );
  return source.statements
    .filter((node) => node.moduleSpecifier?.text.startsWith('.'))
    .filter((node) => !node.isTypeOnly && !node.importClause?.isTypeOnly)
    .map((node) => posix.join(posix.dirname(file), node.moduleSpecifier.text).replace(/\.js$/, '.ts'));
}

const graph = new Map(
  readdirSync(root, { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.ts') && !file.startsWith('kernels/assembly/'))
    .map((file) => [file, importsOf(file)]),
);

const faults = [];
const finished = new Set();
function visit(file, path) {
  if (path.includes(file)) faults.push(`circle: ${[...path.slice(path.indexOf(file)), file].join(' → ')}`);
  else if (!finished.has(file)) {
    if (layerOf(file) < 0) faults.push(`${file} is in no layer`);
    if (topicOf(file) && !(topicOf(file) in TOPICS)) faults.push(`${file} is in no listed topic`);
    for (const target of graph.get(file) ?? []) {
      if (layerOf(target) > layerOf(file)) faults.push(`${file} imports ${target}, which is above it`);
      if (!mayImportTopic(file, topicOf(target))) faults.push(`${file} imports the topic ${topicOf(target)}`);
      visit(target, [...path, file]);
    }
    finished.add(file);
  }
}
for (const file of graph.keys()) visit(file, []);

const light = new Set(['light/index.ts']);
for (const file of light) {
  for (const target of graph.get(file) ?? []) {
    if (HEAVY.test(target)) faults.push(`${file} brings ${target} into the light entry point`);
    else light.add(target);
  }
}

for (const fault of faults) console.error(fault);
process.exit(faults.length > 0 ? 1 : 0);
