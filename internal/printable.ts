/** Text for people and for pipes. Text from a page or a file name cannot control a terminal. */

import { publicUrl } from "./public_url.ts";

/** A terminal obeys these characters, or reorders a line for them. */
const CONTROLS = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;
/** `JSON.stringify` escapes the other controls. */
const CONTROLS_IN_JSON = /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

export function printable(line: string): string {
  return line.replace(CONTROLS, "\ufffd");
}

export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(CONTROLS_IN_JSON, escape);
}

function escape(control: string): string {
  return `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

export function quote(name: string): string {
  return `"${name.replace(CONTROLS, escape)}"`;
}

export function counted(count: number, noun: string): string {
  if (count === 1) return `1 ${noun}`;
  return `${count} ${noun}${noun.endsWith("ch") ? "es" : "s"}`;
}

/** For a message about what the user has typed. That may be a URL with a slip in it, and with secrets. */
export function quoteInput(text: string): string {
  const withoutUser = text.replace(/^(\w+:\/?(?!\/))?[^/:@\s]+:[^/@]*@/, "$1");
  return quote(publicUrl(withoutUser));
}
