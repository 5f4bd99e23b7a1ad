// The record of what a reader of tables guessed.
import type { Matrix } from '../../matrix/matrix.js';
import type { Scalar } from '../../scalar/scalar.js';
import type { Table } from './parse.js';

/** A guess that a reader made about a line of a table. */
export interface TableWarning {
  /** The line, counted from 1. */
  line: number;
  /** What was guessed, and the option that settles it. */
  message: string;
}

/** Past this many, one last entry counts the rest, so that a file of nothing but doubts cannot fill the memory. */
const MOST_WARNINGS = 100_000;

const aboutData = new WeakSet<TableWarning>();

/** Whether the matrix is another if this guess is wrong. @internal */
export const couldBeData = (warning: TableWarning): boolean => aboutData.has(warning);

/** @internal */
export class Warnings {
  private readonly entries: TableWarning[] = [];
  private unlisted = 0;
  private firstUnlisted = 0;

  add(line: number, guess: string, isAboutData = true): void {
    if (this.entries.length < MOST_WARNINGS) this.push(line, guess, isAboutData);
    else if (this.unlisted++ === 0) this.firstUnlisted = line;
  }

  /** All of them, in the order of their lines. */
  finish(): TableWarning[] {
    if (this.unlisted > 0)
      this.push(
        this.firstUnlisted,
        `${this.unlisted} more lines from here on are in doubt, as those above`,
        true,
      );
    return this.entries.sort((a, b) => a.line - b.line);
  }

  private push(line: number, guess: string, isAboutData: boolean): void {
    const warning = { line, message: `line ${line}: ${guess}` };
    this.entries.push(warning);
    if (isAboutData) aboutData.add(warning);
  }
}

/** A table that is deeply equal to `{ matrix, names }`. @internal */
export function tableOf<S extends Scalar>(
  matrix: Matrix<S>,
  names: string[] | undefined,
  warnings: TableWarning[],
): Table<S> {
  return Object.defineProperty({ matrix, names }, 'warnings', {
    value: warnings,
    writable: true,
    configurable: true,
  });
}
