import { PageInput } from "../encoding/_page_input.ts";
import { checkChunk, pageSettings, type ParseOptions } from "../encoding/_page_settings.ts";
import { DocumentBuilder } from "../engine/_document_builder.ts";
import type { FlatDocument } from "../engine/_flat_document.ts";
import type { Scratch } from "../engine/_scratch.ts";

/** A page, with the encoding that its bytes had. That is `null` for a string. */
export interface ParsedPage {
  readonly flat: FlatDocument;
  readonly encoding: string | null;
  readonly isXhtml: boolean;
}

export function parsePage(
  html: string | Uint8Array,
  options: ParseOptions,
  scratch?: Scratch,
): ParsedPage {
  checkChunk(html, "the page");
  const builder = new DocumentBuilder(html.length, isQuirksDoctype, scratch);
  const settings = pageSettings(options);
  const input = new PageInput(builder, settings);
  try {
    input.write(html, true);
    return { flat: builder.document!, encoding: input.encoding, isXhtml: settings.xhtml };
  } finally {
    input.close();
  }
}

const DOCTYPE =
  /^html(?:\s+(?:public\s*("[^"]*"|'[^']*')\s*(?:$|("[^"]*"|'[^']*'))|system\s*(?:"[^"]*"|'[^']*'))|\s*$)/;
/** The starts of the public identifiers that the standard lists, cut to what tells them from others in use. */
const OLD_PUBLIC_ID = /* @__PURE__ */ (() =>
  new RegExp(
    "^(?:\\+//silmaril|-/w3c/|html.$|-//(?:as/|advasoft|ietf//dtd html|metrius|microsoft//dtd internet|" +
      "netscape comm|o'reilly|softquad|spyglass|sq/|sun microsystems|w3o/|webtechs|" +
      "w3c//dtd (?:w3 html/|html (?:3|experimental|4\\.0 (?:frameset|transitional)/))))",
  ))();

/** In quirks mode, a `table` may stand in a `p`, and classes and ids match in any letter case. */
function isQuirksDoctype(doctype: string | null): boolean {
  const [isWellFormed, quoted = "", systemId] = DOCTYPE.exec(doctype?.toLowerCase() ?? "") ?? [];
  const publicId = quoted.slice(1);
  return !isWellFormed || OLD_PUBLIC_ID.test(publicId) ||
    (systemId === undefined &&
      /^-\/\/w3c\/\/dtd html 4\.01 (?:frameset|transitional)\//.test(publicId));
}
