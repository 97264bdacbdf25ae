/** The English stemmer "Porter2", by Martin Porter, as in Snowball 2. It takes the letters a to z. */

/** Each suffix has its replacement. The longest suffix that a word has decides. */
type Suffixes = Readonly<Record<string, string>>;

const IRREGULAR: Suffixes = {
  skis: "ski",
  skies: "sky",
  dying: "die",
  lying: "lie",
  tying: "tie",
  idly: "idl",
  gently: "gentl",
  ugly: "ugli",
  early: "earli",
  only: "onli",
  singly: "singl",
};
const UNCHANGED = /^(?:sky|news|howe|atlas|cosmos|bias|andes)$/;
const UNCHANGED_BUT_PLURAL = /^(?:inning|outing|canning|herring|earring|proceed|exceed|succeed)$/;

const DERIVATIONS: Suffixes = {
  tional: "tion",
  enci: "ence",
  anci: "ance",
  abli: "able",
  entli: "ent",
  izer: "ize",
  ization: "ize",
  ational: "ate",
  ation: "ate",
  ator: "ate",
  alism: "al",
  aliti: "al",
  alli: "al",
  fulness: "ful",
  ousli: "ous",
  ousness: "ous",
  iveness: "ive",
  iviti: "ive",
  biliti: "ble",
  bli: "ble",
  ogi: "og",
  fulli: "ful",
  lessli: "less",
  li: "",
};
const SECOND_DERIVATIONS: Suffixes = {
  tional: "tion",
  ational: "ate",
  alize: "al",
  icate: "ic",
  iciti: "ic",
  ical: "ic",
  ful: "",
  ness: "",
  ative: "",
};
const LAST_SUFFIX = /(?:al|[ae]nce|er|ic|[ai]ble|ant|e?ment|ent|ism|ate|iti|ous|ive|ize|ion)$/;
/** A few suffixes count only after these letters. */
const LETTERS_BEFORE: Record<string, RegExp | undefined> = {
  ogi: /l$/,
  li: /[cdeghkmnrt]$/,
  ion: /[st]$/,
};
const LONGEST_SUFFIX = 7;

/** A "y" that acts as a consonant is written "Y" during the steps. */
const VOWEL = /[aeiouy]/;
const SHORT_SYLLABLE = /(?:^[aeiouy][^aeiouy]|[^aeiouy][aeiouy][^aeiouywxY])$/;

export function stemOf(written: string): string {
  if (written.length <= 2 || UNCHANGED.test(written)) return written;
  if (Object.hasOwn(IRREGULAR, written)) return IRREGULAR[written];
  let word = written.replace(/^y/, "Y").replace(/([aeiouy])y/g, "$1Y");
  // A suffix must lie within one of two regions at the end of the word.
  const first = /^(?:gener|commun|arsen)/.exec(word)?.[0].length ?? regionAfter(word, 0);
  const second = regionAfter(word, first);

  word = withoutPlural(word);
  if (UNCHANGED_BUT_PLURAL.test(word)) return word;
  word = withoutTense(word, first).replace(/(?<=.[^aeiouy])[yY]$/, "i");
  word = replaceSuffix(word, DERIVATIONS, first);
  word = replaceSuffix(word, SECOND_DERIVATIONS, word.endsWith("ative") ? second : first);
  word = cutSuffix(word, LAST_SUFFIX.exec(word)?.[0] ?? "", "", second);
  return withoutLastLetter(word, first, second).replaceAll("Y", "y");
}

/** A start that all words with this stem have. The steps may have changed the letters after it. */
export function commonStartOf(stem: string): string {
  if (/^[dlt]ie$/.test(stem)) return stem[0];
  return stem.replace(/(?<=b)le?$|(?<=.)[eiy]$/, "");
}

/** The index after the first consonant that follows a vowel. */
function regionAfter(word: string, from: number): number {
  const found = word.slice(from).search(/[aeiouy][^aeiouy]/);
  return found < 0 ? word.length : from + found + 2;
}

function withoutPlural(word: string): string {
  if (word.endsWith("sses")) return word.slice(0, -2);
  if (/ie[ds]$/.test(word)) return word.slice(0, word.length > 4 ? -2 : -1);
  return /[aeiouy].*[^us]s$/.test(word) ? word.slice(0, -1) : word;
}

function withoutTense(word: string, first: number): string {
  const [suffix] = /(?:eed|ed|ing)(?:ly)?$/.exec(word) ?? [""];
  if (suffix.startsWith("eed")) return cutSuffix(word, suffix, "ee", first);
  const rest = word.slice(0, word.length - suffix.length);
  if (suffix === "" || !VOWEL.test(rest)) return word;
  if (/([bdfgmnprt])\1$/.test(rest)) return rest.slice(0, -1);
  const isShort = rest.length <= first && SHORT_SYLLABLE.test(rest);
  return isShort || /(?:at|bl|iz)$/.test(rest) ? `${rest}e` : rest;
}

function replaceSuffix(word: string, suffixes: Suffixes, region: number): string {
  for (let size = Math.min(LONGEST_SUFFIX, word.length); size >= 2; size--) {
    const suffix = word.slice(-size);
    if (Object.hasOwn(suffixes, suffix)) return cutSuffix(word, suffix, suffixes[suffix], region);
  }
  return word;
}

function cutSuffix(word: string, suffix: string, replacement: string, region: number): string {
  const rest = word.slice(0, word.length - suffix.length);
  const fits = rest.length >= region && LETTERS_BEFORE[suffix]?.test(rest) !== false;
  return fits ? rest + replacement : word;
}

function withoutLastLetter(word: string, first: number, second: number): string {
  const rest = word.slice(0, -1);
  if (word.endsWith("ll")) return rest.length >= second ? rest : word;
  if (!word.endsWith("e")) return word;
  return rest.length >= second || (rest.length >= first && !SHORT_SYLLABLE.test(rest))
    ? rest
    : word;
}
