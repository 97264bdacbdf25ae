import type { MarkdownWriter } from "./_markdown_writer.ts";
import type { Writer } from "./_writer.ts";

/**
 * What a rule has done with an element. "done": it has written all of it. "inside": the walk goes on with
 * its content. "pass": it is not of this kind after all, and the next rule is asked.
 */
export type Step = "done" | "inside" | "pass";

export type Handler = (element: number) => Step;

/** The elements that a rule is asked about. Each is a list of names, parted by spaces. */
interface Triggers {
  readonly tags?: string;
  readonly classes?: string;
  readonly attributes?: string;
}

/** One kind of content. `start` is called once for a page, at the first element that may be of the kind. */
export type Rule =
  & Triggers
  & (
    | { readonly serves: "both"; start(writer: Writer): Handler }
    | { readonly serves: "markdown"; start(writer: MarkdownWriter): Handler }
  );
