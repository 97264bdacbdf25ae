import static java.nio.charset.StandardCharsets.US_ASCII;

import it.unimi.dsi.fastutil.io.FastBufferedInputStream.LineTerminator;
import it.unimi.dsi.io.FileLinesByteArrayIterable;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/** `lines.json`: what `FileLinesByteArrayIterable` finds, with each set of terminators. */
final class LineCases {
  static List<Object> record(Dice dice, int randomInputs) {
    List<Object> cases = new ArrayList<>();
    for (EnumSet<LineTerminator> terminators : terminatorSets()) {
      List<String> inputs = shortInputs();
      for (int i = 0; i < randomInputs; i++) inputs.add(randomInput(dice));
      // bitloom spells `CR_LF` as `CRLF`.
      List<String> names = terminators.stream().map(each -> each.name().replace("_", "")).toList();
      for (String input : inputs) {
        List<String> lines = split(input, terminators);
        cases.add(Json.object("input", input, "terminators", names, "lines", lines));
      }
    }
    return cases;
  }

  private static List<EnumSet<LineTerminator>> terminatorSets() {
    List<EnumSet<LineTerminator>> sets = new ArrayList<>();
    for (int mask = 1; mask < 8; mask++) {
      EnumSet<LineTerminator> set = EnumSet.noneOf(LineTerminator.class);
      for (LineTerminator each : LineTerminator.values()) {
        if ((mask >> each.ordinal() & 1) == 1) set.add(each);
      }
      sets.add(set);
    }
    return sets;
  }

  /** Every text of up to three characters, so that no seed misses an edge case. */
  private static List<String> shortInputs() {
    List<String> inputs = new ArrayList<>(List.of(""));
    for (int i = 0; inputs.get(i).length() < 3; i++) {
      for (String next : List.of("a", "\r", "\n")) inputs.add(inputs.get(i) + next);
    }
    return inputs;
  }

  private static String randomInput(Dice dice) {
    // There is no `x`, because a test pads the input with that letter.
    List<String> pieces = List.of("a", "bc", " ", "\r", "\n", "\r\n");
    StringBuilder input = new StringBuilder();
    for (int left = dice.between(4, 12); left > 0; left--) {
      input.append(pieces.get(dice.between(0, pieces.size() - 1)));
    }
    return input.toString();
  }

  private static List<String> split(String input, EnumSet<LineTerminator> terminators) {
    var stream = new ByteArrayInputStream(input.getBytes(US_ASCII));
    List<String> lines = new ArrayList<>();
    FileLinesByteArrayIterable.iterator(stream, null, terminators)
        .forEachRemaining(line -> lines.add(new String(line, US_ASCII)));
    return lines;
  }
}
