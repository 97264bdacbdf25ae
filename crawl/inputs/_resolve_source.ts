import { wrongType } from "../../internal/checks.ts";
import { isChunkSource } from "../../internal/chunk_reader.ts";
import { isResponse } from "../../io/source/_open_reply.ts";
import type { ListedInput, PageSource } from "../input.ts";
import { asProblem } from "../pages/_problems.ts";
import type { Problem } from "../problem.ts";
import { HTTP_URL, Lister, listUrl } from "./_lister.ts";
import { isListed, type SingleSource } from "./_open_source.ts";

export function checkSource(source: unknown): void {
  const isAddress = typeof source === "string" || source instanceof URL;
  if (
    isAddress || source instanceof Blob || isChunkSource(source) || isResponse(source) ||
    isListed(source)
  ) return;
  throw wrongType(source, "a source", "a path, a URL, a Blob, a stream or a Response");
}

/** A path may be that of a folder, and so stand for many inputs. */
export function resolveSource(
  source: PageSource | ListedInput,
): { inputs: SingleSource[]; problems: Problem[] } {
  if (typeof source !== "string" && !(source instanceof URL)) {
    return { inputs: [source], problems: [] };
  }
  const address = String(source);
  try {
    return HTTP_URL.test(address)
      ? { inputs: [listUrl(address)], problems: [] }
      : new Lister([address], {}).list();
  } catch (error) {
    return { inputs: [], problems: [asProblem(error as Error, "unreadable input", null)] };
  }
}
