/** Reads the names of people from a byline or from the value of a tag. */

const PATTERNS = /* @__PURE__ */ (() => {
  const verb =
    "(?:written|posted|published|story|words|text|geschrieben|verfasst|veröffentlicht|erstellt|publiziert|publié|écrit|escrito|publicado|beitrag|artikel)(?: ·)? ";
  const by = String
    .raw`(?:${verb})?(?:by|von|par|por|door|av|di)(?:[: ]|$)|(?:authors?|autor(?:in|a|en)?|auteure?|автор|作者|text|redaktion)(?: ?[:：]| ·|$)`;
  return {
    lead: new RegExp(`^(?:${by})[ ·:]*`, "i"),
    inner: new RegExp(String.raw`(?:^|[\d|•·,–—/-] |(?=${verb}))(?:${by})[ ·:]*(.*)`, "i"),
    /** What follows a name: a date, a role or the next part of the line. */
    tail:
      /[|•·/(©@]|(?<![\p{L}\d])\d| [-–—] | (?:on|am|in|at|for|für|le|el|updated|published|posted|last|is|ist)\b|(?<=\p{L}{4})(?<!Prof|Dipl)\. |\b(?:Jan(?:uary?)?|Feb(?:ruary?)?|Mar(?:ch)?|Apr(?:il)?|May|Jun[ei]?|Jul[yi]?|Aug(?:ust)?|Sep(?:t|tember)?|Oct(?:ober)?|Nov(?:ember)?|Dec(?:ember)?)\.? \d/iu,
    joint: /(?: ·)? ?(,|&|(?<= )(?:and|und|et|y|e|и))(?: ·)? /gi,
    separator: /,|;| (?:and|und|et|y|e|и|&|with) /i,
    degree:
      /^(?:ph\.?d|m\.?d|m\.?s|m\.?a|b\.?a|r\.?d|r\.?n|mph|mba|msc|dvm|cpa|cfp|esq|jr|sr|inc|llc)\b/i,
    role:
      /\b(?:editor|writer|reporter|correspondent|contributor|director|manager|founder|ceo|redakteur\w*|news|press|times|senior|staff|the|author)\b/i,
    nobody:
      /^(?:admin\w*|anonymous|(?:\w+ )?authors?|by|editor|guest|unknown|user|webmaster|staff|super user|none|null|undefined|\P{L}*)$|https?:|www\.|[{}<>@]/iu,
  };
})();

export function looksLikeFullName(text: string): boolean {
  const words = text.split(" ");
  const isCapitalized = (word: string): boolean => /^[\p{Lu}\p{Lo}]/u.test(word);
  return words.length >= 2 && words.length <= 5 && isCapitalized(words[0]) &&
    isCapitalized(words.at(-1)!) && !PATTERNS.role.test(text);
}

/** The names in a value that holds only names. A part with one word, or a degree, is no name of its own. */
export function splitNames(value: string): string[] {
  const text = value.replace(PATTERNS.lead, "").replace(/ ?(?:\(.*|\|.*| [-–—] .*)/, "");
  if (text.length > 200 || PATTERNS.nobody.test(text)) return [];
  const parts = text.split(PATTERNS.separator).map((part) => part.trim()).filter((part) =>
    !PATTERNS.degree.test(part)
  );
  // What follows a role is an employer.
  const roleAt = parts.findIndex((part) => PATTERNS.role.test(part));
  const names = parts.slice(0, roleAt < 0 ? undefined : roleAt).filter(looksLikeFullName);
  return names.length > 0 && looksLikeFullName(parts[0]) ? names : [text];
}

/** The names at the start of a line that goes on with other things. */
export function leadingNames(line: string): string[] {
  const text = line.replace(
      PATTERNS.joint,
      (_, joint) => joint === "," ? ", " : ` ${joint.trim()} `,
    ),
    end = text.search(PATTERNS.tail);
  const names = splitNames((end < 0 ? text : text.slice(0, end)).replace(/[ ,:.-]+$/, ""));
  return names.filter((name) => name.length > 1 && name.split(" ").length <= 5);
}

/** What follows a word such as "By" in a line, or `undefined` if it has none. */
export function afterBy(line: string): string | undefined {
  return PATTERNS.inner.exec(line)?.[1];
}
