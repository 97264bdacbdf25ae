import { describe, it } from "@std/testing/bdd";
import { zlib } from "../support/platform.ts";
import { runCase } from "./targets.ts";

const CASES = {
  html: 5000,
  extractors: 2000,
  balanced: 2000,
  document: 1000,
  markdown: 400,
  selectors: 5000,
  encodings: 1000,
  urls: 40_000,
  utf8Links: 4000,
  utf8Text: 2000,
  inflater: 600,
  lines: 200,
  warc: 600,
  fromBytes: 1000,
  fromJSON: 2000,
};

describe("a moment of fuzzing", () => {
  for (const [target, count] of Object.entries(CASES)) {
    it(target, { ignore: ["inflater", "warc"].includes(target) && !zlib }, async () => {
      for (let seed = 0; seed < count; seed++) await runCase(target, seed);
    });
  }
});
