import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The calls made on one object, under bitloom's method names. */
final class Calls {
  private final List<String> recorded = new ArrayList<>();

  /** Records a call whose result the tests compare. */
  void gave(Object result, String method, Object... arguments) {
    // The text is made at once, since a later call may change a list that this one refers to.
    recorded.add(Json.text(Arrays.asList(method, List.of(arguments), result)));
  }

  /** Records a call that matters only for its effect. */
  void made(String method, Object... arguments) {
    gave(null, method, arguments);
  }

  /** Runs every step `rounds` times, in a new order each round, so that each case has them all. */
  static void play(Dice dice, int rounds, List<Runnable> steps) {
    for (int round = 0; round < rounds; round++) dice.shuffled(steps).forEach(Runnable::run);
  }

  /** The calls as a JSON array. */
  @Override
  public String toString() {
    return "[" + String.join(",", recorded) + "]";
  }
}
