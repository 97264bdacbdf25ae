const PASSAGE_LENGTH = 100;

/**
 * At most `length` characters, in passages from all over a text. Its start alone may be a notice in another
 * language.
 */
export function samplePassages(text: string, length: number): string {
  if (text.length <= length) return text;
  const count = length / PASSAGE_LENGTH;
  let sample = "";
  for (let i = 0; i < count; i++) {
    sample += `${passageAt(text, Math.floor(text.length * (i + 0.25) / count))}\n`;
  }
  return sample;
}

/** It starts with a line if one starts shortly before, because that shows code. It has whole words. */
function passageAt(text: string, place: number): string {
  const before = text.slice(Math.max(0, place - PASSAGE_LENGTH), place);
  const start = place - before.length + 1 + findBreak(before);
  const passage = text.slice(start, start + PASSAGE_LENGTH - 1);
  const end = findBreak(passage);
  // Some scripts have few spaces.
  return 2 * end > passage.length ? passage.slice(0, end) : passage;
}

function findBreak(text: string): number {
  const lineEnd = text.lastIndexOf("\n");
  return lineEnd >= 0 ? lineEnd : text.lastIndexOf(" ");
}
