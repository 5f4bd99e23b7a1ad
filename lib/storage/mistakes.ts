// Sentences for the compiler to print. Each type stands in a union beside what a parameter accepts, and infers the
// argument as `B`. It is `never` unless `B` is a known mistake, so a right call does not show it; and as the first
// line of an error quotes the parameter's type, the sentence lands there. A check that took the place of the
// accepted type would refuse generic code, for which the compiler cannot decide it.
import type { Scalar } from '../scalar/scalar.js';
import type { Operand } from './operand.js';

/** Carries a sentence into an error. No value has this type; it is an operand so that overrides need not name it. */
export interface Mistake<Sentence extends string> extends Operand<never, never, never> {
  /** What is wrong, and the way out. */
  readonly mistake: Sentence;
}

/** The mistake if the argument `B` has another scalar than `S`. The first branch is there to infer `B`. */
export type MixedScalars<S extends Scalar, B> = 0 extends 1 & B
  ? B extends unknown
    ? never
    : Operand<never, never, never> & B
  : B extends { readonly scalar: { readonly name: infer Name extends string } }
    ? MixedNames<S['name'], Name>
    : never;

/** The mistake if two scalars have different names. */
export type MixedNames<Mine extends string, Theirs extends string> = Mine extends Theirs
  ? never
  : Mistake<`cannot mix the scalars ${Mine} and ${Theirs}: cast ${ToCast<Mine | Theirs>}`>;

/** Which of the scalars with these names to convert. */
export type ToCast<Names> = [Names] extends [`Complex${string}`]
  ? 'one to the other'
  : [Extract<Names, `Complex${string}`>] extends [never]
    ? 'one to the other'
    : 'the real one to complex';

/** The mistake if the argument `B` of a sum is a number, or has another scalar than `S`. */
export type NoSummand<S extends Scalar, B, Op extends 'add' | 'sub'> = 0 extends 1 & B
  ? never
  : B extends number | bigint | { readonly re: number }
    ? Mistake<`cannot ${Op extends 'add' ? 'add a number to' : 'subtract a number from'} a matrix: use array().${Op}(k)`>
    : MixedScalars<S, B>;
