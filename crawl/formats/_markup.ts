/** Tells HTML from other text by how it starts. */

/** Only a whole document starts with one of these. */
const DOCUMENT = /^<(?:!doctype\s+html|html|head|body|title|meta)(?![\w:-])/i;
/** The tags with which a page without a doctype, or a part of one, usually starts. */
const COMMON_TAG =
  /<(?:a|article|b|base|blockquote|br|center|div|[duo]l|em|figure|font|footer|form|frameset|h[1-6]|head|header|hr|html|i|iframe|img|link|main|meta|nav|noscript|p|pre|script|section|span|strong|style|table|title|body)(?=[\s>/])/i;

/** `text` has no white space before it. */
export function startsAsDocument(text: string): boolean {
  return DOCUMENT.test(skipProlog(text));
}

export function startsWithTag(text: string): boolean {
  return skipProlog(text).search(COMMON_TAG) === 0;
}

export function hasTag(text: string): boolean {
  return COMMON_TAG.test(text);
}

/** Skips comments and XML declarations. */
export function skipProlog(text: string): string {
  while (/^<(?:\?|!--)/.test(text)) {
    const closer = text[1] === "?" ? ">" : "-->";
    const end = text.indexOf(closer);
    if (end < 0) break;
    text = text.slice(end + closer.length).trimStart();
  }
  return text;
}
