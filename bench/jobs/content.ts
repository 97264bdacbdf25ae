import { Buffer } from "node:buffer";
import { extractContent, toMarkdown } from "@bitloom/bitloom";
import TurndownService from "turndown";
import { pages } from "../inputs.ts";
import { type Job, within } from "../job.ts";
import { loadMdream } from "../mdream/load.ts";
import { PAGE_URL, readability } from "./content_peers.ts";

export async function* contentJobs(): AsyncGenerator<Job> {
  const mdream = await loadMdream();
  const files = pages().map((html) => Buffer.from(html));
  const megabytes = {
    amount: files.reduce((sum, file) => sum + file.length, 0) / 1e6,
    unit: "MB",
  } as const;
  // The outputs differ in form, so the check is that each side finds text in about as many pages.
  const countTexts = (read: (file: Buffer) => string) => (): number =>
    files.filter((file) => /\w/.test(read(file))).length;
  const options = { encoding: "utf-8", pageUrl: PAGE_URL };
  const turndown = new TurndownService().remove(["script", "style"]);
  yield {
    ...megabytes,
    name: "main content as Markdown, from bytes",
    ours: countTexts((file) => extractContent(file, { ...options, format: "markdown" }).text),
    peers: {
      "Readability on linkedom, as text": countTexts((file) => readability(file.toString()).text),
      "mdream, native": countTexts((file) =>
        mdream(file.toString(), { origin: PAGE_URL, minimal: true })
      ),
    },
    rounds: 7,
    agrees: within(0.15),
  };
  yield {
    ...megabytes,
    name: "whole pages as Markdown, from bytes",
    ours: countTexts((file) => toMarkdown(file, options)),
    peers: {
      turndown: countTexts((file) => turndown.turndown(file.toString())),
      "mdream, native": countTexts((file) =>
        mdream(file.toString(), { origin: PAGE_URL, minimal: false })
      ),
    },
    rounds: 5,
    agrees: within(0.05),
  };
}
