// Instances of a caller's subclass. Only `new` makes them: statics, views and results are plain matrices.

/** A class field of one of these names would redefine it in silence, and so turn the matrix into another. */
const STORAGE_FIELDS = ['store', 'offset', 'rowStride', 'colStride', 'heritage', 'small'];

/** The same for these getters, which a field would hide. */
const GETTERS = ['traits', 'maxShape'];

/** Makes the new matrix `m` an instance of `subclass`, and returns it. */
export function asInstanceOf<M extends object>(m: M, subclass: { prototype: object }): M {
  Object.setPrototypeOf(m, subclass.prototype);
  for (const name of STORAGE_FIELDS) Object.defineProperty(m, name, { configurable: false });
  for (const name of GETTERS)
    Object.defineProperty(m, name, { get: () => Reflect.get(subclass.prototype, name, m) });
  return m;
}
