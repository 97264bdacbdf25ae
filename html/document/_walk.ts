import type { FlatDocument } from "../engine/_flat_document.ts";

export interface Visitor {
  /** If it gives `false`, the element's content and its `leave` are skipped. */
  enter(element: number): boolean;
  leave(element: number): void;
  run(run: number, parent: number): void;
}

/** Visits an element and all within it, in tree order. It does not recurse, so any depth is safe. */
export function walk(page: FlatDocument, root: number, visitor: Visitor): void {
  const above = page.parent(root);
  const end = page.end(root);
  let run = page.firstRun(root);
  let open = above;
  for (let element = root; element < end || open !== above;) {
    const isLeaving = open !== above && element >= page.end(open);
    for (const last = isLeaving ? page.runsEnd(open) : page.firstRun(element); run < last; run++) {
      visitor.run(run, open);
    }
    if (isLeaving) {
      visitor.leave(open);
      open = page.parent(open);
    } else if (visitor.enter(element)) open = element++;
    else {
      run = page.runsEnd(element);
      element = page.end(element);
    }
  }
}
