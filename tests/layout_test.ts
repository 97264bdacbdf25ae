/** The layout of the source: the direction of imports, and the files that are generated. */

import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { listFields } from "../crawl/fields.ts";
import { NAME_SLOTS_SIZE } from "../html/abi/_memory_map.ts";
import { KNOWN_NAMES } from "../html/abi/_names.ts";
import { bitFlags, layOut } from "../internal/layout.ts";
import { builtin, fs, inTemporaryFolder } from "./support/platform.ts";

/** A folder imports only those before it. A file at the top of an area may import them all. */
const FOLDERS = {
  html: "abi kernel/primitives kernel/tokenizer kernel/tree kernel/rules kernel generated engine " +
    "encoding/generated encoding url/utf8/abi url/utf8/kernel url/utf8/generated url events " +
    "extract document markdown/syntax markdown/math markdown/writer markdown/kinds markdown content/abi content/kernel content/generated content/outline content/model content/choose content/byline content",
  io:
    "source unpack/abi unpack/kernel unpack/generated unpack lines/abi lines/kernel lines/generated lines warc",
  search: "words format write/abi write/kernel write/generated write read open snippet query box",
  crawl:
    "json/abi json/kernel json/generated json duplicates language/generated language pages fields formats inputs site",
  cli: "output pool run dedupe site/generated site commands",
};

const IMPORT = /(?:^(?:im|ex)port (type )?[^;]*? from |\bimport\()"(\.[^"]*)"/gm;

// A bundle of the tests cannot load the tools.
const inCheckout = { ignore: !globalThis.Deno };
const loadTool = (name) => import(new URL(`../tools/${name}`, import.meta.url).href);

function* importsOf(area) {
  const { dirname, join } = builtin("path").posix;
  for (const file of fs.readdirSync(area, { recursive: true })) {
    if (!file.endsWith(".ts")) continue;
    const path = file.replaceAll("\\", "/");
    const text = fs.readFileSync(`${area}/${path}`, "utf8");
    for (const [, type, to] of text.matchAll(IMPORT)) {
      const target = join(dirname(path), to);
      yield { path, target, from: dirname(path), to: dirname(target), isType: type !== undefined };
    }
  }
}

describe("imports", inCheckout, () => {
  for (const [area, list] of Object.entries(FOLDERS)) {
    it(`in ${area}/ go one way`, () => {
      const order = [...list.split(" "), "."];
      const wrong = [...importsOf(area)].filter(({ from, to, isType }) => {
        assert(order.includes(from), `${area}/${from} has no place in the order`);
        // The public types stand at the top.
        if (
          to.startsWith(area === "html" || area === "io" ? "../internal" : "../") ||
          (to === "." && isType)
        ) {
          return false;
        }
        return !order.includes(to) || order.indexOf(to) > order.indexOf(from);
      });
      assertEquals(wrong, []);
    });
  }

  it("of the command are public files and internal/, apart from what its pool needs", () => {
    const PUBLIC = /^\.\.\/(?:internal\/|\w+\/[a-z]\w*\.ts$)/;
    const others = [...importsOf("cli")].filter(({ target }) =>
      target.startsWith("../") && !PUBLIC.test(target)
    );
    assertEquals([...new Set(others.map(({ path, target }) => `${path} ${target}`))].sort(), [
      "pool/_index_batches.ts ../search/format/_layout.ts",
      "pool/_index_batches.ts ../search/write/_batch.ts",
      "pool/_index_batches.ts ../search/write/_index_writer.ts",
    ]);
  });

  it("of an area come from the areas before it", () => {
    const areas = [
      "internal",
      "booleans",
      "bits",
      "random",
      "io",
      "html",
      "search",
      "crawl",
      "cli",
    ];
    const wrong = areas.flatMap((area, rank) =>
      [...importsOf(area)].filter(({ target }) =>
        areas.indexOf(/^\.\.\/(\w+)/.exec(target)?.[1]) > rank
      )
    );
    assertEquals(wrong, []);
  });

  it("keep kernel code and its addresses from all host code but the engine", () => {
    const wrong = [...importsOf("html")].filter(({ from, target, isType }) => {
      if (from.startsWith("kernel") || from === "abi") return false;
      return target.startsWith("kernel/")
        ? !isType
        : target === "abi/_memory_map.ts" && from !== "engine";
    });
    assertEquals(wrong, []);
  });
});

describe("generated files", inCheckout, () => {
  it("are fresh, and a change of a source makes them stale", async () => {
    const { staleFiles } = await loadTool("setup/freshness.mjs");
    assertEquals(staleFiles("."), []);
    await inTemporaryFolder((path) => {
      for (const area of ["bits", "cli", "crawl", "html", "internal", "io", "random", "search"]) {
        fs.cpSync(area, path(area), { recursive: true });
      }
      fs.appendFileSync(path("html/abi/_attributes.ts"), "\n");
      assertEquals(staleFiles(path("")).map((file) => file.slice(15)), ["_plain.ts", "_wasm.ts"]);
    });
  });

  it("hold models that were trained on the features as they are", async () => {
    const hash = (await loadTool("content/feature_names.ts")).hashOfFeatures();
    for (const path of ["html/content/generated/_model.ts", "bench/generated/fold_models.ts"]) {
      assert(fs.readFileSync(path, "utf8").includes(hash), `${path} is stale: run "npm run train"`);
    }
  });

  it("are refused for a function that stands twice, and for an unknown constant", async () => {
    const { linkKernel } = await loadTool("generate/link_kernel.ts");
    await inTemporaryFolder(async (path) => {
      fs.mkdirSync(path("kernel"));
      const twice = "function twice(): void {\n}\n";
      path("kernel/other.ts", `export const ONE = 1;\n${twice}`);
      const link = (code) => {
        const entry = path("kernel/entry.ts", `import { ONE } from "./other.ts";\n${code}`);
        return linkKernel(builtin("url").pathToFileURL(entry), "plain");
      };
      await assertRejects(() => link(twice), Error, "Cannot link twice");
      await assertRejects(() => link("function f(): i32 {\nreturn TWO;\n}"), Error, "constant TWO");
    });
  });
});

describe("a layout", () => {
  it("puts a large field at a cache line", () => {
    const pair = layOut({ A: 4, B: 4 });
    assertEquals(layOut({ A: 1, B: pair, C: 64, D: 4 }), { A: 0, B: 4, C: 64, D: 128, SIZE: 132 });
  });

  it("refuses more flags than a word holds", () => {
    assertEquals(bitFlags({ ...Array(31).fill(true) })[30], 2 ** 30);
    assertThrows(() => bitFlags({ ...Array(32).fill(true) }), RangeError);
  });

  it("leaves half of the table of names empty", () => {
    assert(2 * 16 * KNOWN_NAMES.length < NAME_SLOTS_SIZE);
  });
});

describe("the manual", inCheckout, () => {
  it("has each field, in the order of the table", () => {
    const [table] = /^\| field [^]*?\n\n/m.exec(fs.readFileSync("docs/crawl.md", "utf8"));
    const names = table.match(/^\| `[^|]*/gm).flatMap((cell) => cell.match(/\w+/g));
    assertEquals(names, listFields().map(({ name }) => name));
  });
});
