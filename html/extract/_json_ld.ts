/** `JSON.stringify` overflows the stack at a few thousand levels. */
const DEEPEST = 200;
/** For all scripts of a page. Values can take twenty times the memory of their text. */
const MOST_CHARACTERS = 4_000_000;

/**
 * An HTML comment with a bracket holds the JSON, so only its markers are dropped. A marker ends a line comment,
 * because a minifier may have joined the lines.
 */
const FILLER =
  /\s+|<!--[^[{]{0,300}?-->|(?:\/\/(?:-->)? *>?)?(?:<!--|-->|<!\[CDATA\[|\]\]>|<!\]\]>)|\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
const WORD = /[\w.+-]+|[^]/y;
// deno-lint-ignore no-control-regex
const ESCAPE_OR_CONTROL = /\\[^]|[\0-\x1f]/g;

/**
 * Reads the JSON-LD scripts of one page. It forgives the faults that leave the meaning clear: control
 * characters in a string, comments, CDATA markers, a last comma or semicolon, and several values in a row.
 */
export class JsonLdReader {
  #characters = 0;

  /** The values of a script. It has none if it is broken or past a limit. */
  read(script: string): unknown[] {
    if (this.#characters + script.length > MOST_CHARACTERS) return [];
    this.#characters += script.length;
    const values = countBrackets(script) <= DEEPEST ? parse(script) : undefined;
    return values ?? parse(repair(script))?.[0] as unknown[] ?? [];
  }
}

/** Gives the values as an array in JSON, or an empty string. */
function repair(script: string): string {
  const kept = ["["];
  for (let at = 0, depth = 0; at < script.length;) {
    const filler = matchAt(FILLER, script, at);
    const token = filler || (script[at] === '"' ? stringAt(script, at) : matchAt(WORD, script, at));
    at += token.length;
    if (filler || (depth === 0 && (token === ";" || token === ","))) continue;
    const opens = token === "[" || token === "{";
    const closes = token === "]" || token === "}";
    if (depth === 0 && kept.length > 1) {
      if (!opens || !/^[\]}]$/.test(kept.at(-1)!)) return "";
      kept.push(",");
    }
    if (closes && kept.at(-1) === ",") kept.pop();
    depth += Number(opens) - Number(closes);
    if (depth < 0 || depth > DEEPEST) return "";
    kept.push(token[0] === '"' ? token.replace(ESCAPE_OR_CONTROL, repairEscape) : token);
  }
  return `${kept.join(" ")}]`;
}

function parse(json: string): [unknown] | undefined {
  try {
    return [JSON.parse(json)];
  } catch {
    return undefined;
  }
}

function countBrackets(script: string): number {
  let count = 0;
  for (const bracket of "[{") {
    for (let at = -1; (at = script.indexOf(bracket, at + 1)) >= 0;) count++;
  }
  return count;
}

function matchAt(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0] ?? "";
}

/** A pattern would overflow the engine's stack on a long string. */
function stringAt(text: string, start: number): string {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === "\\" ? 2 : 1;
  return text.slice(start, at + 1);
}

function repairEscape(found: string): string {
  if (found.length === 1) return JSON.stringify(found).slice(1, -1);
  return found === "\\'" ? "'" : found;
}
