import { codeOf } from "../../internal/read_errors.ts";
import type { Counts, Search } from "../query/_search.ts";
import { toItem } from "./_hit_item.ts";
import type { SiteIndex } from "./_site_index.ts";
import { readAddress, toQuery, toTyped, writeAddress } from "./_typed_query.ts";
import { View } from "./_view.ts";
import { say, WORDS } from "./_words.ts";

/** A query starts after this pause in the typing. */
const PAUSE_MS = 60;
/** Each hit takes some requests, so there are few at first. */
const FIRST_HITS = 5;
const MORE_HITS = 10;
/** The box waits this long to learn whether the site has a new index. A later answer still counts. */
const UPDATE_WAIT_MS = 1000;

/** One query, from its start until the next one. */
interface Run {
  readonly typed: string;
  search?: Search;
  isBusy: boolean;
}

/** The element `<bitloom-search>`. */
export class SearchBox extends HTMLElement {
  static readonly observedAttributes: string[] = Object.keys(WORDS).map((word) => `text-${word}`);
  readonly #index: SiteIndex;
  readonly #site: URL;
  readonly #view = new View(this.attachShadow({ mode: "open" }));
  #run: Run = { typed: "", isBusy: false };
  #pause: ReturnType<typeof setTimeout> | undefined;

  /** `site` is the address that the URLs of the hits count from. */
  constructor(index: SiteIndex, site: URL) {
    super();
    this.#index = index;
    this.#site = site;
    const { form, input, more, retry } = this.#view;
    input.addEventListener("input", () => this.#start(PAUSE_MS));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#start(0);
    });
    retry.addEventListener("click", () => this.#start(0));
    more.addEventListener("click", () => this.#showMore());
  }

  connectedCallback(): void {
    this.attributeChangedCallback();
    addEventListener("popstate", this.#followAddress);
    this.#followAddress();
    if (this.hasAttribute("autofocus")) this.focus();
  }

  disconnectedCallback(): void {
    removeEventListener("popstate", this.#followAddress);
  }

  attributeChangedCallback(): void {
    const view = this.#view;
    view.setLabel(say(this, "label"));
    view.input.placeholder = say(this, "placeholder");
    view.more.textContent = say(this, "more");
    view.retry.textContent = say(this, "retry");
  }

  override focus(options?: FocusOptions): void {
    this.#view.input.focus(options);
  }

  readonly #followAddress = (): void => {
    if (readAddress() === this.#run.typed) return;
    this.#view.input.value = readAddress();
    this.#start(0);
  };

  #start(pause: number): void {
    const run = this.#run = { typed: this.#view.input.value, isBusy: true };
    const isEmpty = run.typed.trim() === "";
    this.#index.abort();
    this.#view.showLoading(say(this, "loading"), true);
    if (isEmpty) this.#view.showEnd("");
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => {
      if (!isEmpty) this.#showHits(run, FIRST_HITS);
      writeAddress(run.typed);
    }, pause);
  }

  #showMore(): void {
    if (this.#run.isBusy) return;
    this.#view.showLoading(say(this, "loading"), false);
    this.#showHits(this.#run, MORE_HITS);
  }

  async #showHits(run: Run, count: number): Promise<void> {
    const view = this.#view;
    run.isBusy = true;
    try {
      const { whole, all } = await this.#addHits(run, count);
      if (!await this.#staysCurrent(run)) return;
      view.showEnd(this.#sumUp(run, whole, all), view.hitCount < all ? view.more : undefined);
    } catch (error) {
      // The pieces of an old index are gone.
      if (!await this.#staysCurrent(run)) return;
      if (codeOf(error) === "too-large") return view.showEnd(say(this, "too-long"));
      console.error("bitloom-search:", error);
      view.showEnd(say(this, "error"), view.retry);
    }
    run.isBusy = false;
  }

  /** Each hit is shown as soon as it and those before it have come. */
  async #addHits(run: Run, count: number): Promise<Counts> {
    const shown = run.search === undefined ? 0 : this.#view.hitCount;
    const search = run.search ??= await this.#index.start(toQuery(run.typed));
    for await (const hit of search.eachHit(shown, shown + count)) {
      if (run !== this.#run) break;
      this.#view.addHit(toItem(hit, this.#site, say(this, "missing")));
    }
    return await search.counts();
  }

  /** The site may have got a new index. The query then starts again. */
  async #staysCurrent(run: Run): Promise<boolean> {
    if (run !== this.#run) return false;
    const updating = this.#index.update().then((isNew) => {
      if (isNew && run === this.#run) this.#start(0);
    }, (error) => {
      if (run === this.#run) console.warn("bitloom-search:", error);
    });
    await Promise.race([updating, new Promise((resolve) => setTimeout(resolve, UPDATE_WAIT_MS))]);
    return run === this.#run;
  }

  #sumUp({ typed, search }: Run, whole: number, all: number): string {
    if (all === 0) return say(this, "none", { query: typed.trim() });
    const count = whole || all;
    const corrected = search!.suggest();
    const sentences = [
      corrected === null ? "" : say(this, "corrected", { query: toTyped(corrected, typed) }),
      whole === 0 ? say(this, "partial") : "",
      say(this, count === 1 ? "one" : "many", { count: count.toLocaleString() }),
    ];
    return sentences.filter(Boolean).join(" ");
  }
}
