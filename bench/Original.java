import it.unimi.dsi.bits.LongArrayBitVector;
import it.unimi.dsi.io.FileLinesByteArrayIterable;
import it.unimi.dsi.parser.BulletParser;
import it.unimi.dsi.parser.callback.LinkExtractor;
import it.unimi.dsi.util.XoShiRo256PlusRandom;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.zip.GZIPInputStream;

/** The jobs of bench/jobs on dsiutils: PAGES LINES GZIP. Prints each name, a tab, and nanoseconds a unit. */
public class Original {
  static final int WORDS = 1 << 19, DRAWS = 1_000_000;
  /** Takes every result, so that the compiler cannot drop the work. */
  static volatile Object sink;

  public static void main(String[] args) throws Exception {
    links(new File(args[0]));
    double megabytes = new File(args[1]).length() / 1e6;
    measure("lines by for await", megabytes, () -> length(new FileLinesByteArrayIterable(args[1])));
    measure("gzip lines by scan", megabytes,
        () -> length(new FileLinesByteArrayIterable(args[2], GZIPInputStream.class)));
    bits();
    random();
  }

  static void links(File folder) throws Exception {
    var files = new ArrayList<byte[]>();
    double megabytes = 0;
    for (File file : folder.listFiles()) {
      files.add(Files.readAllBytes(file.toPath()));
      megabytes += file.length() / 1e6;
    }
    var found = new LinkExtractor();
    var parser = new BulletParser().setCallback(found);
    var pages = files.stream().map(Original::decode).toList();
    measure("links, from bytes", megabytes, () -> {
      int links = 0;
      for (byte[] file : files) {
        parser.parse(decode(file));
        links += found.urls.size();
      }
      return links;
    });
    measure("links, from strings", megabytes, () -> {
      int links = 0;
      for (char[] page : pages) {
        parser.parse(page);
        links += found.urls.size();
      }
      return links;
    });
  }

  static char[] decode(byte[] file) {
    return new String(file, StandardCharsets.UTF_8).toCharArray();
  }

  static long length(Iterable<byte[]> lines) {
    long total = 0;
    for (byte[] line : lines) total += line.length;
    return total;
  }

  static void bits() throws Exception {
    var random = new XoShiRo256PlusRandom(1);
    var a = LongArrayBitVector.wrap(random.longs(WORDS / 2).toArray());
    var b = LongArrayBitVector.wrap(random.longs(WORDS / 2).toArray());
    measure("count", WORDS, a::count);
    measure("and", WORDS, () -> a.and(b));
    measure("or", WORDS, () -> a.or(b));
    measure("xor", WORDS, () -> a.xor(b));
  }

  static void random() throws Exception {
    var random = new XoShiRo256PlusRandom(1);
    var out = new double[DRAWS];
    measure("nextDouble", DRAWS, () -> {
      double sum = 0;
      for (int i = 0; i < DRAWS; i++) sum += random.nextDouble();
      return sum;
    });
    measure("nextInt(1000)", DRAWS, () -> {
      long sum = 0;
      for (int i = 0; i < DRAWS; i++) sum += random.nextInt(1000);
      return sum;
    });
    measure("fillDoubles", DRAWS, () -> {
      for (int i = 0; i < DRAWS; i++) out[i] = random.nextDouble();
      return out;
    });
  }

  /** The median of seven rounds, after a second in which the compiler does its work. */
  static void measure(String name, double amount, Callable<Object> work) throws Exception {
    for (long end = System.nanoTime() + 1_000_000_000; System.nanoTime() < end;) sink = work.call();
    long[] times = new long[7];
    for (int round = 0; round < times.length; round++) {
      long start = System.nanoTime();
      sink = work.call();
      times[round] = System.nanoTime() - start;
    }
    Arrays.sort(times);
    System.out.println(name + "\t" + times[times.length / 2] / amount);
  }
}
