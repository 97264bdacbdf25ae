import { Download, type Target } from "./_download.ts";
import { nameOfUrl, withoutCredentials } from "./_open_reply.ts";
import type { WhenBusy } from "./_retry.ts";
import type { Source } from "./_source.ts";

/** A URL that `fetch` can get. */
export function urlSource(url: URL, retries: number, whenBusy?: WhenBusy): Source {
  const target = { ...targetOf(url), retries, whenBusy };
  return {
    name: target.name,
    open: ({ signal }) => new Download(target).open(signal),
    openPart: (from, to, signal) => new Download({ ...target, range: { from, to } }).open(signal),
  };
}

/** Node's `fetch` refuses a URL with a password, in a message that shows it. */
export function targetOf(url: URL): Pick<Target, "url" | "name" | "headers"> {
  return { url: withoutCredentials(url), name: nameOfUrl(url), headers: authorizationOf(url) };
}

function authorizationOf({ username, password }: URL): Record<string, string> {
  if (username === "" && password === "") return {};
  const bytes = `${username}:${password}`.replace(
    /%([\da-f]{2})/gi,
    (_, hex) => String.fromCharCode(parseInt(hex, 16)),
  );
  return { authorization: `Basic ${btoa(bytes)}` };
}
