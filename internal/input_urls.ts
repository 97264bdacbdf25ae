import { withoutSignature } from "./public_url.ts";

export const BASE_RULE = "a URL such as https://example.com/docs/";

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
