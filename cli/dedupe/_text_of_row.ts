/** Without `--field`, the first of these that a row has is compared. */
export const TEXT_FIELDS = ["content", "markdown", "chunks", "text"];

/** The addresses in Markdown differ between the mirrors of a page. */
const ADDRESS = /\]\([^\s)]*/g;

/** It is `undefined` if the row has none of the fields. */
export function textOfRow(row: Record<string, unknown>, fields: string[]): string | undefined {
  let hasField = false;
  for (const field of fields) {
    const value = valueOf(row, field);
    hasField ||= value !== undefined;
    if (value === undefined || value === null) continue;
    const text = Array.isArray(value) ? value.map(toText).join("\n") : toText(value);
    return field === "markdown" || field === "chunks" ? text.replace(ADDRESS, "]") : text;
  }
  return hasField ? "" : undefined;
}

/** A key in another letter case counts too. */
export function valueOf(row: Record<string, unknown>, field: string): unknown {
  if (Object.hasOwn(row, field)) return row[field];
  const key = Object.keys(row).find((key) => key.toLowerCase() === field.toLowerCase());
  return key === undefined ? undefined : row[key];
}

/** A value is a string, or has one as `text`, like a chunk. Any other is no text. */
function toText(value: unknown): string {
  const text = typeof value === "string" ? value : (value as { text?: unknown } | null)?.text;
  return typeof text === "string" ? text : "";
}
