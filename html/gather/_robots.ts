/** The directives in the `content` of a `<meta name=robots>`, in lower case. */
export function robotsDirectives(content: string): string[] {
  return content.toLowerCase().split(",")
    // Pages also separate them by spaces. A directive with a value, such as a date, can hold spaces.
    .flatMap((part) => part.includes(":") ? part.trim() : part.match(/[^\s;]+/g) ?? [])
    .flatMap((directive) => directive === "none" ? ["noindex", "nofollow"] : directive);
}
