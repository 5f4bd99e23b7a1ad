// Markdown as markup: headings with anchors, coloured code, and tables that fit a phone.
import MarkdownIt from 'markdown-it';
import { codeBlock } from './code.js';
import { raw, slug } from './html.js';

/** The characters that fit across a phone, and those that a column of prose needs to be readable. */
const [PHONE, PROSE] = [44, 20];

const parser = new MarkdownIt();
parser.renderer.rules.fence = (tokens, k, _options, { complete }) => {
  const { content, info } = tokens[k];
  return String(codeBlock(content, info || 'ts', info === 'ts' ? complete(content) : undefined));
};
parser.renderer.rules.code_inline = (tokens, k) =>
  `<code>${parser.utils.escapeHtml(tokens[k].content).replace(/(?<=\))(?=\.)|(?<=\w{8}\()(?!\))/g, '<wbr>')}</code>`;
parser.renderer.rules.table_open = (tokens, k, options, _env, renderer) =>
  `<div class="table">${renderer.renderToken(tokens, k, options)}`;
parser.renderer.rules.table_close = () => '</table></div>';

const plainText = (inline) => inline.children.map((token) => token.content).join('');

/** Gives each cell its column's name, and marks a table that is too wide for a phone, where its rows become cards. */
function labelTable(tokens, start) {
  const [names, widths] = [[], []];
  for (let k = start, column = 0; tokens[k].type !== 'table_close'; k++) {
    if (tokens[k].type === 'tr_open') column = 0;
    if (!/^t[hd]_open$/.test(tokens[k].type)) continue;
    const text = plainText(tokens[k + 1]);
    if (tokens[k].tag === 'th') names.push(text);
    else {
      tokens[k].attrSet('data-name', names[column]);
      if (text.length > PROSE) tokens[k].attrSet('class', 'long');
    }
    const needed = tokens[k].tag === 'th' ? text.split(' ') : [text];
    widths[column] = Math.max(
      widths[column] ?? 0,
      ...needed.map(({ length }) => Math.min(length, PROSE) + 2),
    );
    column++;
  }
  if (widths.reduce((sum, width) => sum + width) > PHONE) tokens[start].attrSet('class', 'wide');
}

/**
 * The markup of `text` and its headings. `resolve` gives the address of each link, and `complete` the whole program of
 * a block of code.
 */
export function markdown(text, { resolve = (url) => url, complete = (code) => code } = {}) {
  const tokens = parser.parse(text.replace(/^<!--[^]*?-->\n/gm, ''), {});
  const headings = [];
  tokens.forEach((token, k) => {
    if (token.type === 'table_open') labelTable(tokens, k);
    if (token.type === 'heading_open') {
      const title = plainText(tokens[k + 1]);
      const before = headings.filter((heading) => heading.title === title).length;
      headings.push({ title, id: slug(title) + (before ? `-${before}` : ''), level: Number(token.tag[1]) });
      token.attrSet('id', headings.at(-1).id);
    }
    for (const child of token.children ?? []) {
      const name = { link_open: 'href', image: 'src' }[child.type];
      if (name) child.attrSet(name, resolve(child.attrGet(name)));
    }
  });
  return { body: raw(parser.renderer.render(tokens, parser.options, { complete })), headings };
}

export const inlineMarkdown = (text) => raw(parser.renderInline(text));
