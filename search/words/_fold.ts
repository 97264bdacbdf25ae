/** Latin letters with a stroke, and joined ones. Unicode does not take them apart. */
const PLAIN_LETTERS: Record<string, string> = {
  ø: "o",
  ł: "l",
  đ: "d",
  ħ: "h",
  ŧ: "t",
  æ: "ae",
  œ: "oe",
  ς: "σ",
};

/**
 * The form of a word in the index: without case, compatibility forms, Latin accents and invisible characters.
 * This is a part of the stored format.
 */
export function fold(word: string): string {
  // Upper case turns "ß" into "SS", and the first step turns "ẞ" into "ß".
  return word.normalize("NFKD").toLowerCase().toUpperCase().toLowerCase().normalize("NFKD")
    // The forms of "⑴" and "⒈" have punctuation around their digit.
    .replace(/[\p{DI}\p{Me}]|^[\p{P} ]+|[\p{P} ]+$/gu, "")
    .replace(/(\p{sc=Latin})\p{M}+/gu, "$1")
    .replace(/[øłđħŧæœς]/g, (letter) => PLAIN_LETTERS[letter])
    .normalize("NFC");
}
