/** Search as the manual describes it, in the plainest way, and random pages and queries for it. */

import { SearchIndex, writeIndex } from "../../mod.ts";
import { pick, someSize } from "../fuzz/dice.ts";

export const blobOf = (pages, options?) => new Response(writeIndex(pages, options)).blob();
export const indexOf = async (pages, options?) => SearchIndex.open(await blobOf(pages, options));

/** The ways to write each word, and then its folded form. A list stands for characters that are words by themselves. */
const WORDS = [
  ..."a b c ab abc the page pages 42 x86 or twelveletter thirteenletter thirteenletters".split(" ")
    .map((word) => [word, word.toUpperCase().replace(/^OR$/, "Or"), word]),
  ["café", "CAFE", "cafe\u0301", "cafe"],
  ["Straße", "STRASSE", "strasse"],
  ["ﬁn", "Ｆｉｎ", "𝐟𝐢𝐧", "fi\xadn", "fin"],
  ["Cœur", "COEUR", "co\u2060eur", "coeur"],
  ["1", "١", "1\ufe0f\u20e3", "1"],
  ["क्\u200dष", "क्ष", "क्ष"],
  ["น้ำ", "น้ำ".normalize("NFKC"), ["น้", "\u0e4dา"]],
  ["ໜ້າ", "ຫນ້າ", ["ຫນ້", "າ"]],
  ["日本", "⽇本", "日\u200b本", ["日", "本"]],
  ["〆\u{323b0}", ["〆", "\u{323b0}"]],
  ["Łódź", "lodz"],
  ["İzmir", "ızmır", "izmir"],
  ["ΟΔΟΣ", "οδος", "οδός", "ὁδός", "οδοσ"],
  ["ещё", "ЕЩЕ", "е\u0301ще", "еще"],
  ["مُحَمَّد", "محـــمد", "محمد"],
  ["٢٠٢٤", "๒๐๒๔", "2024"],
  ["می\u200cخواهم", "ميخواهم", "ميخواهم"],
  ["Мой", "мои\u0306", "мо\u0301й", "мой"],
  ["МОИ", "мои"],
  ["किताब", "किताब"],
  ["ताब", "ताब"],
  ["한국", "한국".normalize("NFD"), "한국"],
  ["東京", ["東", "京"]],
  ["京都", ["京", "都"]],
  ["𠮷", ["𠮷"]],
  ["ガス", "ｶﾞｽ", ["ガ", "ス"]],
  ["กิน", ["กิ", "น"]],
  ["ข้าว", ["ข้", "า", "ว"]],
];
const SEPARATORS = [
  " ",
  " ",
  " ",
  "\n",
  ", ",
  "-",
  "—",
  "。",
  "\xa0",
  "_",
  "😀",
  "’",
  "ʼ",
  " +",
  "❤️",
];

/**
 * A text, and its folded words. A `null` stands where something separates two unspaced words.
 * `positions` has the words as the format numbers them. */
function someText(random, count, separators = SEPARATORS) {
  let text = "";
  let wasUnspaced = false;
  const words = [];
  const positions = [];
  for (let i = 0; i < count; i++) {
    const forms = WORDS[random.nextBoolean() ? random.nextInt(4) : random.nextInt(WORDS.length)];
    const isUnspaced = Array.isArray(forms.at(-1));
    const isJoined = i === 0 || ((isUnspaced || wasUnspaced) && random.nextInt(3) > 0);
    if (!isJoined && isUnspaced && wasUnspaced) words.push(null);
    text += (isJoined ? "" : pick(random, separators)) + pick(random, forms.slice(0, -1));
    words.push(...[forms.at(-1)].flat());
    if (isUnspaced && !(isJoined && wasUnspaced)) positions.push(null);
    positions.push(...isUnspaced ? forms.at(-1).flatMap((it) => [null, it]) : [forms.at(-1)]);
    wasUnspaced = isUnspaced;
  }
  return { text, words, positions };
}

export function somePages(random, count, mostWords = 60) {
  return Array.from({ length: count }, (_, i) => {
    const title = someText(random, random.nextInt(4));
    const keywords = someText(random, random.nextInt(2) * random.nextInt(6));
    const text = someText(random, someSize(random, mostWords));
    const [fields, positions] = ["words", "positions"].map((
      key,
    ) => [title[key], keywords[key], text[key]]);
    const offsets = Array.from(
      { length: random.nextInt(4) },
      () => random.nextInt(text.text.length + 1),
    );
    const sections = offsets.sort((a, b) => a - b).map((offset) => ({
      offset,
      title: `é${offset}`,
      anchor: `at${offset}`,
    }));
    return {
      url: `/${i}`,
      title: title.text,
      keywords: keywords.text,
      text: text.text,
      sections,
      fields,
      positions,
    };
  });
}

