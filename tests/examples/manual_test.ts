/**
 * Runs each `js` block of the manual and the JSDoc as pasted: on Node, with the built package, in a folder
 * that holds the files of `manual_files.ts`. A line that ends in `// => text` must log that text. If it logs
 * several times, the comment joins the texts with `; `.
 */

import { assert, assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  archiveOf,
  objectsOf,
  pageRecord,
  runsCommands,
  shellLine,
  start,
} from "../cli/command.ts";
import { builtin, fs, inTemporaryFolder, withServer, zlib } from "../support/platform.ts";
import { writeManualFiles } from "./manual_files.ts";

const FOLDERS = ["docs", "bits", "booleans", "crawl", "html", "io", "random", "search"];
const BLOCK = /^(?: *\* )?```js\n([^]*?)^(?: *\* )?```$/gm;

const isOurs = !runsCommands.ignore && Boolean(globalThis.Deno);
const isReady = isOurs && fs.existsSync("dist/mod.js");
if (isOurs && !isReady) console.log("SKIPPED the manual: it needs npm test to build the package");

function examples() {
  const inFolders = FOLDERS.flatMap((folder) =>
    fs.readdirSync(folder).map((name) => `${folder}/${name}`)
  );
  const paths = [...fs.readdirSync("."), ...inFolders].filter((path) => /\.(md|ts)$/.test(path));
  return paths.flatMap((path) =>
    Array.from(fs.readFileSync(path, "utf8").matchAll(BLOCK), ({ 1: code, index, input }) => ({
      name: `${path}:${input.slice(0, index).split("\n").length}`,
      code: path.endsWith(".ts") ? code.replace(/^ *\* ?/gm, "") : code,
    }))
  );
}

function linkPackage(file) {
  fs.mkdirSync(file("node_modules/@bitloom"), { recursive: true });
  fs.symlinkSync(globalThis.process.cwd(), file("node_modules/@bitloom/bitloom"));
}

async function logsOf(code, file) {
  linkPackage(file);
  await writeManualFiles(file);
  const recorder = builtin("url").pathToFileURL("tests/examples/record_logs.mjs").href;
  const { status, stdout, stderr } = builtin("child_process").spawnSync(
    "node",
    ["--import", recorder, file("example.mjs", code)],
    { cwd: file(""), input: fs.readFileSync(file("lines.txt")), encoding: "utf8", timeout: 60_000 },
  );
  assertEquals(status, 0, stderr);
  return (stdout.match(/^\{"line".*/gm) ?? []).map((line) => JSON.parse(line));
}

describe("the example", () => {
  for (const { name, code } of isReady ? examples() : []) {
    it(name, () =>
      inTemporaryFolder(async (file) => {
        const logs = await logsOf(code, file);
        code.split("\n").forEach((source, index) => {
          const expected = source.match(/\/\/ => (.*)/)?.[1];
          const logged = logs.filter(({ line }) => line === index + 1).map(({ text }) => text);
          if (expected !== undefined) assertEquals(logged.join("; "), expected, source);
        });
      }));
  }
});

/** Runs some lines of the manual in the folder of `file`. */
function runLines(lines, file) {
  const script = lines.replaceAll("npx bitloom ", () => shellLine("bitloom "));
  return start(["bash", "-ec", `cd ${file("")}\n${script}`]).ended;
}

describe("the commands of the README", { ignore: !isReady }, () => {
  const blockUnder = (heading) =>
    new RegExp(`^## ${heading}$[^]*?^\`\`\`\\w+\\n([^]*?)^\`\`\``, "m")
      .exec(fs.readFileSync("README.md", "utf8"))[1];

  it("make a dataset", () =>
    inTemporaryFolder(async (file) => {
      linkPackage(file);
      assertEquals((await runLines(blockUnder("A dataset"), file)).code, 0);
      const rows = objectsOf(fs.readFileSync(file("clean.jsonl"), "utf8"));
      assertEquals(rows.map(({ language }) => language), ["en", "en"]);
    }));

  it("scrape what the README shows", () =>
    inTemporaryFolder(async (file) => {
      const [, command, out] = /^\$ ([^]*)\n(\{.*\n)$/.exec(blockUnder("A scraper"));
      assertEquals(await runLines(command, file), { code: 0, out, errors: [] });
    }));

  it("make a site that can be searched", () =>
    inTemporaryFolder(async (file) => {
      const lines = blockUnder("A site search").replace(" --serve", "");
      const { out } = await runLines(`${lines}npx bitloom search mooon demo/bitloom/`, file);
      assert(out.includes("tides.html"), out);
    }));
});

describe("the recipe of a dataset", { ignore: !isReady }, () => {
  it("gives shards without duplicates, opt-outs and other languages", async () => {
    const english = "<p>The moon pulls the water of the seas, and that is why we have tides.";
    const archive = await archiveOf(
      pageRecord(`<meta name=robots content=noai>${english}`, "https://a.example/refusing"),
      pageRecord(english, "https://a.example/kept"),
      pageRecord("<p>Der Mond zieht das Wasser der Meere an.", "https://a.example/german"),
    );
    const [, recipe] = /^```sh\n([^]*?)^```/m.exec(fs.readFileSync("docs/dataset.md", "utf8"));
    await inTemporaryFolder((file) =>
      withServer((_, reply) => reply.end(archive), async ({ href }) => {
        file("warc.paths.gz", zlib.gzipSync("a.warc.gz\nb.warc.gz\n"));
        const lines = recipe.replace("https://data.commoncrawl.org/", href);
        const { code, errors } = await runLines(lines, file);
        assertEquals(code, 0, errors.join("\n"));
        const shard = zlib.gunzipSync(fs.readFileSync(file("clean/part-00000.jsonl.gz")));
        assertEquals(objectsOf(String(shard)).map(({ url }) => url), ["https://a.example/kept"]);
      })
    );
  });
});
