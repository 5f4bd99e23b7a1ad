// Runs instrumented examples one after another. `node run.js job.json` appends one line of JSON for each,
// its list of faults, to the job's report, so that a crash or a hang still shows how far it got.
import { appendFileSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';

const { entries, examples, report } = JSON.parse(readFileSync(process.argv[2], 'utf8'));

// Stated results may name any export. The compiler has already held the code itself to its imports.
const library = {};
for (const entry of entries) Object.assign(library, await import(entry));
Object.assign(globalThis, library);

const contents = (value) => (typeof value.toArray === 'function' ? value.toArray() : value);
const entriesOf = (value) => (value instanceof Map || value instanceof Set ? [...value] : contents(value));

/** Deep equality. For `≈`, `edge` is `expected` with each number as far off as its digits allow. */
function matches(actual, expected, edge) {
  if (typeof actual === 'number' && typeof expected === 'number') {
    if (Object.is(actual, expected)) return true;
    if (edge === undefined) return actual === expected && !Object.is(expected, -0);
    const room = Math.abs(edge - expected) || 1e-6 * Math.abs(expected);
    return Number.isFinite(expected) && Math.abs(actual - expected) <= room * (1 + 1e-6);
  }
  if (actual === expected) return true;
  if (!(actual instanceof Object && expected instanceof Object) || typeof actual === 'function') return false;
  // A matrix may be stated by its rows.
  if (Array.isArray(expected) && actual.scalar) actual = contents(actual);
  const plain = expected.constructor === Object && !Array.isArray(actual);
  if (!plain && actual.constructor !== expected.constructor) return false;
  const [mine, theirs, edges] = [actual, expected, edge].map((value) => value && entriesOf(value));
  const keys = Object.keys(theirs);
  return (
    Object.keys(mine).length === keys.length &&
    keys.every((key) => key in mine && matches(mine[key], theirs[key], edges?.[key]))
  );
}

const show = (value) => inspect(value, { depth: 6, breakLength: 100 });
const isNamed = (error, name) =>
  error.name === name || (typeof globalThis[name] === 'function' && error instanceof globalThis[name]);

async function run({ file, lines }) {
  const faults = [];
  const unreached = new Set(lines);
  globalThis.$stated = {
    value(line, actual, expected, edge) {
      unreached.delete(line);
      if (matches(actual, expected, edge)) return;
      faults.push({ line, message: `the value is ${show(actual)}, not ${show(expected)}` });
    },
    throws(line, name, error) {
      unreached.delete(line);
      if (error && isNamed(error, name)) return;
      faults.push({ line, message: `expected ${name}, but it threw ${error ?? 'nothing'}` });
    },
  };
  try {
    await import(pathToFileURL(file));
    for (const line of unreached) faults.push({ line, message: 'this result is never reached' });
  } catch (error) {
    faults.push({ line: 0, message: `this example threw ${error}` });
  }
  return faults;
}

const firstBackend = library.backend();
for (const example of examples) {
  appendFileSync(report, `${JSON.stringify(await run(example))}\n`);
  await library.useThreads?.(1);
  library.setBackend(firstBackend);
}
