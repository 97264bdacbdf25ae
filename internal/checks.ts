/**
 * Argument checks. A wrong type is a `TypeError` and a wrong value a `RangeError`. Messages are
 * built only on failure, so that a check costs a comparison or two.
 */

/** Shows any value in a message: short, and with no control characters. */
export function show(value: unknown): string {
  switch (typeof value) {
    case "string":
      return quote(value.length > 60 ? `${value.slice(0, 60)}…` : value);
    case "bigint":
      return `${value}n`;
    case "function":
      return "a function";
    case "object":
      return value === null ? "null" : Object.prototype.toString.call(value);
    default:
      return String(value);
  }
}

/** Quotes text for a message. JSON leaves the C1 controls alone, and terminals obey them. */
export function quote(text: string): string {
  return escapeControls(JSON.stringify(text));
}

export function escapeControls(text: string): string {
  return text.replace(/\p{Cc}/gu, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The error for a `value` that is not the `expected` kind of thing. */
export function wrongType(value: unknown, role: string, expected: string): TypeError {
  return new TypeError(`Cannot use ${show(value)} as ${role}: it must be ${expected}`);
}

/** The error for a `value` of the right type that is not among the `allowed` ones. */
export function wrongValue(value: unknown, role: string, allowed: string): RangeError {
  return new RangeError(`Cannot use ${show(value)} as ${role}: it must be ${allowed}`);
}

/** Requires an integer from `min` to `max`, both included. */
export function checkInteger(value: number, role: string, min: number, max: number): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  const refuse = typeof value === "number" ? wrongValue : wrongType;
  throw refuse(value, role, `an integer from ${min} to ${max}`);
}

/** Requires an integer in `[0, length)`. The `action` completes "Cannot …", as in "read bit". */
export function checkIndex(index: number, length: number, action: string): void {
  if (Number.isInteger(index) && index >= 0 && index < length) return;
  if (typeof index !== "number") throw wrongType(index, "an index", "a number");
  const rule = Number.isInteger(index) && index >= 0 ? "" : "an index is an integer from 0, and ";
  throw new RangeError(`Cannot ${action} ${index}: ${rule}the length is ${length}`);
}

/** Requires `[from, to)` to lie within `[0, length)`. */
export function checkRange(from: number, to: number, length: number): void {
  checkInteger(from, "the start of a range", 0, length);
  checkInteger(to, "the end of a range", from, length);
}

/** Requires a function. */
export function checkFunction(value: unknown, role: string): void {
  if (typeof value !== "function") throw wrongType(value, role, "a function");
}

/** Requires an object of options. */
export function checkOptions(options: unknown): void {
  if (typeof options !== "object" || options === null) {
    throw wrongType(options, "the options", "an object");
  }
}

/** Requires an option that is a boolean. */
export function checkFlag(value: unknown, role: string): void {
  if (typeof value !== "boolean") throw wrongType(value, role, "true or false");
}

/** Requires an `AbortSignal`, of any realm, or none. */
export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal !== undefined && typeof signal?.addEventListener !== "function") {
    throw wrongType(signal, "signal", "an AbortSignal");
  }
}

/** Requires something that `for … of` takes. */
export function checkIterable(value: unknown, role: string): void {
  if (typeof (value as Iterable<unknown> | null)?.[Symbol.iterator] !== "function") {
    throw wrongType(value, role, "iterable");
  }
}

/** Tells a typed array's kind by its tag: `instanceof` fails on those of another realm. */
export function isTypedArray(value: unknown, kind: string): boolean {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === kind;
}

/** Requires a typed array of one `kind`, such as `"Uint8Array"`. */
export function checkTypedArray(value: unknown, role: string, kind: string): void {
  if (!isTypedArray(value, kind)) throw wrongType(value, role, `a ${kind}`);
}

/** The error of a view whose parent no longer covers it. */
export function staleView(end: number, parentLength: number): RangeError {
  return new RangeError(
    `Cannot use a view that ends at ${end}: its parent has shrunk to length ${parentLength}`,
  );
}
