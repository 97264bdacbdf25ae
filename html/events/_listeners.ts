import { Flag } from "../abi/_records.ts";
import type { Callback } from "../callback.ts";
import type { ElementType } from "../elements.ts";
import { SelectedAttributes } from "./_attributes.ts";
import type { Subscription } from "./_subscription.ts";

interface Listener {
  readonly position: number;
  readonly callback: Callback;
  readonly wants: Subscription;
  readonly selected: SelectedAttributes;
  /** The kinds of event that it still gets. It has none after a stop. */
  kinds: number;
}

/**
 * Gives each event to the callbacks that have asked for it. Each method tells whether any of them goes on.
 * Each has a loop of its own: one loop that took a closure would allocate it for every event.
 */
export abstract class Listeners {
  #made: readonly Listener[] | undefined;
  #activeCount = 0;

  /** It is called at the first event after a `restart`. */
  protected abstract subscriptions(): readonly Subscription[];

  /** Forgets which callbacks have stopped, and the last attributes, which point into the page. */
  protected restart(): void {
    this.#made = undefined;
  }

  /** It is called right before the callback at this position gets an event. */
  protected prepare(_position: number): void {}

  startElement(
    element: ElementType,
    attributes: ReadonlyMap<string, string>,
    selfClosing: boolean,
  ): boolean {
    for (const listener of this.#listeners) {
      const { callback, wants, selected, kinds } = listener;
      const shown = kinds === 0 ? null : wants.select(element, attributes, selected);
      if (shown === null) continue;
      this.prepare(listener.position);
      this.#note(listener, callback.startElement?.(element, shown, selfClosing));
    }
    return this.#activeCount > 0;
  }

  endElement(element: ElementType): boolean {
    for (const listener of this.#listeners) {
      if (!listener.wants.hasTagsOf(element)) continue;
      this.#note(listener, this.#callbackFor(listener, Flag.END_TAG)?.endElement?.(element));
    }
    return this.#activeCount > 0;
  }

  characters(source: string, offset: number, length: number, flowBroken: boolean): boolean {
    for (const listener of this.#listeners) {
      const callback = this.#callbackFor(listener, Flag.CHARACTERS);
      this.#note(listener, callback?.characters?.(source, offset, length, flowBroken));
    }
    return this.#activeCount > 0;
  }

  cdata(element: ElementType | null, source: string, offset: number, length: number): boolean {
    for (const listener of this.#listeners) {
      this.#note(
        listener,
        this.#callbackFor(listener, Flag.RAW_TEXT)?.cdata?.(element, source, offset, length),
      );
    }
    return this.#activeCount > 0;
  }

  comment(source: string, offset: number, length: number): boolean {
    for (const listener of this.#listeners) {
      this.#note(
        listener,
        this.#callbackFor(listener, Flag.COMMENT)?.comment?.(source, offset, length),
      );
    }
    return this.#activeCount > 0;
  }

  doctype(source: string, offset: number, length: number): boolean {
    for (const listener of this.#listeners) {
      this.#note(
        listener,
        this.#callbackFor(listener, Flag.DOCTYPE)?.doctype?.(source, offset, length),
      );
    }
    return this.#activeCount > 0;
  }

  get #listeners(): readonly Listener[] {
    return this.#made ?? this.#makeListeners();
  }

  #makeListeners(): readonly Listener[] {
    this.#made = this.subscriptions().map((wants, position) => ({
      position,
      callback: wants.callback,
      wants,
      selected: new SelectedAttributes(),
      kinds: wants.kinds,
    }));
    this.#activeCount = this.#made.length;
    return this.#made;
  }

  #callbackFor(listener: Listener, kind: number): Callback | undefined {
    if ((listener.kinds & kind) === 0) return undefined;
    this.prepare(listener.position);
    return listener.callback;
  }

  #note(listener: Listener, result: unknown): void {
    if (result !== false) return;
    listener.kinds = 0;
    this.#activeCount--;
  }
}
