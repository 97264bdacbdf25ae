import { withoutSignature } from "./public_url.ts";

export const BASE_RULE = "a URL such as https://example.com/docs/";

/** These would end the path of a link, or be lost from it. Any other character can stay readable. */
const NOT_IN_PATH = /[%?#\\\p{Cc}]|^ | $/gu;

/** What is left of a URL when it is signed again, or gets a new password. */
export function lastingPartOf(href: string): string {
  const url = new URL(withoutSignature(href));
  // Two users may get two files at one address. A name without a password is a token.
  if (url.password === "") url.username = "";
  url.password = "";
  url.hash = "";
  return url.href;
}

/** A base as the address of a folder. It is `undefined` if the base breaks `BASE_RULE`. */
export function toFolderUrl(base: string): string | undefined {
  if (!/^(?!file:)[a-z][a-z\d+.-]*:\/\//i.test(base) || !URL.canParse(base)) return undefined;
  const { protocol, host, pathname } = new URL(base);
  return `${protocol}//${host}${pathname.replace(/\/?$/, "/")}`;
}

/** A relative path, with slashes, as a relative URL. */
export function toLink(way: string): string {
  const link = way.replace(NOT_IN_PATH, encodeURIComponent);
  // A colon in the first name would make that a scheme.
  return /^[^/]*:/.test(link) ? `./${link}` : link;
}
