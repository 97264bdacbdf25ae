/**
 * A class of characters for a pattern: those of the scripts that put no space between words. Planes 2 and 3
 * are kept for Han, so they count whole, whichever version of Unicode the runtime knows.
 */
export const UNSPACED_SCRIPT =
  "[\\p{sc=Han}\\p{sc=Hira}\\p{sc=Kana}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}\\u3006\\u30fc\\uff70\\u{20000}-\\u{3ffff}]";
