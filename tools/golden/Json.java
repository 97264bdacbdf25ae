import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes values in the form that `tests/support/golden.ts` reads. */
final class Json {
  /** An object from alternating keys and values. The keys keep their order. */
  static Map<String, Object> object(Object... pairs) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) object.put((String) pairs[i], pairs[i + 1]);
    return object;
  }

  /** A signed bigint. A plain `long` is written as a number. */
  static String bigint(long value) {
    return value + "n";
  }

  static String unsignedBigint(long value) {
    return Long.toUnsignedString(value) + "n";
  }

  /** Writes one case a line, so that a diff shows which cases changed. */
  static void write(Path file, List<?> cases) throws IOException {
    Files.writeString(file, cases.stream().map(Json::text).collect(joining(",\n", "[\n", "\n]\n")));
  }

  static String text(Object value) {
    if (value instanceof String string) return quote(string);
    // The short decimal form of a float would be read back as a different double.
    if (value instanceof Float number) return Double.toString(number.doubleValue());
    if (value instanceof Collection<?> items) {
      return items.stream().map(Json::text).collect(joining(",", "[", "]"));
    }
    if (value instanceof Map<?, ?> object) {
      return object.entrySet().stream()
          .map(entry -> text(entry.getKey()) + ":" + text(entry.getValue()))
          .collect(joining(",", "{", "}"));
    }
    return String.valueOf(value);
  }

  /** CR and LF are the only characters of the cases that need an escape. */
  private static String quote(String string) {
    return '"' + string.replace("\r", "\\r").replace("\n", "\\n") + '"';
  }
}
