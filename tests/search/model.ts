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
  ["1", "⑴", "1\ufe0f\u20e3", "1"],
  ["क्\u200dष", "क्ष", "क्ष"],
  ["น้ำ", "น้ำ".normalize("NFKC"), ["น้", "\u0e4dา"]],
  ["ໜ້າ", "ຫນ້າ", ["ຫນ້", "າ"]],
  ["日本", "⽇本", "日\u200b本", ["日", "本"]],
  ["〆\u{323b0}", ["〆", "\u{323b0}"]],
  ["Łódź", "lodz"],
  ["İzmir", "ızmır", "izmir"],
  ["ΟΔΟΣ", "οδος", "οδοσ"],
  ["οδός", "ΟΔΌΣ", "οδόσ"],
  ["Мой", "мои\u0306", "мой"],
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
const SEPARATORS = [" ", " ", " ", "\n", ", ", "-", "—", "。", "\xa0", "_", "😀", "’", "❤️"];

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
    const text = someText(random, someSize(random, mostWords));
    const [fields, positions] = ["words", "positions"].map((key) => [title[key], text[key]]);
    return { url: `/${i}`, title: title.text, text: text.text, fields, positions };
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

function frequency({ fields: [title, text] }, { words, isPrefix }) {
  const fits = (found, word, i) =>
    isPrefix && i === words.length - 1 ? found?.startsWith(word) : found === word;
  const count = (field) =>
    field.filter((_, at) => words.every((word, i) => fits(field[at + i], word, i))).length;
  return 3 * count(title) + count(text);
}

/** All matches as `{ page, score }`, the best first. */
export function searchPlainly(pages, { groups, excluded }) {
  const lengths = pages.map(({ fields }) =>
    3 * fields[0].filter(Boolean).length + fields[1].filter(Boolean).length
  );
  const average = lengths.reduce((a, b) => a + b, 0) / pages.length;
  const weights = groups.flat().map(({ words, isPrefix }) =>
    words.reduce((sum, word, i) => {
      if (word === null) return sum;
      const count = pages.filter((page) =>
        frequency(page, { words: [word], isPrefix: isPrefix && i === words.length - 1 })
      ).length;
      return sum + Math.log(1 + (pages.length - count + 0.5) / (count + 0.5));
    }, 0)
  );
  return pages.flatMap((it, page) => {
    const has = (clause) => frequency(it, clause) > 0;
    if (!groups.every((group) => group.some(has)) || excluded.some(has)) return [];
    const score = groups.flat().map((clause) => frequency(it, clause))
      .reduce(
        (sum, count, i) =>
          sum +
          weights[i] * 2.2 * (count / (count + 1.2 * (0.25 + 0.75 * lengths[page] / average))),
        0,
      );
    return [{ page, score }];
  }).sort((a, b) => b.score - a.score || a.page - b.page);
}
