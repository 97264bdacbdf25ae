/** The pages of three manuals in Debian, for the benchmarks of search. They are fetched on first use. */

import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from "node:fs";
import { HtmlParser, type PageToIndex, TextExtractor } from "@bitloom/bitloom";

const PACKAGES = ["linux-doc-6.1", "postgresql-doc-15", "python3.11-doc"];
const FOLDER = ".cache/bench/debian";

/** The path of their URLs, titles and visible texts, as JSON Lines. */
export function debianPagesFile(): string {
  const path = `${FOLDER}/pages.jsonl`;
  if (existsSync(path)) return path;
  mkdirSync(FOLDER, { recursive: true });
  execFileSync("apt-get", ["download", "-qq", ...PACKAGES], { cwd: FOLDER });
  for (const name of readdirSync(FOLDER).filter((name) => name.endsWith(".deb"))) {
    execFileSync("dpkg-deb", ["-x", name, "pages"], { cwd: FOLDER });
  }
  const shown = new TextExtractor({ skipHidden: true, paragraphs: true }),
    parser = new HtmlParser(shown);
  const files = execFileSync("find", ["pages", "-name", "*.html", "-type", "f"], {
    cwd: FOLDER,
    encoding: "utf8",
  });
  const lines = files.trim().split("\n").sort().map((file) => {
    parser.parse(readFileSync(`${FOLDER}/${file}`));
    return `${
      JSON.stringify({
        url: file.replace("pages/usr/share/doc", ""),
        title: shown.title,
        text: shown.text,
      })
    }\n`;
  });
  writeFileSync(`${path}.draft`, lines.join(""));
  renameSync(`${path}.draft`, path);
  return path;
}

export function debianPages(): Required<PageToIndex>[] {
  return readFileSync(debianPagesFile(), "utf8").trim().split("\n").map((line) => JSON.parse(line));
}
