import type { Callback } from "../../html/mod.ts";
import { UsageError } from "../_errors.ts";
import { baseOf, type Page } from "../inputs/_page.ts";
import { Json } from "../output/_json_buffer.ts";
import { printAll } from "../output/_print.ts";
import { quote, toJson } from "../output/_text.ts";
import type { Command, Converter } from "./_command.ts";

const FIELDS = ["url", "title", "text", "links", "metadata"] as const;
const DEFAULT_FIELDS = "url,title,text,links";

type Field = typeof FIELDS[number];

export const extract: Command<Field[]> = {
  help: `Usage: bitloom extract INPUT... [--fields LIST] [--out FOLDER]

Prints a line of JSON for each HTML page, in input order.

  --fields LIST  some of ${FIELDS.join(", ")}.
                 Default: ${DEFAULT_FIELDS}
  --out FOLDER   writes a file for each input there. After a stop, the same
                 command does only the inputs that are missing`,
  options: { fields: { type: "string" }, out: { type: "string" } },
  configure: ({ fields = DEFAULT_FIELDS }) => parseFields(fields as string),
  createConverter,
  print: printAll,
};

function parseFields(list: string): Field[] {
  const fields = [...new Set(list.split(",").map((name) => name.trim()))] as Field[];
  const unknown = fields.find((name) => !FIELDS.includes(name));
  if (unknown === undefined) return fields;
  throw new UsageError(`Cannot use ${quote(unknown)} in --fields: pick from ${FIELDS.join(", ")}`);
}

async function createConverter(fields: Field[]): Promise<Converter> {
  const { compose, HtmlParser, LinkExtractor, MetadataExtractor, TextExtractor } = await import(
    "../../html/mod.ts"
  );
  const shown = new TextExtractor({ skipHidden: true, paragraphs: true });
  const found = new LinkExtractor(), metadata = new MetadataExtractor();
  // Both extractors find the same title, and the one for metadata skips the text.
  const titled = fields.includes("text") ? shown : metadata;
  const sources: Record<Field, { needs?: Callback; get(page: Page): unknown }> = {
    url: { get: (page) => page.url },
    title: { needs: titled, get: () => titled.title },
    text: { needs: shown, get: () => shown.text },
    links: {
      needs: found,
      get: (page) => Json.ofUrls(found.outlinks(baseOf(page)).map(({ url }) => url)),
    },
    // JSON-LD can nest too deep to be written. That must fail here, where it affects only its page.
    metadata: { needs: metadata, get: () => new Json(toJson({ ...metadata })) },
  };
  const callbacks = new Set(fields.flatMap((field) => sources[field].needs ?? []));
  const parser = callbacks.size > 0 ? new HtmlParser(compose(...callbacks)) : undefined;

  return (input) =>
    input.mapPages((page) => {
      parser?.parse(page.html, page.parseOptions);
      return Object.fromEntries(fields.map((field) => [field, sources[field].get(page)]));
    });
}
