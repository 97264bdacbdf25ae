/** Knows a line that `extract` has printed. */

const TEXTS = ["text", "content", "markdown"];
const STRINGS = ["url", "title", ...TEXTS, "headline", "author", "published", "id", "date", "file"];
const OTHER_TYPES: Record<string, string | undefined> = {
  metadata: "object",
  offset: "number",
  truncated: "boolean",
};
/** Some crawlers store a page's markup under the name of a text. */
const MARKUP = /^\s*<(?:!doctype html|html)\b/i;

/** A line with a text may have other fields too, as in a dataset. */
export function isOwnOutput(line: object): boolean {
  const fields = Object.entries(line);
  const texts = fields.filter(([name, value]) => TEXTS.includes(name) && typeof value === "string");
  if ("html" in line || texts.some(([, text]) => MARKUP.test(text))) return false;
  // A URL alone is more likely a record that has lost its page.
  const isPage = "url" in line
    ? fields.length > 1
    : texts.length > 0 || "title" in line || "links" in line;
  return isPage && fields.every(([name, value]) => {
    const type = STRINGS.includes(name) ? "string" : OTHER_TYPES[name];
    if (type !== undefined) {
      return value === null ? name !== "url" : (typeof value as string) === type;
    }
    return Array.isArray(value) || (texts.length > 0 && name !== "links" && name !== "anchors");
  });
}
