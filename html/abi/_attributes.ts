/**
 * The attributes that each of the kernel's rules reads. A rule can name only an attribute that is listed
 * here, and an extractor that takes events asks for the same ones.
 */
export const ATTRIBUTES = {
  links: "href src http-equiv content name xlink:href",
  resources: "srcset poster data",
  /** The host gets these with each link. A new one also needs a field in `extract/_link_collector.ts`. */
  linkDetails: "rel",
  /** The host gets these with each `html`, `link` and `meta`. */
  metadata: "content name property href rel type lang xml:lang",
  style: "style hidden open popover display visibility",
  /** These tell HTML from `svg` and `math`, and a template from a shadow root. */
  nesting: "encoding color face size shadowrootmode",
};
