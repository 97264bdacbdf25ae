import { withAncestors } from "../document/_matches.ts";
import type { FlatDocument } from "../engine/_flat_document.ts";
import type { Filter } from "../markdown/writer/_writer.ts";

/** Keeps the elements that are 1 in `included`, whole. */
export function filterOfIncluded(page: FlatDocument, included: Uint8Array): Filter {
  const needed = withAncestors(page, included);
  const runs = new Uint8Array(page.runsEnd(0));
  for (
    let element = included.indexOf(1);
    element >= 0;
    element = included.indexOf(1, page.end(element))
  ) {
    runs.fill(1, page.firstRun(element), page.runsEnd(element));
  }
  return {
    keepsElement: (element) => needed[element] === 1,
    keepsRun: (run) => runs[run] === 1,
    standsAlone: (element) => included[element] === 1 && included[page.parent(element)] !== 1,
  };
}
