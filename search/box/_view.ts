import { element } from "./_dom.ts";
import { STYLE } from "./_style.ts";

/** Old hits are dimmed at once. They go after this time, if no new ones have come. */
const LINGER_MS = 400;

/** The elements of a box, and the keys that move among them. */
export class View {
  readonly input = element("input", {
    part: "input",
    type: "search",
    dir: "auto",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    enterkeyhint: "search",
  });
  readonly form = element("form", {}, this.input);
  readonly more = element("button", { part: "button", type: "button", hidden: "" });
  readonly retry = element("button", { part: "button", type: "button", hidden: "" });
  readonly #status = element("p", { part: "status", role: "status" });
  readonly #list = element("ol", { part: "hits", role: "list" });
  readonly #frame = element("div", { role: "search" });
  readonly #root: ShadowRoot;
  #lingering: ReturnType<typeof setTimeout> | undefined;

  constructor(root: ShadowRoot) {
    // A `style` element would need "unsafe-inline" in a Content Security Policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    root.adoptedStyleSheets = [sheet];
    this.#frame.append(this.form, this.#status, this.#list, this.more, this.retry);
    this.#frame.addEventListener("keydown", (event) => this.#moveFocus(event));
    root.append(element("slot", {}), this.#frame);
    this.#root = root;
  }

  get hitCount(): number {
    return this.#list.children.length;
  }

  setLabel(label: string): void {
    this.input.setAttribute("aria-label", label);
    this.#frame.setAttribute("aria-label", label);
  }

  /** With `isStale`, the hits so far are those of another query. */
  showLoading(text: string, isStale: boolean): void {
    this.#frame.className = "loading";
    this.#list.setAttribute("aria-busy", "true");
    this.#hide(this.retry);
    this.#status.textContent = text;
    if (!isStale || this.#list.inert) return;
    this.#hide(this.more);
    this.#list.inert = true;
    this.#lingering = setTimeout(() => this.#list.replaceChildren(), LINGER_MS);
  }

  addHit(item: HTMLElement): void {
    this.#dropStaleHits();
    this.#list.append(item);
    if (this.#root.activeElement === this.more) item.querySelector("a")?.focus();
  }

  /** `button` is the one that the visitor can go on with. */
  showEnd(text: string, button?: HTMLButtonElement): void {
    this.#dropStaleHits();
    this.#frame.className = "";
    this.#list.removeAttribute("aria-busy");
    this.#status.textContent = text;
    for (const other of [this.more, this.retry]) if (other !== button) this.#hide(other);
    if (button !== undefined) button.hidden = false;
  }

  #dropStaleHits(): void {
    clearTimeout(this.#lingering);
    if (this.#list.inert) this.#list.replaceChildren();
    this.#list.inert = false;
  }

  /** The focus must not get lost with its button. */
  #hide(button: HTMLButtonElement): void {
    if (this.#root.activeElement === button) this.input.focus({ preventScroll: true });
    button.hidden = true;
  }

  #moveFocus(event: KeyboardEvent): void {
    if (event.isComposing || event.altKey || event.ctrlKey || event.metaKey) return;
    const stops = [
      ...this.#frame.querySelectorAll<HTMLElement>("input, a[href], button:not([hidden])"),
    ];
    const at = stops.indexOf(this.#root.activeElement as HTMLElement);
    const places: Record<string, number> = { ArrowDown: at + 1, ArrowUp: at - 1, Escape: 0 };
    const next = stops[places[event.key]];
    if (next === undefined || next === stops[at]) return;
    event.preventDefault();
    next.focus();
  }
}
