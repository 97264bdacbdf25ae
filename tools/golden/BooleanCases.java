import it.unimi.dsi.fastutil.booleans.BooleanArrayList;
import it.unimi.dsi.fastutil.booleans.BooleanComparator;
import it.unimi.dsi.fastutil.booleans.BooleanList;
import it.unimi.dsi.fastutil.booleans.BooleanStack;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** `booleans.json`: calls on a `BooleanArrayList`, or on a sub-list of one. */
final class BooleanCases {
  private final Dice dice;
  private final BooleanList list;
  private final BooleanStack stack;
  private final Calls calls = new Calls();

  private BooleanCases(Dice dice, BooleanList list) {
    this.dice = dice;
    this.list = list;
    this.stack = (BooleanStack) list;
  }

  static List<Object> record(Dice dice, int count) {
    List<Object> cases = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      BooleanArrayList whole = dice.booleans(dice.between(0, 24));
      BooleanList start = whole.clone();
      Dice.Span view = i % 2 == 0 ? null : dice.span(whole.size());
      BooleanList list = view == null ? whole : whole.subList(view.from(), view.to());
      BooleanCases run = new BooleanCases(dice, list);
      Calls.play(dice, 1, run.steps());
      cases.add(Json.object(
          "start", start,
          "view", view == null ? null : view.toJson(),
          "calls", run.calls,
          "end", whole));
    }
    return cases;
  }

  private List<Runnable> steps() {
    return List.of(
        () -> atIndex(i -> calls.gave(list.getBoolean(i), "get", i)),
        () -> atIndex(i -> calls.gave(list.removeBoolean(i), "removeAt", i)),
        () -> atIndex(depth -> calls.gave(stack.peekBoolean(depth), "peek", depth)),
        () -> atIndex(this::set),
        () -> withValue("indexOf", value -> list.indexOf(value.booleanValue())),
        () -> withValue("lastIndexOf", value -> list.lastIndexOf(value.booleanValue())),
        () -> withValue("includes", value -> list.contains(value.booleanValue())),
        () -> withValue("remove", list::rem),
        () -> withValues("addAll", list::addAll),
        () -> withValues("containsAll", list::containsAll),
        this::push,
        this::topAndPop,
        this::insert,
        this::addElements,
        this::setElements,
        this::getElements,
        this::removeElements,
        this::filter,
        this::sort,
        this::compareTo,
        () -> calls.gave(list.isEmpty(), "isEmpty"),
        () -> calls.gave(list.hashCode(), "hashCode"),
        () -> calls.gave(list.toString(), "toString"),
        () -> calls.gave(BooleanArrayList.wrap(list.toBooleanArray()), "toArray"));
  }

  private void atIndex(IntConsumer step) {
    if (!list.isEmpty()) step.accept(dice.between(0, list.size() - 1));
  }

  private void withValue(String method, Function<Boolean, Object> call) {
    boolean value = dice.coin();
    calls.gave(call.apply(value), method, value);
  }

  private void withValues(String method, Function<BooleanList, Object> call) {
    BooleanList values = dice.booleans(dice.between(0, 5));
    calls.gave(call.apply(values), method, values);
  }

  private void set(int index) {
    boolean value = dice.coin();
    calls.gave(list.set(index, value), "set", index, value);
  }

  private void push() {
    boolean value = dice.coin();
    stack.push(value);
    calls.made("push", value);
  }

  private void topAndPop() {
    if (list.isEmpty()) return;
    calls.gave(stack.topBoolean(), "top");
    calls.gave(stack.popBoolean(), "pop");
  }

  private void insert() {
    int index = dice.between(0, list.size());
    boolean value = dice.coin();
    list.add(index, value);
    calls.made("insert", index, value);
  }

  private void addElements() {
    int index = dice.between(0, list.size());
    BooleanList values = dice.booleans(dice.between(0, 8));
    list.addElements(index, values.toBooleanArray());
    calls.made("addElements", index, values);
  }

  private void setElements() {
    Dice.Span span = dice.span(list.size());
    BooleanList values = dice.booleans(span.length());
    list.setElements(span.from(), values.toBooleanArray());
    calls.made("setElements", span.from(), values);
  }

  private void getElements() {
    Dice.Span span = dice.span(list.size());
    boolean[] values = new boolean[span.length()];
    list.getElements(span.from(), values, 0, values.length);
    calls.gave(BooleanArrayList.wrap(values), "getElements", span.from(), span.to());
  }

  private void removeElements() {
    Dice.Span span = dice.span(list.size());
    list.removeElements(span.from(), span.to());
    calls.made("removeElements", span.from(), span.to());
  }

  /** These calls are rare, because they leave little for the later calls to work on. */
  private void filter() {
    if (dice.oneIn(5)) withValues("removeAll", values -> list.removeAll(operand(values)));
    if (dice.oneIn(5)) withValues("retainAll", list::retainAll);
  }

  private void sort() {
    list.sort((BooleanComparator) null);
    calls.made("sort");
  }

  private void compareTo() {
    BooleanList other = new BooleanArrayList(list.subList(0, dice.position(list.size())));
    other.addAll(dice.booleans(dice.between(0, 2)));
    calls.gave(list.compareTo(operand(other)), "compareTo", Json.object("list", other));
  }

  /**
   * A sub-list gets a plain JDK list. With a fastutil list, its `compareTo` forgets the offset, and
   * its `removeAll` removes only one element for each value.
   */
  private List<Boolean> operand(BooleanList values) {
    return list instanceof BooleanArrayList ? values : new ArrayList<>(values);
  }
}
