// The playground's examples. A file's name gives its place and its name in links, and its first line is its title.
import { readdirSync, readFileSync } from 'node:fs';

const FOLDER = 'playground/presets';

/** The title, and the comments that speak to our own tools. */
const NOT_SHOWN = /^.*\n|\/\/ (prettier-ignore|@ts-expect-error).*\n/g;

export const readPresets = () =>
  readdirSync(FOLDER)
    .sort()
    .map((file) => {
      const text = readFileSync(`${FOLDER}/${file}`, 'utf8').replaceAll('\r\n', '\n');
      return {
        name: /-(.*)\.ts/.exec(file)[1],
        title: /^\/\/ (.*)/.exec(text)[1],
        code: text.replace(NOT_SHOWN, ''),
      };
    });
