import it.unimi.dsi.fastutil.booleans.BooleanArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Chooses the inputs. Java specifies the algorithm of `Random`, so a seed fixes every choice. */
final class Dice {
  /** The positions from `from` up to, but not including, `to`. */
  record Span(int from, int to) {
    int length() {
      return to - from;
    }

    List<Integer> toJson() {
      return List.of(from, to);
    }
  }

  private final Random random;

  Dice(long seed) {
    random = new Random(seed);
  }

  boolean coin() {
    return random.nextBoolean();
  }

  boolean oneIn(int n) {
    return random.nextInt(n) == 0;
  }

  /** A number from `least` to `most`, both included. */
  int between(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  /** A value of `width` random bits, where `width` is 0 to 64. */
  long bits(int width) {
    return width == 0 ? 0 : random.nextLong() >>> (64 - width);
  }

  /** A positive value of at most `width` bits. Every magnitude is equally likely. */
  long positive(int width) {
    int top = between(0, width - 1);
    // Bounded draws have a separate path for powers of two.
    return (1L << top) | (oneIn(5) ? 0 : bits(top));
  }

  /** A position from 0 to `most`. One in three is at the edge of a word, or beside it. */
  int position(int most) {
    if (!oneIn(3)) return between(0, most);
    int edge = 32 * between(0, (most + 31) / 32) + between(-1, 1);
    return Math.max(0, Math.min(edge, most));
  }

  Span span(int length) {
    int first = position(length);
    int second = position(length);
    return new Span(Math.min(first, second), Math.max(first, second));
  }

  /** Booleans that are even, sparse or dense. A search crosses words only in the last two. */
  BooleanArrayList booleans(int length) {
    int rarity = coin() ? 2 : 50;
    boolean rare = coin();
    BooleanArrayList values = new BooleanArrayList();
    while (values.size() < length) values.add(oneIn(rarity) == rare);
    return values;
  }

  <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }
}
