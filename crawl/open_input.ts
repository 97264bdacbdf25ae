import { quoteInput } from "../internal/printable.ts";
import type { ListedInput, OpenInput, OpenOptions, PageSource } from "./input.ts";
import { openSingle } from "./inputs/_open_input.ts";
import { isListed } from "./inputs/_open_source.ts";
import { checkSource, resolveSource } from "./inputs/_resolve_source.ts";
import { toReadSettings } from "./inputs/_settings.ts";

/**
 * Opens one input, for a program that spreads work or remembers what it has done. It can read a shard, and it shows
 * the headers of a reply before the body is read. Other programs need only `readPages`.
 *
 * @throws {Problem} If the input cannot be opened.
 * @throws {TypeError} If `source` is a folder. Use `listInputs` for one.
 *
 * @example
 * ```js
 * import { openInput } from "@bitloom/bitloom/crawl";
 *
 * const input = await openInput("crawl.warc.gz", { shard: { index: 0, count: 2 } });
 * console.log((await input.identify()).kind); // => warc
 * for await (const { url } of input.pages()) console.log(url); // => http://a.example/
 * await input.close();
 * ```
 */
export async function openInput(
  source: PageSource | ListedInput,
  options: OpenOptions = {},
): Promise<OpenInput> {
  checkSource(source);
  const settings = toReadSettings(options);
  const { inputs: [input], problems } = resolveSource(source);
  if (input === undefined) throw problems[problems.length - 1];
  if (input !== source && isListed(input) && input.isUnasked !== undefined) {
    throw new TypeError(`Cannot open ${quoteInput(String(source))} as one input: it is a folder`);
  }
  return await openSingle(input, settings);
}
