import it.unimi.dsi.util.SplitMix64Random;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** `random.json`: the draws, jumps and splits of each generator. */
final class RandomCases {
  private final Dice dice;
  private final Random random;
  private final Calls calls = new Calls();

  private RandomCases(Dice dice, Random random) {
    this.dice = dice;
    this.random = random;
  }

  static List<Object> record(Dice dice, int count) {
    return Generator.recordEach(dice, count, random -> {
      RandomCases run = new RandomCases(dice, random);
      Calls.play(dice, 4, run.steps());
      return run.calls;
    });
  }

  private List<Runnable> steps() {
    List<Runnable> steps = new ArrayList<>(List.of(
        () -> calls.gave(Json.bigint(random.nextLong()), "nextLong"),
        () -> calls.gave(random.nextInt(), "nextInt"),
        () -> calls.gave(random.nextDouble(), "nextDouble"),
        () -> calls.gave(random.nextFloat(), "nextFloat"),
        () -> calls.gave(random.nextBoolean(), "nextBoolean"),
        () -> calls.gave(random.nextGaussian(), "nextGaussian"),
        this::boundedInt,
        this::boundedWideInt,
        this::boundedLong,
        this::nextBytes,
        this::shuffle));
    // Java's SplitMix64 has none of these.
    if (!(random instanceof SplitMix64Random)) {
      steps.add(() -> calls.gave(invoke("nextDoubleFast"), "nextDoubleFast"));
      steps.add(() -> jump("jump"));
      steps.add(() -> jump("longJump"));
      steps.add(this::split);
    }
    return steps;
  }

  private void boundedInt() {
    int bound = (int) dice.positive(31);
    calls.gave(random.nextInt(bound), "nextInt", bound);
  }

  /** bitloom's `nextInt` takes any safe integer, and gives what Java's `nextLong` does. */
  private void boundedWideInt() {
    long bound = Integer.MAX_VALUE + dice.positive(52);
    calls.gave(random.nextLong(bound), "nextInt", bound);
  }

  private void boundedLong() {
    // Only a bound near 2^63 makes a rejected draw likely.
    long bound = dice.coin() ? dice.positive(63) : (1L << 62) + dice.positive(62);
    calls.gave(Json.bigint(random.nextLong(bound)), "nextLong", Json.bigint(bound));
  }

  private void nextBytes() {
    byte[] bytes = new byte[dice.between(0, 25)];
    random.nextBytes(bytes);
    calls.gave(HexFormat.of().formatHex(bytes), "nextBytes", bytes.length);
  }

  private void shuffle() {
    List<Integer> items = new ArrayList<>(IntStream.range(0, dice.between(0, 16)).boxed().toList());
    Collections.shuffle(items, random);
    calls.gave(items, "shuffle", items.size());
  }

  private void jump(String method) {
    invoke(method);
    calls.made(method);
  }

  private void split() {
    Random child = (Random) invoke("split");
    calls.gave(Stream.generate(child::nextLong).limit(3).map(Json::bigint).toList(), "split");
  }

  /** The generators share these methods by name only: no interface declares them. */
  private Object invoke(String method) {
    try {
      return random.getClass().getMethod(method).invoke(random);
    } catch (ReflectiveOperationException error) {
      throw new IllegalStateException(error);
    }
  }
}
