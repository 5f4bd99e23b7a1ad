// Declarations as text, and that text with its colours and a link on each type.
import { ReflectionKind } from 'typedoc';
import { html, link } from './html.js';

/** A longer signature gives each parameter a line. */
const WIDTH = 92;

const KEYWORDS =
  /^(class|interface|type|const|function|new|static|readonly|extends|keyof|typeof|infer|in|out|is|this|get|set)$/;

/** The defaults of a call's type parameters serve only the compiler, and are left out. */
function typeParameters(owner) {
  const list = owner.typeParameters;
  const texts = list?.map(
    ({ name, type, default: preset }) =>
      `${name}${type ? ` extends ${type}` : ''}${preset && !owner.isSignature() ? ` = ${preset}` : ''}`,
  );
  return texts?.length ? `<${texts.join(', ')}>` : '';
}

/** The name of a parameter that is taken apart where it is declared. */
const nameOf = ({ name }) => (name === '__namedParameters' ? 'options' : name);

function parameter(reflection) {
  const { flags, type, defaultValue } = reflection;
  const preset = defaultValue && !/\.\.\.|\{\}/.test(defaultValue) ? ` = ${defaultValue}` : '';
  const mark = flags.isOptional || (defaultValue && !preset) ? '?' : '';
  return `${flags.isRest ? '...' : ''}${nameOf(reflection)}${mark}: ${type}${preset}`;
}

/** How a member is called: its name, with its class if it is static. */
export function calledAs({ name, parent, flags, kind }) {
  if (kind === ReflectionKind.Constructor) return `new ${parent.name}`;
  return flags.isStatic ? `${parent.name}.${name}` : name;
}

/** A call without its types, such as `head(n)`. */
export function shortForm(declaration) {
  const lists = declaration.signatures?.map(({ parameters = [] }) =>
    parameters.filter(({ name }) => name !== 'this'),
  );
  if (!lists) return calledAs(declaration);
  const least = Math.min(...lists.map(({ length }) => length));
  const names = lists
    .reduce((longest, list) => (list.length > longest.length ? list : longest))
    .map((one, k) =>
      one.flags.isRest
        ? `...${one.name}`
        : nameOf(one) + (k >= least || one.flags.isOptional || one.defaultValue ? '?' : ''),
    );
  return `${calledAs(declaration)}(${names.join(', ')})`;
}

export function signatureText(signature) {
  const head = `${calledAs(signature.parent)}${typeParameters(signature)}`;
  const parameters = signature.parameters?.map(parameter) ?? [];
  const line = `${head}(${parameters.join(', ')}): ${signature.type}`;
  if (line.length <= WIDTH || parameters.length === 0) return line;
  return `${head}(\n${parameters.map((text) => `  ${text},\n`).join('')}): ${signature.type}`;
}

/** The declaration of anything but a function. */
export function declarationText(declaration) {
  const { name, flags, kind, getSignature, setSignature, extendedTypes, children } = declaration;
  const type = declaration.type ?? getSignature?.type;
  const generic = name + typeParameters(declaration);
  if (kind === ReflectionKind.TypeAlias)
    return `type ${generic} = ${type ?? `{ ${children.map(declarationText).join('; ')} }`}`;
  if (kind === ReflectionKind.Variable) return `const ${name}: ${type}`;
  if (declaration.kindOf(ReflectionKind.ClassOrInterface)) {
    const bases = extendedTypes?.filter((base) => base.reflection) ?? [];
    const keyword = kind === ReflectionKind.Class ? 'class' : 'interface';
    return `${keyword} ${generic}${bases.length ? ` extends ${bases.join(', ')}` : ''}`;
  }
  const fixed = flags.isReadonly || (getSignature && !setSignature);
  return `${fixed ? 'readonly ' : ''}${calledAs(declaration)}${flags.isOptional ? '?' : ''}: ${type}`;
}

export function signatureBlock(text, catalogue) {
  const pieces = text.split(/("[^"]*"|[\w$]+)/).map((piece, k, all) => {
    if (k % 2 === 0 || (/^\??:|^\(/.test(all[k + 1]) && piece !== 'this')) return piece;
    if (piece[0] === '"') return html`<span class="tok-string">'${piece.slice(1, -1)}'</span>`;
    if (KEYWORDS.test(piece)) return html`<span class="tok-keyword">${piece}</span>`;
    const entry = /^[A-Z]./.test(piece) && catalogue.named(piece);
    return entry ? link(entry.url, piece) : piece;
  });
  return html`<pre class="signature">${pieces}</pre>`;
}
