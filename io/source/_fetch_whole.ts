import { ByteList } from "../../internal/byte_list.ts";
import { messageOf, readError } from "../../internal/read_errors.ts";
import { cancelBody, statusError } from "./_open_reply.ts";
import { isPassingStatus } from "./_reply_facts.ts";
import { Retries, Setback } from "./_retry.ts";
import { targetOf } from "./_url_source.ts";

/**
 * All bytes of a URL, without their content coding. It gives `null` if they are over `limit`. Some runtimes hide a
 * cut in packed data, so the content must have checksums of its own.
 */
export function fetchWhole(
  address: URL,
  limit: number,
  retryCount: number,
): Promise<Uint8Array<ArrayBuffer> | null> {
  const { url, name, headers } = targetOf(address);
  const retries = new Retries(retryCount, new AbortController().signal);
  const toError = (reason: string, cause?: unknown): Error =>
    readError(name, reason, { cause, code: "http" });
  const patiently = <T>(step: Promise<T>): Promise<T> =>
    retries.unlessStalled(
      step.catch((cause) => Promise.reject(new Setback(toError(messageOf(cause), cause)))),
      (seconds) => toError(`the server sent nothing for ${seconds} s`),
    );

  async function download(signal: AbortSignal): Promise<Uint8Array<ArrayBuffer> | null> {
    const reply = await patiently(fetch(url, { headers, signal }));
    if (reply.status !== 200) {
      cancelBody(reply);
      const error = statusError(name, reply.status);
      throw isPassingStatus(reply.status) ? new Setback(error) : error;
    }
    if (Number(reply.headers.get("content-length")) > limit) return null;
    const bytes = new ByteList();
    const reader = reply.body!.getReader();
    for (let step; !(step = await patiently(reader.read())).done;) {
      if (bytes.size + step.value.length > limit) return null;
      bytes.add(step.value);
    }
    return bytes.content;
  }

  return retries.run(() => {
    const request = new AbortController();
    return download(request.signal).finally(() => request.abort());
  });
}
