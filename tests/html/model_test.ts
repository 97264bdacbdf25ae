/**
 * The model was trained on these very features, and must decide alike on every runtime. The digests are not
 * independent of the code. They show that a result has moved, and `npm run bench -- quality` shows whether for
 * the better. A change of the features needs `npm run train` before a new digest.
 */

import { assertEquals } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { Body } from "../../html/content/model/_body.ts";
import { FeatureRow } from "../../html/content/model/_feature_row.ts";
import { describeBlock } from "../../html/content/model/_features.ts";
import { Head } from "../../html/content/outline/_head.ts";
import { Outline } from "../../html/content/outline/_outline.ts";
import { shippedModel } from "../../html/content/model/_shipped_model.ts";
import { Survey } from "../../html/content/model/_survey.ts";
import { parsePage } from "../../html/document/_parse_page.ts";
import { extractContent } from "../../mod.ts";
import { builtin, fs, needsFiles } from "../support/platform.ts";

const FOLDER = "node_modules/htmlparser-benchmark/files";
/** The real pages are nearly all in English. */
const OTHER_SCRIPTS =
  "<title>Прилив 大潮</title><h1>ПРИЛИВ Ωμέγα É</h1><p>大潮は、新月の後。<p>「ＡＢＣ１，２！」" +
  "<p>المد، والجزر؟<p>ज्वार।<p>«Ebb»\u2009…<p>a: ★\u202f“b.”<p>c..";

function digestOf(add) {
  const hash = builtin("crypto").createHash("sha256");
  add(OTHER_SCRIPTS, hash);
  for (const [i, name] of fs.readdirSync(FOLDER).sort().entries()) {
    if (i % 3 === 0) add(fs.readFileSync(`${FOLDER}/${name}`), hash);
  }
  return hash.digest("hex").slice(0, 16);
}

describe("the model of main content, on 86 real pages", needsFiles, () => {
  it("sees the features that it was trained on", () => {
    const digest = digestOf((html, hash) => {
      const { flat } = parsePage(html, {});
      const outline = new Outline(flat, new Head(flat));
      const body = new Body(new Survey(outline, shippedModel().weights), shippedModel().bodies);
      const row = new FeatureRow();
      outline.workspace.finish();
      for (let block = 0; block < outline.blockCount; block++) {
        describeBlock(body, block, row);
        hash.update(row.values);
      }
    });
    assertEquals(digest, "44c51e2b7a50954e");
  });

  it("keeps the same blocks and images on every runtime", () => {
    const options = { format: "markdown", pageUrl: "https://a.example/" };
    const digest = digestOf((html, hash) => hash.update(extractContent(html, options).text));
    assertEquals(digest, "45e6a6fc51332038");
  });
});
