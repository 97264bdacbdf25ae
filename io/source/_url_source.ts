import { messageOf, readError } from "./_errors.ts";
import { fetchRaw } from "./_fetch_raw.ts";
import { nameOfUrl, openReply, refuseReply } from "./_open_reply.ts";
import type { OpenSource, Source } from "./_source.ts";

const PARTIAL_CONTENT = 206;

/** A URL that `fetch` can get. */
export function urlSource(url: URL): Source {
  const name = nameOfUrl(url);
  // Node's `fetch` refuses a URL with a password, in a message that shows it.
  const bare = new URL(url);
  bare.username = bare.password = "";

  function request(
    headers: Record<string, string>,
    signal: AbortSignal,
  ): ReturnType<typeof fetchRaw> {
    return fetchRaw(bare, { ...headers, ...authorizationOf(url) }, signal).catch((error) => {
      throw readError(name, messageOf(error), error);
    });
  }

  return {
    name,
    async open(signal): Promise<OpenSource> {
      const { response, isRaw } = await request({}, signal);
      return await openReply(response, name, isRaw);
    },
    async openPart(from, to, signal): Promise<OpenSource> {
      const range = `bytes=${from}-${to === undefined ? "" : to - 1}`;
      const { response, isRaw } = await request({ range }, signal);
      if (response.ok && startOf(response, from) !== from) {
        await refuseReply(response, name, `the server did not honour "Range: ${range}"`);
      }
      return await openReply(response, name, isRaw);
    },
  };
}

/** The position in the file at which a reply starts. */
function startOf(response: Response, asked: number): number {
  if (response.status !== PARTIAL_CONTENT) return 0;
  const range = response.headers.get("content-range");
  // A browser hides this header if it comes from another origin.
  if (range === null && response.type === "cors") return asked;
  return Number(/^bytes (\d+)-/i.exec(range ?? "")?.[1]);
}

function authorizationOf({ username, password }: URL): { authorization?: string } {
  if (username === "" && password === "") return {};
  const bytes = `${username}:${password}`.replace(
    /%([\da-f]{2})/gi,
    (_, hex) => String.fromCharCode(parseInt(hex, 16)),
  );
  return { authorization: `Basic ${btoa(bytes)}` };
}
