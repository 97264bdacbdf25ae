/** The address of a page that lies in a file. */

import { wrongType } from "../../internal/checks.ts";
import { BASE_RULE, toFolderUrl, toLink } from "../../internal/input_urls.ts";
import { node } from "../../internal/node_api.ts";
import { quoteInput } from "../../internal/printable.ts";
import { publicUrl } from "../../internal/public_url.ts";
import type { Page } from "../page.ts";
import { isPrivatePath } from "./_private_files.ts";
import { isWithin } from "./_roots.ts";

const FILE_URL = /^file:/i;

/** Gives the option `base` as the address of a folder. */
export function checkBase(base: string | URL | undefined): string | undefined {
  if (base === undefined) return undefined;
  if (typeof base !== "string" && !(base instanceof URL)) throw wrongType(base, "base", BASE_RULE);
  const url = toFolderUrl(String(base));
  if (url !== undefined) return url;
  throw new TypeError(`Cannot use ${quoteInput(String(base))} as base: it must be ${BASE_RULE}`);
}

/** `base` is the address of the folder `root`. */
export function addressOfFile(path: string, root: string, base: string | undefined): string {
  if (base === undefined) return node("url").pathToFileURL(path).href;
  return new URL(linkTo(path, root), base).href;
}

/** For an upload, which has only a name, or not even that. */
export function addressOfName(name: string | undefined, base: string | undefined): string {
  if (base === undefined) return "";
  return name ? new URL(toLink(name), base).href : base;
}

/** The address that an index may publish. It has no secret, and no path of the owner's machine. */
export function publishedAddress(page: Page, base: string | undefined): string {
  if (!FILE_URL.test(page.url)) return publicUrl(page.url);
  const link = linkOfFile(page);
  return base === undefined ? link : new URL(link, base).href;
}

/** A row of an earlier output shows its file by its URL. */
export function isOfPrivateFile(page: Page): boolean {
  if (page.isPrivate) return true;
  return page.line !== null && FILE_URL.test(page.url) &&
    isPrivatePath(linkOfFile(page).split("/"));
}

function linkOfFile({ url, root }: Page): string {
  try {
    return linkTo(node("url").fileURLToPath(url), root ?? ".");
  } catch {
    // It is a URL of another system, or this runtime has no files.
    return toLink(url.replace(/.*[/\\]/s, ""));
  }
}

/** A relative URL. An earlier output may name a file that is not under `root`. */
function linkTo(path: string, root: string): string {
  const { basename, relative, sep } = node("path");
  let way = basename(path);
  if (isWithin(path, root)) way = relative(root, path);
  else if (isWithin(path, ".") && !isAboveHome()) way = relative(".", path);
  return toLink(way.split(sep).join("/"));
}

/** From above the home folder, a path would show the owner's name. */
function isAboveHome(): boolean {
  const home = node("os").homedir();
  return !isWithin(".", home) && isWithin(home, ".");
}
