import type { Callback, ParserConfiguration } from "../callback.ts";
import { sameMethodsAs } from "./_check_callback.ts";
import { Listeners } from "./_listeners.ts";
import { Subscription } from "./_subscription.ts";

/** What `compose` gives. A parser takes it apart. Its methods serve a wrapper, and events fed by hand. */
export class Composition extends Listeners implements Required<Callback> {
  readonly #callbacks: readonly Callback[];
  #members: Subscription[] | undefined;

  constructor(callbacks: readonly Callback[]) {
    super();
    this.#callbacks = callbacks;
  }

  /** The callbacks that a subscription stands for, with each unchanged composition taken apart. */
  static flatten(subscription: Subscription, flat: Subscription[] = []): Subscription[] {
    const { callback } = subscription;
    const members = #members in callback && isUnchanged(callback) ? callback.#members : undefined;
    if (members === undefined) flat.push(subscription);
    else for (const member of members) Composition.flatten(member, flat);
    return flat;
  }

  configure(parser?: ParserConfiguration): Subscription[] {
    this.restart();
    return this.#members = this.#callbacks.map((it) => new Subscription(it, parser ?? {}));
  }

  /** A caller that feeds events by hand may never have called `configure`. */
  protected override subscriptions(): readonly Subscription[] {
    return this.#members ?? this.configure();
  }

  startDocument(): void {
    this.restart();
    for (const callback of this.#callbacks) callback.startDocument?.();
  }

  endDocument(): void {
    this.restart();
    for (const callback of this.#callbacks) callback.endDocument?.();
  }
}

const isUnchanged = /* @__PURE__ */ sameMethodsAs(Composition);
