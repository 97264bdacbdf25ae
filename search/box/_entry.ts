/// <reference lib="dom" />
/** The script that `bitloom site` writes. `npm run generate` bundles it. */

import { fromBase64 } from "../../internal/bytes.ts";
import type { SiteManifest } from "../../internal/site_files.ts";
import { SearchBox } from "./_search_box.ts";
import { SiteIndex } from "./_site_index.ts";

/** The command puts this before the bundle. With it, the first query saves two trips to the server. */
declare const BITLOOM_SITE: { folder: string; manifest: SiteManifest; ends: string };

const NAME = "bitloom-search";

if (customElements.get(NAME) === undefined) {
  const { folder, manifest, ends } = BITLOOM_SITE;
  const home = new URL(folder, import.meta.url);
  customElements.define(
    NAME,
    class extends SearchBox {
      constructor() {
        super(new SiteIndex(home, manifest, fromBase64(ends)), new URL("..", home));
      }
    },
  );
}
