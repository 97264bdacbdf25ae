import type { Callback, Content, HtmlDocument } from "../../html/mod.ts";
import { UsageError } from "../_errors.ts";
import { baseOf, type Page } from "../inputs/_page.ts";
import { Json } from "../output/_json_buffer.ts";
import { printAll } from "../output/_print.ts";
import { quote, toJson } from "../output/_text.ts";
import type { Command, Converter } from "./_command.ts";
import { parseSelections, select, type Selection } from "./_selections.ts";

const FIELDS = [
  "url",
  "title",
  "text",
  "links",
  "metadata",
  "content",
  "markdown",
  "headline",
  "author",
  "published",
] as const;
const DEFAULT_FIELDS = "url,title,text,links";

type BuiltInField = typeof FIELDS[number];
/** The names of an `--out` folder hold a hash of the fields, so a built-in one must stay a string. */
type Field = BuiltInField | Selection;

export const extract: Command<Field[]> = {
  help: `Usage: bitloom extract INPUT... [--fields LIST] [--select NAME=SELECTOR]... [--out FOLDER]

Prints a line of JSON for each HTML page, in input order.

  --fields LIST  some of ${FIELDS.slice(0, 5).join(", ")},
                 and for the main content: ${FIELDS.slice(5).join(", ")}.
                 Default: ${DEFAULT_FIELDS}
  --select NAME=SELECTOR
                 adds the field NAME, with the text of each match of a CSS
                 selector. NAME=SELECTOR@href gives an attribute instead
  --out FOLDER   writes a file for each input there. After a stop, the same
                 command does only the inputs that are missing`,
  options: {
    fields: { type: "string" },
    select: { type: "string", multiple: true },
    out: { type: "string" },
  },
  configure: async ({ fields = DEFAULT_FIELDS, select = [] }) =>
    chooseFields(fields as string, await parseSelections(select as string[])),
  createConverter,
  print: printAll,
};

const nameOf = (field: Field): string => typeof field === "string" ? field : field.name;

/** The list may name a selection, to give it a place. The other selections come last. */
function chooseFields(list: string, selections: Selection[]): Field[] {
  const listed = list.split(",").map((written): Field => {
    const name = written.trim(),
      field = [...FIELDS, ...selections].find((it) => nameOf(it) === name);
    if (field !== undefined) return field;
    throw new UsageError(`Cannot use ${quote(name)} in --fields: pick from ${FIELDS.join(", ")}`);
  });
  const fields = [...new Set([...listed, ...selections])];
  const twice = fields.map(nameOf).find((name, index, names) => names.indexOf(name) < index);
  if (twice === undefined) return fields;
  throw new UsageError(`Cannot print two fields named ${quote(twice)}: give --select another name`);
}

async function createConverter(fields: Field[]): Promise<Converter> {
  const {
    compose,
    extractContent,
    HtmlParser,
    LinkExtractor,
    MetadataExtractor,
    parseHtml,
    TextExtractor,
  } = await import(
    "../../html/mod.ts"
  );
  const shown = new TextExtractor({ skipHidden: true, paragraphs: true });
  const found = new LinkExtractor(), metadata = new MetadataExtractor();
  // Both extractors find the same title, and the one for metadata skips the text.
  const titled = fields.includes("text") ? shown : metadata;
  // These are made at most once for a page.
  let document: HtmlDocument | undefined, contents: { text?: Content; markdown?: Content } = {};
  const documentOf = (page: Page): HtmlDocument =>
    document ??= parseHtml(page.html, page.parseOptions);
  const contentOf = (
    page: Page,
    format: "text" | "markdown" = fields.includes("markdown") ? "markdown" : "text",
  ): Content =>
    contents[format] ??= extractContent(documentOf(page), {
      format,
      pageUrl: URL.canParse(page.url) ? page.url : undefined,
    });
  const sources: Record<BuiltInField, { needs?: Callback; get(page: Page): unknown }> = {
    url: { get: (page) => page.url },
    title: { needs: titled, get: () => titled.title },
    text: { needs: shown, get: () => shown.text },
    links: {
      needs: found,
      get: (page) => Json.ofUrls(found.outlinks(baseOf(page)).map(({ url }) => url)),
    },
    // JSON-LD can nest too deep to be written. That must fail here, where it affects only its page.
    metadata: { needs: metadata, get: () => new Json(toJson({ ...metadata })) },
    content: { get: (page) => contentOf(page, "text").text },
    markdown: { get: (page) => contentOf(page, "markdown").text },
    headline: { get: (page) => contentOf(page).headline },
    author: { get: (page) => contentOf(page).author },
    published: { get: (page) => contentOf(page).published },
  };
  const callbacks = new Set(
    fields.flatMap((field) => typeof field === "string" && sources[field].needs || []),
  );
  const parser = callbacks.size > 0 ? new HtmlParser(compose(...callbacks)) : undefined;

  return (input) =>
    input.mapPages((page) => {
      parser?.parse(page.html, page.parseOptions);
      document = undefined;
      contents = {};
      const valueOf = (field: Field): unknown =>
        typeof field === "string" ? sources[field].get(page) : select(documentOf(page), field);
      return Object.fromEntries(fields.map((field) => [nameOf(field), valueOf(field)]));
    });
}
