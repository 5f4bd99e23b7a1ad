// The core's one door to lazy expressions. The topic that makes them fills it in, so where one can be passed, it is open.
import type { BasicOperation } from '../../linalg/operations.js';
import type { Strided } from '../../storage/strided.js';
import type { AnyFields } from './fields.js';

/** @internal */
export interface LazyEngine {
  /** Whether `value` is an expression or a generator. */
  isLazy(value: unknown): boolean;
  /** Stores a lazy `source` of the shape of `target`, in the storage order of `m`. Nothing else holds a `'new'` target. */
  store(op: string, m: AnyFields, source: unknown, target: Strided, age: 'new' | 'old'): void;
  /** The expression `name` of `m` and `others`, the first of which is first multiplied by `factor`. */
  combine(
    op: string,
    m: AnyFields,
    name: BasicOperation,
    others: unknown[],
    factor?: unknown,
  ): { eval(): unknown };
}

/** @internal */
export const lazy: { engine?: LazyEngine } = {};
