// Type-checks code as a user's strict project would, against the built declarations.
import { existsSync, readFileSync } from 'node:fs';
import ts from 'typescript';

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
  types: ['node'],
};

// Parsing the standard library costs more than checking the examples, so the programs share its files.
const parsed = new Map();
const host = ts.createCompilerHost(OPTIONS);
const parse = host.getSourceFile;
host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
host.getSourceFile = (name, ...rest) => {
  if (!parsed.has(name)) parsed.set(name, parse(name, ...rest));
  return parsed.get(name);
};

/** The built entry points: what to import, and the file of its declarations. */
export function entryPoints() {
  const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  return Object.keys(exports)
    .map((path) => ({ specifier: name + path.slice(1), ...exports[path] }))
    .filter((entry) => entry.types && existsSync(entry.types) && existsSync(entry.default));
}

/** Each export of each entry point, as `{ specifier, symbol }`, and the checker that knows them. */
function allExports() {
  const entries = entryPoints();
  const roots = entries.map((entry) => entry.types);
  const program = ts.createProgram(roots, { ...OPTIONS, lib: [], types: [] }, host);
  const checker = program.getTypeChecker();
  const exports = entries.flatMap(({ specifier, types }) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(types));
    return checker.getExportsOfModule(module).map((symbol) => ({ specifier, symbol }));
  });
  return { checker, exports };
}

/** Each exported name, value or type, with the entry point that has it. */
export function exportedNames(): Map<string, string> {
  return new Map(
    allExports()
      .exports.map(({ specifier, symbol }) => [symbol.name, specifier])
      .reverse(),
  );
}

/** Each exported class, even if only its type is exported, as `{ name, isAbstract, members }`. */
export function exportedClasses() {
  const { checker, exports } = allExports();
  return exports.flatMap(({ symbol }) => {
    const own = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    if (!(own.flags & ts.SymbolFlags.Class)) return [];
    const flags = ({ valueDeclaration }) => ts.getCombinedModifierFlags(valueDeclaration);
    const members = [checker.getDeclaredTypeOfSymbol(own), checker.getTypeOfSymbol(own)]
      .flatMap((type) => type.getProperties())
      .filter((member) => member.valueDeclaration && !(flags(member) & ts.ModifierFlags.Private))
      .map(({ name }) => name)
      .filter((name) => /^[a-z]/i.test(name));
    return { name: symbol.name, isAbstract: Boolean(flags(own) & ts.ModifierFlags.Abstract), members };
  });
}

/** For each of `files`, its compile errors as `{ line, message }`, the line counted from 0. */
export function compileErrors(files) {
  const program = ts.createProgram(files, OPTIONS, host);
  return files.map((file) => {
    const source = program.getSourceFile(file);
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
      ({ start, messageText }) => ({
        line: source.getLineAndCharacterOfPosition(start).line,
        message: ts.flattenDiagnosticMessageText(messageText, '\n'),
      }),
    );
  });
}

/** The text of each call in `file` that takes a deprecated overload. */
export function deprecatedCalls(file) {
  const program = ts.createProgram([file], { ...OPTIONS, lib: ['lib.es2023.d.ts'], types: [] });
  const calls = [];
  const visit = (node) => {
    const overload =
      ts.isCallExpression(node) && program.getTypeChecker().getResolvedSignature(node).declaration;
    if (overload && ts.getJSDocDeprecatedTag(overload)) calls.push(node.getText());
    ts.forEachChild(node, visit);
  };
  visit(program.getSourceFile(file));
  return calls;
}

/** The messages of compiling `files` as one library, which emits declarations. */
export function libraryErrors(files) {
  const options = { ...OPTIONS, declaration: true, lib: ['lib.es2023.d.ts'], types: [] };
  const program = ts.createProgram(files, options, host);
  return files
    .map((file) => program.getSourceFile(file))
    .flatMap((source) => [
      ...program.getSemanticDiagnostics(source),
      ...program.getDeclarationDiagnostics(source),
    ])
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}

/** The faults within the declarations that the entry points reach, which a project sees unless it skips their check. */
export function declarationErrors() {
  const roots = entryPoints().map((entry) => entry.types);
  const program = ts.createProgram(roots, { ...OPTIONS, skipLibCheck: false }, host);
  return program
    .getSourceFiles()
    .filter(({ fileName }) => !fileName.includes('node_modules'))
    .flatMap((source) => program.getSemanticDiagnostics(source))
    .map(
      ({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    );
}
