/** The pages of three manuals in Debian, for the benchmarks of search. They are fetched on first use. */

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, renameSync } from "node:fs";
import { HtmlParser, type PageToIndex, TextExtractor } from "@bitloom/bitloom";
import { unpackedPackages } from "../tools/sources/debian.ts";
import { writeCached } from "../tools/testing/runtimes.ts";

const PACKAGES = ["linux-doc-6.1", "postgresql-doc-15", "python3.11-doc"];
const NAME = "bench/debian_pages.jsonl";

/** The path of their URLs, titles and visible texts, as JSON Lines. */
export function debianPagesFile(): string {
  const path = `.cache/${NAME}`;
  if (existsSync(path)) return path;
  const folder = `${unpackedPackages(...PACKAGES)}/usr/share/doc`;
  const shown = new TextExtractor({ skipHidden: true, paragraphs: true });
  const parser = new HtmlParser(shown);
  const files = execFileSync("find", [folder, "-name", "*.html", "-type", "f"], {
    encoding: "utf8",
  });
  const lines = files.trim().split("\n").sort().map((file) => {
    parser.parse(readFileSync(file));
    const { title, text } = shown;
    return `${JSON.stringify({ url: file.slice(folder.length), title, text })}\n`;
  });
  renameSync(writeCached(`${NAME}.draft`, lines.join("")), path);
  return path;
}

export type DebianPage = Required<Pick<PageToIndex, "url" | "title" | "text">>;

export function debianPages(): DebianPage[] {
  return readFileSync(debianPagesFile(), "utf8").trim().split("\n").map((line) => JSON.parse(line));
}
