/** Attribute values that hold addresses among other things. */

const REFRESH_DELAY = /^[\t\n\f\r ]*[\d.]+(?=[\t\n\f\r ;,])[\t\n\f\r ]*[;,]?[\t\n\f\r ]*/;
const REFRESH_KEYWORD = /^url[\t\n\f\r ]*=[\t\n\f\r ]*/i;

/** The address in the `content` of a refresh, by the standard's "shared declarative refresh steps". */
export function refreshAddress(content: string): string | null {
  const delay = REFRESH_DELAY.exec(content);
  if (delay === null) return null;
  let address = content.slice(delay[0].length).replace(REFRESH_KEYWORD, "");
  if (address[0] === '"' || address[0] === "'") address = address.slice(1).split(address[0], 1)[0];
  return address.trim() || null;
}

/** The addresses in a `srcset`, by the standard's "parse a srcset attribute". They may hold commas. */
export function* srcsetAddresses(srcset: string): Generator<string> {
  const address = /[^\t\n\f\r ,][^\t\n\f\r ]*/g;
  for (let match; (match = address.exec(srcset)) !== null;) {
    let end = address.lastIndex;
    while (srcset[end - 1] === ",") end--;
    yield srcset.slice(match.index, end);
    if (end === address.lastIndex) address.lastIndex = skipDescriptors(srcset, end);
  }
}

function skipDescriptors(srcset: string, at: number): number {
  for (
    let inParentheses = false;
    at < srcset.length && (inParentheses || srcset[at] !== ",");
    at++
  ) {
    inParentheses = inParentheses ? srcset[at] !== ")" : srcset[at] === "(";
  }
  return at;
}
