// One declaration as markup: what its comment says, its signatures, and its examples.
import { anchorOf, commentOf } from './catalogue.js';
import { withImports } from './code.js';
import { html } from './html.js';
import { inlineMarkdown, markdown } from './markdown.js';
import { declarationText, shortForm, signatureBlock, signatureText } from './signatures.js';

const TAGS = { '@throws': 'Throws', '@returns': 'Returns', '@deprecated': 'Deprecated', '@see': 'See' };

function markdownOf(parts, catalogue) {
  const texts = parts.map(({ kind, text, target }) => {
    if (kind !== 'inline-tag') return text;
    const url = typeof target === 'string' ? target : catalogue.urlOf(target);
    return url ? `[\`${text}\`](${url})` : `\`${text}\``;
  });
  return texts.join('');
}

const prose = (parts, catalogue) =>
  markdown(markdownOf(parts, catalogue), { complete: (code) => withImports(code, catalogue) }).body;

/** The first sentence of a declaration's comment. */
export function summaryOf(declaration, catalogue) {
  const text = markdownOf(commentOf(declaration)?.summary ?? [], catalogue);
  return inlineMarkdown(text.split(/(?<=\.)\s+(?=[A-Z`])|\n\n/)[0]);
}

/** The fields of an object type that is written in place, or that is a call's options. */
function fieldsOf(type) {
  const owner = type?.name?.endsWith('Options') ? type.reflection : type?.declaration;
  return owner?.children ?? type?.types?.flatMap(fieldsOf) ?? [];
}

/** The parameters and fields that have comments of their own, and what a comment's tags say. */
function notes(reflection, catalogue) {
  const { typeParameters = [], parameters = [], type, comment } = reflection;
  const named = [
    ...typeParameters,
    ...parameters,
    ...[...parameters, { type }].flatMap((one) => fieldsOf(one.type)),
  ];
  const items = [
    ...named
      .filter((one) => one.comment?.summary.length)
      .map((one) => [html`<code>${one.name}</code>`, one.comment.summary]),
    ...(comment?.blockTags ?? [])
      .filter(({ tag }) => tag in TAGS)
      .map(({ tag, content }) => [TAGS[tag], content]),
  ];
  const rows = items.map(
    ([term, parts]) => html`<dt>${term}</dt><dd>${inlineMarkdown(markdownOf(parts, catalogue))}</dd>`,
  );
  return rows.length > 0 && html`<dl class="notes">${rows}</dl>`;
}

function described(reflection, text, catalogue) {
  const { comment } = reflection;
  const examples = comment?.getTags('@example').map(({ content }) => prose(content, catalogue));
  return [
    comment && prose(comment.summary, catalogue),
    text && signatureBlock(text, catalogue),
    notes(reflection, catalogue),
    examples,
  ];
}

export function declarationBody(declaration, catalogue) {
  const { signatures, getSignature, comment } = declaration;
  if (!signatures)
    return described(
      comment ? declaration : (getSignature ?? declaration),
      declarationText(declaration),
      catalogue,
    );
  return [
    described({ comment }, '', catalogue),
    signatures.map((signature) => described(signature, signatureText(signature), catalogue)),
  ];
}

export function memberSection(member, catalogue) {
  const id = anchorOf(member);
  return html`
    <section class="member">
      <h2 id="${id}"><a href="#${id}">${shortForm(member)}</a></h2>
      ${declarationBody(member, catalogue)}
    </section>`;
}
