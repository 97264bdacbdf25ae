import { attributeOf, tagOf } from "../../document/_relatives.ts";
import type { Container, List } from "../syntax/_layout.ts";
import type { MarkdownWriter } from "../writer/_markdown_writer.ts";
import type { Handler, Rule } from "../writer/_rule.ts";

const LIST = /^(?:dir|menu|ol|ul)$/;

export const lists: Rule = { tags: "dir menu ol ul li", serves: "markdown", start };

function start(writer: MarkdownWriter): Handler {
  const { page } = writer;
  /** The list that is open, and the container that it stands in. */
  let open: { list: List; container: Container | undefined } | undefined;

  function enterList(element: number): void {
    const outer = open;
    // A list that stands beside an item, and not in it, belongs to that item.
    const item = LIST.test(tagOf(page, page.parent(element))) ? findLastItem() : undefined;
    if (item !== undefined) writer.enterContainer(element, item);
    // CommonMark has numbers of up to nine digits, and no negative ones.
    const first = /^\s*(\d{1,8})(?!\d)/.exec(attributeOf(page, element, "start"))?.[1] ?? 1;
    const list = { isOrdered: tagOf(page, element) === "ol", number: Number(first) };
    open = { list, container: writer.container };
    writer.atEnd(element, () => open = outer);
  }

  function findLastItem(): Container | undefined {
    let item = writer.lastContainer;
    while (item !== undefined && item.parent !== writer.container) item = item.parent;
    return item?.list === open?.list ? item : undefined;
  }

  function enterItem(element: number): void {
    // Items that stand in no list make one of their own.
    const own = open !== undefined && open.container === writer.container
      ? open
      : { list: { isOrdered: false, number: 1 }, container: writer.container };
    writer.contain(element, own.list);
    writer.atEnd(element, () => open = own);
  }

  return (element) => {
    if (writer.line !== undefined) return "inside";
    if (tagOf(page, element) === "li") enterItem(element);
    else enterList(element);
    return "inside";
  };
}
