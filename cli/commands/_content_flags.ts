/** The options that choose the main content, and its form. */

import { CHUNK_LENGTH } from "../../internal/chunk_length.ts";
import { countOf, type Options, type Values } from "../run/_command.ts";
import { checkSelector } from "./_selections.ts";

export interface ContentFlags {
  readonly include?: string;
  readonly exclude?: string;
  readonly links: boolean;
  readonly images: boolean;
  readonly maxLength: number;
}

export const SELECTOR_OPTIONS: Options = {
  include: { type: "string", multiple: true },
  exclude: { type: "string", multiple: true },
};

export const SELECTOR_HELP = `\
  --include SELECTOR
                 its matches are the main content, on a page that has any
  --exclude SELECTOR
                 its matches are never main content`;

export async function readContentFlags(values: Values): Promise<ContentFlags> {
  const [include, exclude] = [values.include, values.exclude]
    .map((selectors) => (selectors as string[] | undefined)?.join(", "));
  for (const selector of [include, exclude]) {
    if (selector !== undefined) await checkSelector(selector);
  }
  return {
    include,
    exclude,
    links: !values["no-links"],
    images: !values["no-images"],
    maxLength: countOf(values, "chunk-length", CHUNK_LENGTH.USUAL, CHUNK_LENGTH.LEAST, 1e9),
  };
}
