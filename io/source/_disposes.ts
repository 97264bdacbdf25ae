/** The type of `Symbol.asyncDispose`, or `never` if the compiler's `lib` lacks it. */
type DisposeKey = SymbolConstructor extends { readonly asyncDispose: infer Key extends symbol }
  ? Key
  : never;

/**
 * `AsyncDisposable` where the compiler's `lib` has it, so that `await using` works. Elsewhere it is empty.
 * @internal
 */
export type Disposes = Record<DisposeKey, () => PromiseLike<void>>;
