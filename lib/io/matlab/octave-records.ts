// Cuts Octave's text format into its variables. Each value is a record that begins with `# name:` and `# type:`, and those
// in a cell or a structure follow it as records of their own. They are counted off in one pass, with no stack.
import { sizeOf } from '../../storage/layout.js';
import type { Source } from './source.js';

const START = /^[#%] *name: *(\S+)[ \t]*\r?\n[#%] *type: *(?:global )?([^\r\n]*)/gm;
const NAME_LINE = /^[#%] *name:/gm;
const FIELD = /\s*[#%] *(?!name:| )([^:\n]*):?([^\n]*)\n/y;
const KEPT_FIELDS = ['rows', 'columns', 'ndims', 'nnz', 'size', 'orient', 'length', 'elements'];

/** Whether `text` has a record, or is what Octave writes for no variables. */
export function isOctaveText(text: string): boolean {
  return text.search(START) >= 0 || text.startsWith('# Created by Octave');
}

/** A record: its fields, such as `# rows: 3`, and the text after them. */
export class TextRecord {
  private readonly fields = new Map<string, string>();
  private sizes: number[] | undefined;
  /** Where its values start and end. */
  start: number;
  end: number;

  constructor(
    readonly source: Source,
    readonly type: string,
    readonly text: string,
    start: number,
  ) {
    this.start = start;
    if (type.endsWith('string')) this.skipStrings();
    else while (this.readField());
    NAME_LINE.lastIndex = this.start;
    this.end = NAME_LINE.exec(text)?.index ?? text.length;
  }

  field(name: string): string | undefined {
    return this.fields.get(name);
  }

  count(name: string, value = this.field(name)): number {
    return /^\d{1,15}$/.test(value ?? '') ? Number(value) : this.source.fail(`it has no valid ${name}`);
  }

  get shape(): number[] {
    return this.sizes ?? [this.count('rows'), this.count('columns')];
  }

  /** How many of the records after it are its own. */
  get parts(): number {
    if (this.type === 'cell') return sizeOf(this.shape);
    if (this.type.endsWith('string')) return 0;
    // An anonymous function counts its captured variables after its text.
    const captured =
      this.type === 'function handle'
        ? /^[#%] *length: *(\d+)/m.exec(this.text.slice(this.start, this.end))
        : null;
    const length = this.field('length') ?? captured?.[1];
    return length === undefined ? 0 : this.count('length', length);
  }

  /** Reads a field if one is next, and gives its name. The sizes after `ndims` have a line of their own. */
  private readField(): string | undefined {
    FIELD.lastIndex = this.start;
    const [, name, value] = FIELD.exec(this.text) ?? [];
    if (name === undefined) return undefined;
    this.start = FIELD.lastIndex;
    if (KEPT_FIELDS.includes(name)) this.fields.set(name, value.trim());
    if (name !== 'ndims') return name || '#';
    const axes = this.count(name);
    this.source.checkAxisCount(axes);
    const end = this.text.indexOf('\n', this.start);
    const sizes = this.text
      .slice(this.start, Math.max(end, 0))
      .trim()
      .split(/\s+/, axes + 1);
    if (sizes.length !== axes) this.source.fail('it has no valid shape');
    this.sizes = sizes.map((size) => this.count('shape', size));
    this.start = end + 1;
    return name;
  }

  /** Text may look like a record, so it is stepped over by its lengths. */
  private skipStrings(): void {
    const first = this.readField();
    if (first === 'elements') {
      for (let left = this.count(first); left > 0; left--)
        this.start = (this.readField() === 'length' ? this.start : this.source.fail()) + this.count('length');
    } else this.start += first === 'ndims' ? sizeOf(this.shape) : this.count('length');
    if (!(this.start <= this.text.length)) this.source.fail();
  }
}

/** The variables of `text`, which has a character for each byte of the file. */
export function* topRecords(file: Source, text: string): Iterable<[string, TextRecord]> {
  if (!text.endsWith('\n')) file.fail('the file is cut off, as its last line has no end');
  let [nested, owner] = [0, ''];
  NAME_LINE.lastIndex = 0;
  for (let at = NAME_LINE.exec(text)?.index ?? text.length; at < text.length;) {
    START.lastIndex = at;
    const found = START.exec(text);
    if (found?.index !== at) return file.fail('a name is not followed by a type');
    const [opening, name, type] = found;
    // A handle of a local function is followed by cell elements that nothing has counted.
    const isTop = nested === 0 && name !== '<cell-element>';
    const record = new TextRecord(
      file.at(isTop ? owner || name : name),
      type.trim(),
      text,
      at + opening.length,
    );
    nested = Math.max(0, nested - 1) + record.parts;
    at = record.end;
    // The result of `find` has its value in the next record.
    if (isTop && record.type !== 'lazy_index') yield [owner || name, record];
    if (record.type === 'lazy_index' && !isTop) nested++;
    owner = isTop && record.type === 'lazy_index' ? name : '';
  }
  if (nested !== 0 || owner) file.fail();
}
