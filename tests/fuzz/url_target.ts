import { assertEquals } from "@std/assert";
import { parseURL, serializeURL } from "whatwg-url";
import { HtmlParser, LinkExtractor } from "../../mod.ts";
import { utf8 } from "../support/bytes.ts";
import { pick } from "./dice.ts";

const words = (text) => text.split(" ");

const STARTS = words(
  "   / / // /// \\ \\\\ /\\ ? # ../ ./ http: http:/ http:// https: https:// HTTP://a.com/ http://a.bc //a.bc " +
    "https://a.b.com/ ftp:// ws:// wss: file: file:/ file:// file:/// mailto: javascript: tel: x: x:/ x:// " +
    "blob: data: C: c| /C:/ //[ http://[:: //1. //0x",
);
const PIECES = [
  ..."!\"#$%&'()*+,-./09:;<=>?@AZ[\\]^_`az{|}~ \t\n\0\x1f\x7f",
  ...words(
    "/ / / / . .. ../ /.. %2e %2E .b a.com xn--a xn--mnchen-3ya.de 0x7f 1.2 256 08 :80 :443 :21 :065536 " +
      "www localhost c: C| u:p@ %41 %2f %25 %zz 4294967295 ::1] 0:0: :: ffff 1.2.3.4 ]",
  ),
];
const HOST_PIECES = words(
  "0 0 0: 0:0: 1: : :: 00ab: 12345 g . . 1 255 256 01 0x 0xff 1.2.3.4 1:2:3:",
);
export const PAGES = words(
  "https://example.com/a/b?c#d http://u:p@a.com:81/ http://1.2.3.4 https://a.bc/d/?e/f#g/h http://a.bc/d#e?f " +
    "http://a.bc/^/b//c/ ftp://a.bc/d file:///c:/a/b file:///C: file://h/a/b file:/// x://h x://h/a/b?q x:/.//a x:a?q",
);

export function someAddress(random) {
  const some = (pieces, most) =>
    Array.from({ length: random.nextInt(most) }, () => pick(random, pieces)).join("");
  const kind = random.nextInt(8);
  if (kind === 0) return `//[${some(HOST_PIECES, 8)}]`;
  if (kind === 1) return `//${some(HOST_PIECES, 6)}`;
  const address = pick(random, STARTS) + some(PIECES, 8);
  // A host that is not ASCII is the runtime's, so such characters come after a sign that ends any host.
  const rest = () => pick(random, ["a/", "?", "#"]) + some([..."é€😀'/?# \ud800\xa0", "%c3"], 5);
  return kind === 2 ? address + rest() : address;
}

/** Compares resolving with the URL standard's reference implementation. */
export function urls(random) {
  const page = pick(random, PAGES);
  const address = someAddress(random);
  const found = new LinkExtractor();
  const encoding = pick(random, ["utf-8", "utf-8", "windows-1252", "shift_jis", "iso-2022-jp"]);
  new HtmlParser(found).parse(utf8(""), { encoding });
  found.urls = new Set([address]);
  found.base = random.nextInt(4) === 0 ? someAddress(random) : null;

  const ofPage = parseURL(page);
  const declared = found.base === null ? null : parseURL(found.base, { baseURL: ofPage, encoding });
  const baseURL = declared === null || /^(data|javascript)$/.test(declared.scheme)
    ? ofPage
    : declared;
  const expected = parseURL(address, { baseURL, encoding });
  assertEquals(
    found.resolve(page),
    expected === null ? [] : [serializeURL(expected)],
    JSON.stringify({ address, base: found.base, page, encoding }),
  );
}
