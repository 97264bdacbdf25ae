export { escapeInput } from "./_escape.ts";
export { unescapeString } from "./_unescape.ts";
