import { checkFlag } from "../../internal/checks.ts";
import type { PageOptions } from "../document/_to_node.ts";

/** How a page is written as Markdown. */
export interface MarkdownOptions extends PageOptions {
  /** A CSS selector. Its matches are left out. */
  exclude?: string;
  /** `false` writes only the text of each link. The default is `true`. */
  links?: boolean;
  /** `false` leaves the images out. The default is `true`. */
  images?: boolean;
}

export function checkMarkdownOptions({ links = true, images = true }: MarkdownOptions): void {
  checkFlag(links, "links");
  checkFlag(images, "images");
}
