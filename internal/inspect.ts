const SHOWN_ITEMS = 100;

/** What `console.log` shows for a sequence: its name, its length and its first items. */
export function inspectSequence(name: string, length: number, items: Iterable<unknown>): string {
  const shown: string[] = [];
  for (const item of items) {
    if (shown.push(String(item)) === SHOWN_ITEMS) break;
  }
  if (length > shown.length) shown.push(`... ${length - shown.length} more`);
  return `${name}(${length}) [${shown.join(", ")}]`;
}

/** Runs `inspect`, or explains the `RangeError` of a stale view: printing must never throw. */
export function inspectView(name: string, inspect: () => string): string {
  try {
    return inspect();
  } catch (error) {
    if (error instanceof RangeError) return `${name} <${error.message}>`;
    throw error;
  }
}

/**
 * Sets what `console.log` shows for a class. Call it in a static field, as a pure call. A method with this
 * computed name would keep an unused class in a bundle.
 */
export function showAs<T>(type: { prototype: T }, show: (instance: T) => unknown): void {
  Object.defineProperty(type.prototype, Symbol.for("nodejs.util.inspect.custom"), {
    value(this: T): unknown {
      return show(this);
    },
    writable: true,
    configurable: true,
  });
}
