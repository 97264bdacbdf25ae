/** Gives a class the helpers of all iterators, such as `map`. Node 20 has no global `Iterator` to extend. */
export function withIteratorHelpers<Class extends { prototype: object }>(type: Class): Class {
  Object.setPrototypeOf(type.prototype, Object.getPrototypeOf(Object.getPrototypeOf([].keys())));
  return type;
}
