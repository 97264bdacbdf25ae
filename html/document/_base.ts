import { Style } from "../abi/_style.ts";
import { type FlatDocument, nameIndexes } from "../engine/_flat_document.ts";

const Key = /* @__PURE__ */ nameIndexes({ BASE: "base", HREF: "href" });

/** The address of the first HTML `base` that has one, as it is written. */
export function baseOf(page: FlatDocument): string | null {
  for (const base of page.elementsNamed(Key.BASE)) {
    const href = page.style(base) & Style.IS_FOREIGN ? null : page.value(base, Key.HREF);
    if (href !== null) return href;
  }
  return null;
}
