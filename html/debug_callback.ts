import { checkFunction, quote } from "../internal/checks.ts";
import type { Callback } from "./callback.ts";
import { checkCallback } from "./events/_check_callback.ts";

/**
 * A callback that logs each event on one line, and then forwards it. Text from the page is quoted.
 *
 * @param callback If it has `configure`, only the events that it asks for are logged. Otherwise all are.
 * @param log The default is `console.log`.
 *
 * @example
 * ```js
 * import { debugCallback, HtmlParser } from "@bitloom/bitloom/html";
 *
 * const log = [];
 * new HtmlParser(debugCallback({}, (line) => log.push(line))).parse("<p id=a>Hi");
 * console.log(log[1]); // => startElement("p", {"id": "a"})
 * console.log(log[2]); // => characters("Hi", flowBroken)
 * ```
 */
export function debugCallback(
  callback: Callback,
  log: (line: string) => unknown = (line) => console.log("%s", line),
): Callback {
  checkCallback(callback);
  checkFunction(log, "the log");
  const note = (event: string, ...details: (string | false)[]): void => {
    log(`${event}(${details.filter((detail) => detail !== false).join(", ")})`);
  };
  const text = (source: string, offset: number, length: number): string =>
    quote(source.slice(offset, offset + length));
  return {
    configure: callback.configure?.bind(callback),
    startDocument() {
      note("startDocument");
      return callback.startDocument?.();
    },
    startElement(element, attributes, selfClosing) {
      const pairs = [...attributes].map((pair) => pair.map(quote).join(": "));
      note(
        "startElement",
        quote(element.name),
        `{${pairs.join(", ")}}`,
        selfClosing && "selfClosing",
      );
      return callback.startElement?.(element, attributes, selfClosing);
    },
    endElement(element) {
      note("endElement", quote(element.name));
      return callback.endElement?.(element);
    },
    characters(source, offset, length, flowBroken) {
      note("characters", text(source, offset, length), flowBroken && "flowBroken");
      return callback.characters?.(source, offset, length, flowBroken);
    },
    cdata(element, source, offset, length) {
      note("cdata", element === null ? "null" : quote(element.name), text(source, offset, length));
      return callback.cdata?.(element, source, offset, length);
    },
    comment(source, offset, length) {
      note("comment", text(source, offset, length));
      return callback.comment?.(source, offset, length);
    },
    doctype(source, offset, length) {
      note("doctype", text(source, offset, length));
      return callback.doctype?.(source, offset, length);
    },
    endDocument() {
      note("endDocument");
      return callback.endDocument?.();
    },
  };
}
