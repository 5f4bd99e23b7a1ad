// Markup from templates. Whatever is put into one is escaped, unless it is markup already.

class Markup {
  constructor(text) {
    this.text = text;
  }
  toString() {
    return this.text;
  }
}

export const raw = (text) => new Markup(text);

const ENTITIES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function textOf(value) {
  if (Array.isArray(value)) return value.map(textOf).join('');
  if (value instanceof Markup) return value.text;
  return String(value || '').replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** Lists are joined, and what is falsy is left out. So are a template's own line breaks, with their indents. */
export const html = (strings, ...values) =>
  raw(String.raw({ raw: strings.map((piece) => piece.replace(/\n */g, '')) }, ...values.map(textOf)));

export const link = (url, text) => html`<a href="${url}">${text}</a>`;

/** The anchor of a heading, as GitHub makes it, so that one link serves there and here. */
export const slug = (text) =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-');
