/** Which fields a new record must have, and which it may have (WARC 1.1, "Named fields"). */

import { wrongType } from "../../internal/checks.ts";

interface Rule {
  /** The types that must have the field. */
  readonly neededBy?: string[];
  /** The types that must not have it. */
  readonly barredFrom?: string[];
  /** The only type of the standard that may have it. */
  readonly onlyIn?: string;
  readonly form?: Form;
  readonly mayRepeat?: boolean;
}

type Form = readonly [pattern: RegExp, description: string];

const TYPES = [
  "warcinfo",
  "response",
  "resource",
  "request",
  "metadata",
  "revisit",
  "conversion",
  "continuation",
];

const URI: Form = [
  /^[a-z][a-z\d+.-]*:[^\s<>]*$/i,
  "an absolute URL, with no space or angle bracket",
];
const ID: Form = [/^<[a-z][a-z\d+.-]*:[^\s<>]+>$/i, "a URI in angle brackets, as in <urn:uuid:…>"];
const DATE: Form = [
  /^\d{4}(?:-\d\d(?:-\d\d(?:T\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?Z)?)?)?$/,
  "a time in UTC, as in 2026-05-03T12:00:00Z",
];
const DIGEST: Form = [/^[^\s:]+:\S+$/, "an algorithm and a value, as in sha1:…"];
const NUMBER: Form = [/^\d+$/, "a number"];

const RULES: Record<string, Rule> = {
  "WARC-Type": {},
  "Content-Length": {},
  "Content-Type": {},
  "WARC-Truncated": {},
  "WARC-Record-ID": { form: ID },
  "WARC-Date": { form: DATE },
  "WARC-Target-URI": {
    neededBy: ["response", "resource", "request", "revisit", "conversion", "continuation"],
    barredFrom: ["warcinfo"],
    form: URI,
  },
  "WARC-Profile": { neededBy: ["revisit"], form: URI },
  "WARC-Concurrent-To": {
    barredFrom: ["warcinfo", "conversion", "continuation"],
    form: ID,
    mayRepeat: true,
  },
  "WARC-IP-Address": { barredFrom: ["warcinfo", "conversion", "continuation"] },
  "WARC-Refers-To": {
    barredFrom: ["warcinfo", "response", "resource", "request", "continuation"],
    form: ID,
  },
  "WARC-Refers-To-Target-URI": { onlyIn: "revisit", form: URI },
  "WARC-Refers-To-Date": { onlyIn: "revisit", form: DATE },
  "WARC-Warcinfo-ID": { barredFrom: ["warcinfo"], form: ID },
  "WARC-Filename": { onlyIn: "warcinfo" },
  "WARC-Block-Digest": { form: DIGEST },
  "WARC-Payload-Digest": { barredFrom: ["warcinfo", "metadata"], form: DIGEST },
  "WARC-Identified-Payload-Type": { barredFrom: ["warcinfo", "metadata"] },
  "WARC-Segment-Number": { neededBy: ["continuation"], form: NUMBER },
  "WARC-Segment-Origin-ID": { neededBy: ["continuation"], onlyIn: "continuation", form: ID },
  "WARC-Segment-Total-Length": { onlyIn: "continuation", form: NUMBER },
};

// deno-lint-ignore no-control-regex
const CONTROL = /[\0-\x08\x0a-\x1f\x7f]/;

/** Throws a `TypeError` for a record that the standard forbids. A type of the user's own may have any field. */
export function checkAgainstStandard(type: string, fields: [name: string, value: string][]): void {
  const kind = type.toLowerCase();
  const refuse = (problem: string): TypeError =>
    new TypeError(`Cannot write a ${kind} record ${problem}: WARC 1.1 forbids that`);
  const valuesOf = (name: string): string[] =>
    fields.filter(([other]) => other.toLowerCase() === name.toLowerCase()).map(([, it]) => it);

  for (const [name, value] of fields) {
    if (CONTROL.test(value)) {
      throw wrongType(value, `the field ${name}`, "free of control characters");
    }
  }
  for (const [name, rule] of Object.entries(RULES)) {
    const values = valuesOf(name);
    const field = name === "WARC-Target-URI" ? "a URL" : `the field ${name}`;
    if (values.length === 0 && rule.neededBy?.includes(kind)) throw refuse(`without ${field}`);
    if (values.length > 0 && isBarred(kind, rule)) throw refuse(`with ${field}`);
    if (values.length > 1 && !rule.mayRepeat) throw refuse(`with ${field} twice`);
    const wrong = values.find((value) => rule.form?.[0].test(value) === false);
    if (wrong !== undefined) throw wrongType(wrong, `the field ${name}`, rule.form![1]);
  }
  const isByDigest = kind === "revisit" &&
    valuesOf("WARC-Profile")[0].endsWith("/identical-payload-digest");
  if (isByDigest && valuesOf("WARC-Payload-Digest").length === 0) {
    throw refuse("of this profile without the field WARC-Payload-Digest");
  }
}

function isBarred(type: string, { barredFrom = [], onlyIn = type }: Rule): boolean {
  return barredFrom.includes(type) || (onlyIn !== type && TYPES.includes(type));
}
