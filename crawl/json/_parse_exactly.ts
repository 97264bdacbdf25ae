/** `JSON.parse` rounds an integer of over 53 bits, and many IDs have 64. */

/** A string is matched in pieces, because a pattern for a whole one can overflow the stack. */
const TOKEN = /\\.|"|(?<![\d.eE+-])-?\d{16,}(?![\d.eE])/g;

/** As `JSON.parse`, but an integer that would change becomes a string of its digits. */
export function parseExactly(json: string): unknown {
  const value = JSON.parse(json);
  if (!hasUnsafeInteger(value)) return value;
  let isInString = false;
  return JSON.parse(json.replace(TOKEN, (token) => {
    if (token === '"') isInString = !isInString;
    if (isInString || token === '"' || String(Number(token)) === token) return token;
    return `"${token}"`;
  }));
}

function hasUnsafeInteger(root: unknown): boolean {
  const waiting = [root];
  while (waiting.length > 0) {
    const value = waiting.pop();
    if (typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER) return true;
    if (typeof value !== "object" || value === null) continue;
    for (const item of Object.values(value)) if (typeof item !== "string") waiting.push(item);
  }
  return false;
}
