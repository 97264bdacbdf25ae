/** The address of a page that lies in a file. */

import { homedir } from "node:os";
import { basename, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { publicUrl } from "../../io/source/_public_url.ts";
import { isPrivatePath } from "./_private_files.ts";
import { isWithin } from "./_roots.ts";

/** These would end the path of a link, or be lost from it. Any other character can stay readable. */
const NOT_IN_PATH = /[%?#\\\p{Cc}]|^ | $/gu;

/** `base` is the address of the folder `root`. */
export function addressOfFile(path: string, root: string, base: string | undefined): string {
  return base === undefined ? pathToFileURL(path).href : new URL(linkTo(path, root), base).href;
}

/** The address that an index may publish. It has no secret, and no path of the owner's machine. */
export function publishedAddress(url: string, root: string, base: string | undefined): string {
  if (!/^file:/i.test(url)) return publicUrl(url);
  const link = linkTo(pathOf(url), root);
  return base === undefined ? link : new URL(link, base).href;
}

/** Whether a row of an earlier output is of a hidden file, or of a backup. */
export function isOfPrivateFile(url: string, root: string): boolean {
  return /^file:/i.test(url) && isPrivatePath(linkTo(pathOf(url), root).split("/"));
}

/** A relative URL. An earlier output may name a file that is not under `root`. */
function linkTo(path: string, root: string): string {
  // From above the home folder, a path would show the owner's name.
  const isAboveHome = (): boolean => !isWithin(".", homedir()) && isWithin(homedir(), ".");
  let way = basename(path);
  if (isWithin(path, root)) way = relative(root, path);
  else if (isWithin(path, ".") && !isAboveHome()) way = relative(".", path);
  const link = way.split(sep).join("/").replace(NOT_IN_PATH, encodeURIComponent);
  // A colon in the first name would make that a scheme.
  return /^[^/]*:/.test(link) ? `./${link}` : link;
}

function pathOf(url: string): string {
  try {
    return fileURLToPath(url);
  } catch {
    // It is a URL of another system.
    return url.replace(/.*[/\\]/s, "/");
  }
}
