/** A class of characters for a pattern: those of the scripts that put no space between words. */
export const UNSPACED_SCRIPT =
  "[\\p{sc=Han}\\p{sc=Hira}\\p{sc=Kana}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}\\u30fc\\uff70]";
