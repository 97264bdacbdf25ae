/**
 * Compares the parser with html5lib's test cases, and with parse5 on real pages.
 *
 * Twelve files of tokenizer cases and two of encoding cases run, whole and one character or byte at
 * a time. Parse-error codes and the fields of a doctype are not compared. Three kinds of cases
 * cannot run as written:
 *
 * - A case starts in a raw-text state that its last start tag could not have opened. No page can
 *   reach that state, so the case runs with that tag renamed.
 * - A case has an end tag of a void element. A callback gets no event for it, so the case runs
 *   without that token.
 * - The encoding case "multi-script test" declares its encoding late, after non-ASCII bytes. A
 *   browser parses it twice. It runs as written with `parse`. In chunks, it must give windows-1252.
 */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { HtmlParser, Xoshiro256Plus } from "../../mod.ts";
import { concat, cut } from "../support/bytes.ts";
import { fs, needsFiles } from "../support/platform.ts";
import { asTokens, eventsOf, parse5Tokens } from "./oracles.ts";

const SUITE = "../shared/html5lib";
const PAGES = "node_modules/htmlparser-benchmark/files";
const hasSuite = fs?.existsSync(SUITE);
if (fs && !hasSuite) console.log(`SKIPPED: the html5lib cases, because ${SUITE} is missing`);

/** The elements that put the tokenizer in each state. The first serves where a case names none. */
const OPENERS = {
  "PLAINTEXT state": ["plaintext"],
  "RCDATA state": ["textarea", "title"],
  "RAWTEXT state": ["noframes", "xmp", "style"],
  "Script data state": ["script"],
};

const KINDS = {
  StartTag: "start",
  EndTag: "end",
  Comment: "comment",
  Character: "text",
  DOCTYPE: "doctype",
};

/** A case as markup that a page could hold, with the events that it must give. */
function adapt(test, state) {
  let json = JSON.stringify([test.input, test.output]);
  if (test.doubleEscaped) json = json.replaceAll("\\\\u", "\\u");
  let prefix = state === "CDATA section state" ? "<svg><![CDATA[" : "";
  if (state in OPENERS) {
    // No page can reach this state with that last start tag, so the tag is renamed throughout the case.
    const { lastStartTag = OPENERS[state][0] } = test;
    const opener = OPENERS[state].includes(lastStartTag) ? lastStartTag : OPENERS[state][0];
    if (opener !== lastStartTag) {
      json = json.replace(
        new RegExp(lastStartTag, "gi"),
        (name) => name === lastStartTag ? opener : opener.toUpperCase(),
      );
    }
    prefix = `<${opener}>`;
  }
  const [input, output] = JSON.parse(json);
  const events = output.map(([kind, data, attributes, selfClosing]) =>
    kind === "StartTag" ? ["start", data, attributes, selfClosing ?? false] : [KINDS[kind], data]
  );
  return { input: prefix + input, skip: prefix === "" ? 0 : 1, expected: asTokens(events) };
}

describe("html5lib", { ignore: !hasSuite }, () => {
  for (
    const file of hasSuite
      ? fs.readdirSync(`${SUITE}/tokenizer`).filter((name) => name.endsWith(".test"))
      : []
  ) {
    it(`${file}, whole and one character at a time`, () => {
      const { tests } = JSON.parse(fs.readFileSync(`${SUITE}/tokenizer/${file}`, "utf8"));
      assert(tests.length > 0);
      for (const test of tests) {
        for (const state of test.initialStates ?? ["Data state"]) {
          const { input, skip, expected } = adapt(test, state);
          const events = eventsOf(input);
          const tokens = asTokens(events.slice(skip)).map((token) =>
            token[0] === "start" ? token.with(2, Object.fromEntries(token[2])) : token
          );
          assertEquals(tokens, expected, `${test.description}, in ${state}`);
          assertEquals(eventsOf(input.split("")), events, `${test.description}, in chunks`);
        }
      }
    });
  }

  it("encodings, whole and one byte at a time", () => {
    const cases = fs.readdirSync(`${SUITE}/encoding`).flatMap((file) =>
      fs.readFileSync(`${SUITE}/encoding/${file}`, "latin1").split(/^#data\n/m).slice(1)
    );
    assert(cases.length > 75);
    for (const text of cases) {
      const [data, label] = text.split("\n#encoding\n");
      const bytes = concat(Uint8Array.from(data, (character) => character.charCodeAt(0)), [
        0xff,
        0xff,
      ]);
      const parser = new HtmlParser({});
      const expected = label.trim().toLowerCase();
      parser.parse(bytes);
      assertEquals(parser.encoding, expected, data.slice(0, 200));
      for (const chunk of cut(bytes, 1)) parser.write(chunk);
      parser.end();
      assertEquals(parser.encoding, expected, data.slice(0, 200));
    }
  });
});

describe("real pages", needsFiles, () => {
  it("give the tags, attributes and text that parse5 gives, whole and in chunks", () => {
    const random = new Xoshiro256Plus(1);
    const files = fs.readdirSync(PAGES);
    assertEquals(files.length, 258);
    for (const file of files) {
      const html = fs.readFileSync(`${PAGES}/${file}`, "utf8");
      const events = eventsOf(html);
      assertEquals(asTokens(events), parse5Tokens(html), file);
      assertEquals(eventsOf(cut(html, () => 1 + random.nextInt(3000))), events, file);
    }
  });
});
