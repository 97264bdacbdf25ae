/** Code with what trips a reader up: blank lines, indents, tabs, markup, and lines that are only a number. */

export interface Snippet {
  readonly language: string;
  readonly extension: string;
  readonly code: string;
}

function snippet(language: string, extension: string, ...lines: string[]): Snippet {
  return { language, extension, code: lines.join("\n") };
}

export const SNIPPETS: Snippet[] = [
  snippet(
    "python",
    "py",
    "def area(r):",
    '    """Two lines',
    "",
    '    of text."""',
    "    return 3.14 * r ** 2",
    "",
    "",
    "print(area(1) < 4 > 2)",
  ),
  snippet("python", "py", "sizes = [", "    1,", "    20", "]", "42"),
  snippet(
    "javascript",
    "js",
    "/* one",
    "   two */",
    'const html = `<b>${a && b}</b>` + "&amp;";',
    "",
    'console.log("```", html);',
  ),
  snippet("c", "c", "#include <stdio.h>", "", "int main(void) {", '  puts("é\\n");', "}"),
  snippet("go", "go", "func main() {", "\tif a < b {", "\t\treturn", "\t}", "}"),
  snippet("bash", "sh", "cd app && make \\", '  PREFIX="$HOME" | tee $LOG # $1'),
  snippet("java", "java", "List<String> names = new ArrayList<>();"),
  snippet("sql", "sql", "SELECT", "1", "FROM t", "LIMIT", "10"),
  snippet("yaml", "yaml", ...Array.from({ length: 11 }, (_, index) => `- ${index}: a`)),
];
