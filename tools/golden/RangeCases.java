import java.util.List;
import java.util.Random;

/** `ranges.json` and `more_ranges.json`: draws in a range, which come from the JDK. */
final class RangeCases {
  private final Dice dice;
  private final Random random;
  private final Calls calls = new Calls();

  private RangeCases(Dice dice, Random random) {
    this.dice = dice;
    this.random = random;
  }

  static List<Object> record(Dice dice, int count) {
    return Generator.recordEach(dice, count, random -> {
      RangeCases run = new RangeCases(dice, random);
      Calls.play(dice, 6, run.steps());
      return run.calls;
    });
  }

  private List<Runnable> steps() {
    return List.of(
        () -> nextInt(dice.between(-100, 100), dice.between(1, 100)),
        () -> nextInt(signed(30), dice.positive(30)),
        // The JDK takes another path when the width overflows the type.
        () -> nextInt(Integer.MIN_VALUE + dice.bits(30), (1L << 31) + dice.bits(30)),
        () -> nextLong(signed(62), dice.positive(62)),
        () -> nextLong(Long.MIN_VALUE + dice.bits(62), Long.MIN_VALUE + dice.bits(62)),
        this::wideInt,
        this::doubleBelow,
        this::doubleBetween,
        this::floatBelow,
        this::floatBetween);
  }

  private long signed(int width) {
    return dice.bits(width) - (1L << (width - 1));
  }

  private void nextInt(long origin, long width) {
    int bound = Math.toIntExact(origin + width);
    calls.gave(random.nextInt((int) origin, bound), "nextInt", origin, bound);
  }

  /** `width` is unsigned. */
  private void nextLong(long origin, long width) {
    long bound = origin + width;
    long value = random.nextLong(origin, bound);
    calls.gave(Json.bigint(value), "nextLong", Json.bigint(origin), Json.bigint(bound));
  }

  /** If an end does not fit an `int`, bitloom's `nextInt` gives what Java's `nextLong` does. */
  private void wideInt() {
    long far = (1L << 31) + dice.positive(51);
    long width = dice.positive(52);
    long origin = dice.coin() ? -far : far - width;
    calls.gave(random.nextLong(origin, origin + width), "nextInt", origin, origin + width);
  }

  private void doubleBelow() {
    double bound = tenths();
    calls.gave(random.nextDouble(bound), "nextDouble", bound);
  }

  private void doubleBetween() {
    double origin = dice.coin() ? tenths() : -tenths();
    double bound = origin + tenths();
    calls.gave(random.nextDouble(origin, bound), "nextDouble", origin, bound);
  }

  private void floatBelow() {
    float bound = (float) tenths();
    calls.gave(random.nextFloat(bound), "nextFloat", bound);
  }

  private void floatBetween() {
    float origin = (float) (dice.coin() ? tenths() : -tenths());
    float bound = origin + (float) tenths();
    float value = random.nextFloat(origin, bound);
    // If rounding reaches a negative bound, JDK 17 gives a value above it. That is not compared.
    calls.gave(value < bound ? value : null, "nextFloat", origin, bound);
  }

  /** Most tenths are inexact in binary, so the order of rounding shows in the result. */
  private double tenths() {
    return dice.positive(16) / 10.0;
  }
}
