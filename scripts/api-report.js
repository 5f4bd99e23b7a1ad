// Writes the API report of each entry point into api/. With --check, it fails if one is stale.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const localBuild = !process.argv.includes('--check');

/** API Extractor does not follow the merging of topics into Matrix, so the main report gets a list of them. */
function withTopics(types) {
  const topics = readdirSync('lib/entries').flatMap((file) => [
    ...readFileSync(`lib/entries/${file}`, 'utf8').matchAll(
      /\b([A-Z]\w+) \} from '\.\.(\/matrix\/topics\/.*)'/g,
    ),
  ]);
  const lines = [
    `export * from '../${types.replace('.d.ts', '.js')}';`,
    ...topics.map(([, topic, file]) => `import { ${topic} } from '../dist/types${file}';`),
    `export type AttachedTopics = [${topics.map(([, topic]) => `typeof ${topic}`).join(', ')}];`,
  ];
  mkdirSync('.cache', { recursive: true });
  writeFileSync('.cache/with-topics.d.ts', lines.join('\n'));
  return '.cache/with-topics.d.ts';
}

for (const [path, entry] of Object.entries(exports).filter(([, entry]) => entry.types)) {
  const main = path === '.';
  const types = main ? withTopics(entry.types) : entry.types;
  const config = ExtractorConfig.prepare({
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: 'es2022', module: 'nodenext', strict: true, types: [] },
          files: [types],
        },
      },
      // The core and the topics of Matrix are not exported, and yet hold most of the API.
      apiReport: {
        enabled: true,
        reportFileName: main ? name : path.slice(2),
        reportFolder: resolve('api'),
        reportTempFolder: resolve('.cache/api'),
        includeForgottenExports: main,
      },
      messages: {
        extractorMessageReporting: { default: { logLevel: 'none' } },
        tsdocMessageReporting: { default: { logLevel: 'none' } },
      },
    },
    packageJsonFullPath: resolve('package.json'),
  });
  const messageCallback = (message) =>
    void (message.handled = !['error', 'warning'].includes(message.logLevel));
  if (!Extractor.invoke(config, { localBuild, messageCallback }).succeeded) {
    console.error(`The report of ${name}${path.slice(1)} is stale; run npm run api.`);
    process.exitCode = 1;
  }
}
