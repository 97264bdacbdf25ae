/** Pages separate directives by commas, spaces or semicolons. A date can hold the first two. */
const DIRECTIVE = /unavailable_after\s*:[^,;]*(?:,\s*\d[^,;]*)?|[^\s,;:]+(?:\s*:\s*[^\s,;]*)?/g;

/** The directives in the `content` of a `<meta name=robots>`, in lower case. */
export function robotsDirectives(content: string): string[] {
  const directives: string[] = content.toLowerCase().match(DIRECTIVE) ?? [];
  return directives.flatMap((it) => it === "none" ? ["noindex", "nofollow"] : it.trim());
}
