/** The page and the script that a site gets. */

import type { SiteManifest } from "../../internal/site_files.ts";
import { SEARCH_BOX } from "./generated/_search_box.ts";

/** A file without it is not ours to replace. */
export const MARK = "Written by bitloom site";

export const READY_PAGE = `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta name="robots" content="noindex">
<meta name="generator" content="${MARK}. Its next run replaces this file.">
<title>Search</title>
<script type="module" src="bitloom/search.js"></script>
<main>
  <bitloom-search standalone autofocus><h1>Search</h1></bitloom-search>
  <noscript>Search needs JavaScript.</noscript>
</main>
`;

/** `folder` leads from the script to the index. `ends` is Base64. */
export function toScript(site: { folder: string; manifest: SiteManifest; ends: string }): string {
  return `/*! ${MARK}. Its next run replaces this file. MIT licence. */
const BITLOOM_SITE = ${JSON.stringify(site)};
${SEARCH_BOX}`;
}
