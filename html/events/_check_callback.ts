import { checkFunction, wrongType } from "../../internal/checks.ts";
import type { Callback } from "../callback.ts";

const METHODS = [
  "configure",
  "startDocument",
  "startElement",
  "endElement",
  "characters",
  "cdata",
  "comment",
  "doctype",
  "endDocument",
] as const;

/** The handlers of htmlparser2, each with the method that takes its place. */
const HTMLPARSER2_METHODS = {
  onopentag: "startElement",
  onopentagname: "startElement",
  onattribute: "startElement",
  onclosetag: "endElement",
  ontext: "characters",
  oncomment: "comment",
  oncdatastart: "cdata",
  onprocessinginstruction: "doctype",
  onend: "endDocument",
};

/** Requires an object whose callback members, if it has any, are functions. */
export function checkCallback(callback: Callback): void {
  if (typeof callback !== "object" || callback === null) {
    throw wrongType(callback, "a callback", "an object with methods such as startElement");
  }
  for (const method of METHODS) checkFunction(callback[method] ?? checkFunction, method);
  if (METHODS.some((method) => callback[method])) return;
  if (Array.isArray(callback)) {
    throw new TypeError("Cannot use an array as a callback: pass compose(...callbacks)");
  }
  for (const [theirs, ours] of Object.entries(HTMLPARSER2_METHODS)) {
    if (theirs in callback) {
      throw new TypeError(`Cannot call ${theirs}, a method of htmlparser2: use ${ours}`);
    }
  }
}

/** Gives a test of whether a callback has just the methods that a class has now. */
export function sameMethodsAs(type: { prototype: Callback }): (callback: Callback) => boolean {
  const originals = METHODS.map((method) => type.prototype[method]);
  return (callback) => METHODS.every((method, index) => callback[method] === originals[index]);
}
