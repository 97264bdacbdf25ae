import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes every golden file. `run.ts` compiles and starts it, with a folder and a seed. */
final class Main {
  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    long seed = Long.parseLong(args[1]);
    if (Runtime.version().feature() != 17) {
      System.err.println("This is not JDK 17, so the files may differ from the committed ones.");
    }

    // Each file has its own dice, so a change to one kind of case leaves the other files alone.
    Json.write(folder.resolve("bits.json"), BitCases.record(new Dice(seed), 40));
    Json.write(folder.resolve("booleans.json"), BooleanCases.record(new Dice(seed), 24));
    Json.write(folder.resolve("lines.json"), LineCases.record(new Dice(seed), 20));
    Json.write(folder.resolve("random.json"), RandomCases.record(new Dice(seed), 6));
    Json.write(folder.resolve("ranges.json"), RangeCases.record(new Dice(seed), 6));
    // The complement keeps this file apart from the `ranges.json` of a nearby seed.
    Json.write(folder.resolve("more_ranges.json"), RangeCases.record(new Dice(~seed), 10));
  }
}
