// A snippet as JavaScript for the runner.
import ts from 'typescript';

/** The comments with which the manual states a result or an error. */
const STATED = /^\s*\/\/ *(=>|≈|throws\b)/;

/** Makes each statement that has a stated result show its own, so that the manual's examples run as they are. */
function showStated(code: string): string {
  const { statements } = ts.createSourceFile('snippet.ts', code, ts.ScriptTarget.Latest, true);
  return statements.filter(ts.isExpressionStatement).reduceRight((done, statement) => {
    const mark = STATED.exec(code.slice(statement.end))?.[1];
    const mayThrow =
      mark === 'throws' || code.slice(statement.pos, statement.getStart()).includes('@ts-expect-error');
    if (!mark && !mayThrow) return done;
    const source = statement.expression.getText();
    const label = JSON.stringify(source.replace(/\s*\n\s*/g, ' '));
    const shown = `globalThis.show((${source}), ${label});`;
    const guarded = mayThrow ? `try { ${shown} } catch (error) { globalThis.show(error, ${label}); }` : shown;
    return done.slice(0, statement.getStart()) + guarded + done.slice(statement.end);
  }, code);
}

/** `base` is the address of the folder that has the entry points. */
export function compile(code: string, base: string): string {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 };
  const script = ts.transpileModule(showStated(code), { compilerOptions }).outputText;
  return ts
    .preProcessFile(script)
    .importedFiles.filter(({ fileName }) => /^cofactor(\/\w+)?$/.test(fileName))
    .sort((a, b) => a.pos - b.pos)
    .reduceRight(
      (done, { fileName, pos, end }) =>
        `${done.slice(0, pos + 1)}${new URL(`${fileName}.js`, base)}${done.slice(end + 1)}`,
      script,
    );
}
