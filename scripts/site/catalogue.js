// What the reference holds, and where: an entry for each exported name, and an address for each of its members.
import { ReflectionKind } from 'typedoc';
import { slug } from './html.js';

/** The types whose members are those of Matrix again. */
const RESTATE_MATRIX = ['ReadonlyMatrix', 'ReadonlyViews'];

export const isMatrixType = ({ parts }) =>
  parts.some(({ type }) => /^(Matrix|\w*Transform\w*)Type$/.test(type?.name));

/** The comment of a declaration, or of the first of its signatures that has one. */
export const commentOf = (declaration) =>
  [declaration, ...declaration.getAllSignatures()].find(({ comment }) => comment?.hasVisibleComponent())
    ?.comment;

export const anchorOf = ({ name, flags }) => (flags.isStatic ? 'static-' : '') + name.replace(/[^\w.$]/g, '');

export class Catalogue {
  /** Each is `{ name, url, module, parts, members }`. A type and a value of one name are the parts of one entry. */
  entries = [];
  /** The entry points, and the namespaces in them. */
  modules = [];
  #urls = new Map();
  #byName = new Map();

  constructor(project) {
    for (const reflection of project.children) this.#addModule(reflection, reflection.name);
    this.matrix = this.named('Matrix');
    this.topics = this.matrix.parts[0].groups.map(({ title, children }) => ({
      title,
      url: this.matrix.url.replace('.html', `/${slug(title)}.html`),
      members: children,
    }));
    for (const { url, members } of [...this.entries, ...this.topics])
      for (const member of members) this.#urls.set(member, `${url}#${anchorOf(member)}`);
    for (const entry of this.entries) if (RESTATE_MATRIX.includes(entry.name)) this.#borrowFromMatrix(entry);
  }

  #addModule(reflection, home) {
    const folder = `/reference/${reflection.name.replace('cofactor/', '').toLowerCase()}`;
    const module = { name: reflection.name, url: `${folder}/index.html`, reflection, home, entries: [] };
    this.modules.push(module);
    this.#urls.set(reflection, module.url);
    const taken = new Set(['index']);
    for (const part of reflection.children) {
      if (part.kindOf(ReflectionKind.Reference)) continue;
      if (part.kindOf(ReflectionKind.Namespace)) {
        this.#addModule(part, home);
        continue;
      }
      let entry = module.entries.find(({ name }) => name === part.name);
      if (!entry) {
        // Some file systems cannot tell `Complex` from `complex`.
        const file = taken.has(part.name.toLowerCase()) ? `${part.name}-2` : part.name;
        taken.add(file.toLowerCase());
        entry = { name: part.name, url: `${folder}/${file}.html`, module, parts: [], members: [] };
        for (const list of [module.entries, this.entries]) list.push(entry);
        if (!this.#byName.has(part.name)) this.#byName.set(part.name, entry);
      }
      entry.parts.push(part);
      if (part.kindOf(ReflectionKind.ClassOrInterface)) entry.members.push(...(part.children ?? []));
      this.#urls.set(part, entry.url);
    }
  }

  /** Such a type links to the methods of Matrix, and does not repeat them. What Matrix does not show is internal. */
  #borrowFromMatrix(entry) {
    entry.borrowed = new Set();
    for (const member of entry.members.splice(0)) {
      const original = this.matrix.members.find(({ name, flags }) => name === member.name && !flags.isStatic);
      entry.borrowed.add(original);
      this.#urls.set(member, this.urlOf(original));
    }
  }

  /** How to import a name, as `{ home, specifier }`, if it is an export. */
  importOf(name) {
    const { module, parts } = this.named(name) ?? {};
    if (!module || module.name !== module.home) return undefined;
    const isType = parts.every((part) => part.kindOf([ReflectionKind.Interface, ReflectionKind.TypeAlias]));
    return { home: module.home, specifier: isType ? `type ${name}` : name };
  }

  named(name) {
    return this.#byName.get(name);
  }

  /** The address of a reflection, or of the nearest one around it that has one. */
  urlOf(reflection) {
    return reflection && (this.#urls.get(reflection) ?? this.urlOf(reflection.parent));
  }
}