export function someQuery(random) {
  function someClause() {
    const isQuoted = random.nextInt(4) === 0;
    const count = random.nextInt(3) === 0 ? 2 + random.nextInt(2) : 1;
    const { text, words } = someText(random, count, isQuoted ? [" ", ", "] : ["-", "."]);
    const isPrefix = random.nextInt(6) === 0;
    const written = text + (isPrefix ? "*" : "");
    return { text: isQuoted ? `"${written}"` : written, words, isPrefix };
  }
  const some = (least, most, make) =>
    Array.from({ length: least + random.nextInt(most - least + 1) }, make);
  const groups = some(1, 2, () => some(1, 2, someClause));
  const excluded = random.nextInt(3) === 0 ? some(1, 2, someClause) : [];
  const items = [
    ...groups.map((group) => group.map(({ text }) => text).join(" OR ")),
    ...excluded.map(({ text }) => `-${text}`),
  ];
  return { text: items.join(" "), groups, excluded };
}

/** For each field, how often a clause stands there. */
function placesOf({ fields }, { words, isPrefix }) {
  const fits = (found, word, i) =>
    isPrefix && i === words.length - 1 ? found?.startsWith(word) : found === word;
  return fields.map((field) =>
    field.filter((_, at) => words.every((word, i) => fits(field[at + i], word, i))).length
  );
}

const has = (page, clause) => placesOf(page, clause).some((count) => count > 0);
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** Each word of a clause, as a clause of its own. */
const termsOf = ({ words, isPrefix }) =>
  words.flatMap((word, i) =>
    word === null ? [] : { words: [word], isPrefix: isPrefix && i === words.length - 1 }
  );

/** A longer word counts 0.6 for a prefix, and a phrase counts no more than any of its words. */
function countsOf(page, clause) {
  const ofTerms = termsOf(clause).map((term) => {
    const whole = placesOf(page, { ...term, isPrefix: false });
    return placesOf(page, term).map((count, field) => whole[field] + 0.6 * (count - whole[field]));
  });
  return placesOf(page, clause).map((count, field) =>
    Math.min(count, ...ofTerms.map((counts) => counts[field]))
  );
}

/** The worth, k1 and b of the title, the keywords and the text. */
const FIELD_RULES = [[0.5, 0.5, 0.6], [0.6, 0.5, 0], [1, 1.2, 0.2]];

/** All matches of an exact search as `{ page, score }`, the best first. */
export function searchPlainly(pages, { groups, excluded }) {
  const lengths = pages.map(({ fields }) => fields.map((words) => words.filter(Boolean).length));
  const averages = FIELD_RULES.map((_, field) =>
    sum(lengths.map((it) => it[field])) / pages.length
  );
  const weightOf = (term) => {
    const count = pages.filter((page) => has(page, term)).length;
    return Math.log(1 + (pages.length - count + 0.5) / (count + 0.5));
  };
  const clauses = groups.flat().map((clause) => ({
    clause,
    weight: sum(termsOf(clause).map(weightOf)),
  }));
  return pages.flatMap((it, page) => {
    const isOnPage = (clause) => has(it, clause);
    if (!groups.every((group) => group.some(isOnPage)) || excluded.some(isOnPage)) return [];
    let score = 0;
    let inTitle = 0;
    let covered = 0;
    for (const { clause, weight } of clauses) {
      const counts = countsOf(it, clause);
      for (const [field, [worth, k1, b]] of FIELD_RULES.entries()) {
        const length = lengths[page][field] / averages[field];
        if (counts[field] > 0) {
          score += weight * worth * counts[field] / (counts[field] + k1 * (1 - b + b * length));
        }
      }
      inTitle += weight * Math.min(1, counts[0]);
      if (counts[0] > 0) covered += termsOf(clause).length;
    }
    return [{
      page,
      score: score + (covered && inTitle * Math.min(1, covered / lengths[page][0]) ** 2),
    }];
  }).sort((a, b) => b.score - a.score || a.page - b.page);
}
