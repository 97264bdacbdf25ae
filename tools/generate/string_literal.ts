/** A literal for a long string that needs no escapes, in lines of 96 characters. */
export function stringLiteral(text: string): string {
  return `"\\\n${text.match(/.{1,96}/g)!.join("\\\n")}"`;
}
