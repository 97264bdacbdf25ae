/** The URL standard's percent-encode sets. Each pattern finds a run of the characters to escape. */

export const IN_OPAQUE = /[^ -~]+/g;
export const IN_FRAGMENT = /[^!#-;=?-_a-~]+/g;
export const IN_QUERY = /[^!$-;=?-~]+/g;
export const IN_SPECIAL_QUERY = /[^!$-&(-;=?-~]+/g;
export const IN_PATH = /[^!$-;=@-\]_a-z|~]+/g;
export const IN_USER_INFO = /[^!$-.\dA-Z_a-z~]+/g;

export function escape(text: string, runs: RegExp): string {
  return text.replace(runs, escapeRun);
}

/** `encodeURIComponent` refuses a lone surrogate, and leaves an apostrophe as it is. */
function escapeRun(run: string): string {
  return encodeURIComponent(run.replace(/\p{Cs}/gu, "\ufffd")).replaceAll("'", "%27");
}
