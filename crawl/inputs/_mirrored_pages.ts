/** `wget -r` and its like name a file after its address, as in `p.php?id=2`. Such a page may have no doctype. */

import { hasTag, startsWithTag } from "../formats/_markup.ts";

/** A server makes a page of these. wget on Windows writes "@" for "?". */
const OF_SERVER =
  /\.(?:php\d?|phtml|aspx?|ashx|jspx?|cfm|cgi|pl|do|action|[sx]?html?)(?:[?@]|$)|^[^.]*[?@]/i;
/** These may start with a tag, and are no pages. */
const OF_OTHER_FILE =
  /\.(?:md|mdx|markdown|rst|txt|xml|xsl|svg|css|[cm]?[jt]sx?|json|map|vue|svelte|astro|hbs|ejs|erb|njk|twig|liquid|mustache|jinja2?|j2|tpl|tmpl|inc|cshtml|razor|patch|diff|log)(?:[?@]|$)/i;
/** The source of a page that a server has not run. */
const SERVER_CODE = /<\?(?:php|=)|<%[@=\s]/i;
const START_SIZE = 2048;

/** `text` is the start of a file in a folder, without the white space before it. */
export function isMirroredPage(path: string, text: string): boolean {
  const name = path.replace(/^.*[/\\]/s, "");
  const start = text.slice(0, START_SIZE);
  if (start.includes("\0") || SERVER_CODE.test(start)) return false;
  // Such a page may start with words, such as a warning of PHP.
  if (OF_SERVER.test(name)) return hasTag(start) && !/^(?:[{[]|#!|<\?xml)/.test(start);
  return !OF_OTHER_FILE.test(name) && startsWithTag(start);
}
