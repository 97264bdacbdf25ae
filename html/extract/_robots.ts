/** Pages separate directives by commas, spaces or semicolons. A date can hold the first two. */
const DIRECTIVE = /unavailable_after\s*:[^,;]*(?:,\s*\d[^,;]*)?|[^\s,;:]+(?:\s*:\s*[^\s,;]*)?/g;
/** Each directive takes far more memory than its text. A real page has a few. */
const LONGEST_CONTENT = 4096;
export const MOST_DIRECTIVES = 1000;

/** The directives in the `content` of a `<meta name=robots>`, in lower case. */
export function robotsDirectives(content: string): string[] {
  const directives: string[] = content.slice(0, LONGEST_CONTENT).toLowerCase().match(DIRECTIVE) ??
    [];
  return directives.flatMap((it) => it === "none" ? ["noindex", "nofollow"] : it.trim());
}
