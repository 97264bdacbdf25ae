import { Parser } from "parse5";
import { HtmlParser } from "../../mod.ts";

/** A callback without `configure` that notes every event in `events`. */
export function recorder() {
  const text = (source, offset, length) => source.slice(offset, offset + length);
  return {
    events: [],
    startDocument() {
      this.events = [];
    },
    startElement(element, attributes, selfClosing) {
      this.events.push(["start", element.name, [...attributes], selfClosing]);
    },
    endElement(element) {
      this.events.push(["end", element.name]);
    },
    characters(source, offset, length, flowBroken) {
      this.events.push(["text", text(source, offset, length), flowBroken]);
    },
    cdata(element, ...range) {
      this.events.push(["cdata", text(...range), element?.name ?? null]);
    },
    comment(...range) {
      this.events.push(["comment", text(...range)]);
    },
    doctype(...range) {
      this.events.push(["doctype", text(...range)]);
    },
  };
}

/** The events for a whole input, or for an array of chunks. */
export function eventsOf(input, options, callback = recorder()) {
  const parser = new HtmlParser(callback, options);
  if (Array.isArray(input)) {
    for (const chunk of input) parser.write(chunk);
    parser.end();
  } else {
    parser.parse(input);
  }
  return callback.events;
}

const VOID =
  /^(area|base|basefont|bgsound|br|col|embed|frame|hr|img|input|keygen|link|meta|param|source|track|wbr)$/;

/** Events as a plain tokenizer has them: text is one kind, joined, and void elements have no end. */
export function asTokens(events) {
  const tokens = [];
  for (const event of events) {
    const section = event[0] === "comment" && /^\[CDATA\[(.*)\]\]$/s.exec(event[1]);
    if (section || event[0] === "text" || event[0] === "cdata") {
      const isSection = section || event[2] === null;
      const text = section ? section[1] : event[1];
      if (tokens.at(-1)?.[0] === "text") tokens.at(-1)[1] += text;
      else if (text !== "" || !isSection) tokens.push(["text", text]);
    } else if (event[0] === "doctype") {
      tokens.push(["doctype"]);
    } else if (event[0] !== "end" || !VOID.test(event[1])) {
      tokens.push(event);
    }
  }
  return tokens;
}

/** What parse5's tokenizer emits, while its tree builder steers it with scripting off. */
export function parse5Tokens(html) {
  const parser = new Parser({ scriptingEnabled: false });
  const events = [];
  const text = (token) => ["text", token.chars];
  const notes = {
    onStartTag: (
      token,
    ) => [
      "start",
      token.tagName,
      token.attrs.map(({ name, value }) => [name, value]),
      token.selfClosing,
    ],
    onEndTag: (token) => ["end", token.tagName],
    onComment: (token) => ["comment", token.data],
    onDoctype: () => ["doctype"],
    onCharacter: text,
    onNullCharacter: text,
    onWhitespaceCharacter: text,
  };
  parser.tokenizer.handler = { onEof() {} };
  for (const [method, note] of Object.entries(notes)) {
    parser.tokenizer.handler[method] = (token) => (events.push(note(token)), parser[method](token));
  }
  parser.tokenizer.write(html, true);
  return asTokens(events);
}
