import it.unimi.dsi.util.SplitMix64Random;
import it.unimi.dsi.util.XoRoShiRo128PlusRandom;
import it.unimi.dsi.util.XoShiRo256PlusPlusRandom;
import it.unimi.dsi.util.XoShiRo256PlusRandom;
import it.unimi.dsi.util.XoShiRo256StarStarRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongFunction;

/** A random generator of dsiutils, with its name in bitloom. */
record Generator(String name, LongFunction<Random> create) {
  private static final List<Generator> ALL = List.of(
      new Generator("Xoshiro256Plus", XoShiRo256PlusRandom::new),
      new Generator("Xoshiro256PlusPlus", XoShiRo256PlusPlusRandom::new),
      new Generator("Xoshiro256StarStar", XoShiRo256StarStarRandom::new),
      new Generator("Xoroshiro128Plus", XoRoShiRo128PlusRandom::new),
      new Generator("SplitMix64", SplitMix64Random::new));

  private static final long[] EDGE_SEEDS = {0, -1, Long.MIN_VALUE, Long.MAX_VALUE};

  /** Makes `count` cases for each generator: first with the edge seeds, then with random ones. */
  static List<Object> recordEach(Dice dice, int count, Function<Random, Calls> play) {
    List<Object> cases = new ArrayList<>();
    for (Generator generator : ALL) {
      for (int i = 0; i < count; i++) {
        long seed = i < EDGE_SEEDS.length ? EDGE_SEEDS[i] : dice.bits(64);
        Calls calls = play.apply(generator.create.apply(seed));
        cases.add(Json.object(
            "generator", generator.name,
            "seed", Json.bigint(seed),
            "calls", calls));
      }
    }
    return cases;
  }
}
