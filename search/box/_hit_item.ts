import type { Hit } from "../search_index.ts";
import { element } from "./_dom.ts";

/** `site` is the address that the URL of a hit counts from. */
export function toItem(hit: Hit, site: URL, missingLabel: string): HTMLLIElement {
  const { url, title, section, missing } = hit;
  const link = element(
    "a",
    { part: "link", dir: "auto" },
    element("b", { part: "title" }, title || url),
  );
  if (section !== null && section.title !== "" && !title.startsWith(section.title)) {
    link.append(" ", element("span", { part: "section" }, section.title));
  }
  const address = addressOf(hit, site);
  if (address !== undefined) link.href = address;
  const item = element("li", { part: "hit" }, link);
  if (hit.snippet) item.append(element("p", { part: "snippet", dir: "auto" }, ...highlighted(hit)));
  if (missing.length > 0) {
    const words = missing.flatMap((word) => [" ", element("s", { dir: "auto" }, word)]);
    item.append(element("p", { part: "missing" }, missingLabel, ...words));
  }
  return item;
}

function highlighted({ snippet, highlights }: Hit): (Node | string)[] {
  const cuts = [0, ...highlights.flat()];
  return cuts.map((from, i) => snippet!.slice(from, cuts[i + 1]))
    .map((piece, i) => i % 2 === 1 ? element("mark", { part: "mark" }, piece) : piece);
}

/** Only a web page is linked to. Safari 17 has no `URL.parse`. */
function addressOf({ url, section }: Hit, site: URL): string | undefined {
  try {
    const address = new URL(url, site);
    if (section?.anchor) address.hash = `#${section.anchor}`;
    return /^https?:$/.test(address.protocol) ? address.href : undefined;
  } catch {
    return undefined;
  }
}
