import type { Chunk } from "../../html/mod.ts";
import type { Page } from "../page.ts";

/** The main content of an earlier row, in whichever form it has. */
export function mainTextOf({ known }: Page): string | undefined {
  const row = known as { content?: string; markdown?: string; chunks?: Chunk[] };
  return row.content ?? row.markdown ?? row.chunks?.map(({ text }) => text).join("\n\n");
}
