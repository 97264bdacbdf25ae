import it.unimi.dsi.bits.BitVector;
import it.unimi.dsi.bits.BitVectors;
import it.unimi.dsi.bits.LongArrayBitVector;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.LongUnaryOperator;

/** `bits.json`: calls on a `LongArrayBitVector`, or on a sub-vector of one. */
final class BitCases {
  private final Dice dice;
  private final BitVector vector;
  private final Calls calls = new Calls();

  private BitCases(Dice dice, BitVector vector) {
    this.dice = dice;
    this.vector = vector;
  }

  static List<Object> record(Dice dice, int count) {
    List<Object> cases = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      BitVector whole = randomVector(dice, dice.position(280));
      String start = whole.toString();
      Dice.Span view = i % 2 == 0 ? null : dice.span((int) whole.length());
      BitVector vector = view == null ? whole : whole.subVector(view.from(), view.to());
      BitCases run = new BitCases(dice, vector);
      Calls.play(dice, 1, run.steps());
      cases.add(Json.object(
          "start", start,
          "view", view == null ? null : view.toJson(),
          "calls", run.calls,
          "end", whole.toString()));
    }
    return cases;
  }

  private List<Runnable> steps() {
    return List.of(
        () -> atIndex(i -> calls.gave(vector.getBoolean(i), "get", i)),
        () -> atIndex(i -> calls.gave(vector.getInt(i), "getInt", i)),
        () -> atIndex(i -> calls.gave(vector.removeBoolean(i), "removeAt", i)),
        () -> atIndex(this::set),
        () -> atIndex(this::unset),
        () -> atIndex(this::flip),
        this::push,
        this::insert,
        this::append,
        this::addAll,
        this::fill,
        this::flipRange,
        this::getBits,
        this::getLong,
        this::count,
        this::copy,
        this::toBytes,
        () -> combine("and", vector::and),
        () -> combine("or", vector::or),
        () -> combine("xor", vector::xor),
        () -> search("nextOne", vector::nextOne),
        () -> search("nextZero", vector::nextZero),
        () -> search("previousOne", vector::previousOne),
        () -> search("previousZero", index -> forZeroBefore(index).previousZero(index)),
        () -> calls.gave(vector.firstOne(), "firstOne"),
        () -> calls.gave(vector.firstZero(), "firstZero"),
        () -> calls.gave(vector.lastOne(), "lastOne"),
        () -> calls.gave(forZeroBefore(length()).lastZero(), "lastZero"),
        () -> calls.gave(vector.hashCode(), "hashCode"),
        () -> compare("equals", vector::equals),
        () -> compare("compareTo", vector::compareTo),
        () -> compare("isPrefix", vector::isPrefix),
        () -> compare("isProperPrefix", vector::isProperPrefix),
        () -> compare("longestCommonPrefixLength", vector::longestCommonPrefixLength));
  }

  private int length() {
    return (int) vector.length();
  }

  /** The index is never the length, where Java's sub-vector reaches one bit past its end. */
  private void atIndex(IntConsumer step) {
    if (length() > 0) step.accept(dice.position(length() - 1));
  }

  private void set(long index) {
    boolean value = dice.coin();
    calls.gave(vector.set(index, value), "set", index, value);
  }

  private void unset(long index) {
    vector.clear(index);
    calls.made("unset", index);
  }

  private void flip(long index) {
    vector.flip(index);
    calls.made("flip", index);
  }

  private void push() {
    boolean value = dice.coin();
    vector.add(value);
    calls.made("push", value);
  }

  private void insert() {
    long index = dice.position(length());
    boolean value = dice.coin();
    vector.add(index, value);
    calls.made("insert", index, value);
  }

  private void append() {
    int width = dice.position(64);
    long value = dice.bits(width);
    vector.append(value, width);
    calls.made("append", Json.unsignedBigint(value), width);
  }

  private void addAll() {
    BitVector other = randomVector(dice, dice.position(130));
    vector.append(other);
    calls.made("addAll", toJson(other));
  }

  private void fill() {
    Dice.Span span = dice.span(length());
    boolean value = dice.coin();
    forWriting(span).fill(span.from(), span.to(), value);
    calls.made("fill", value, span.from(), span.to());
  }

  private void flipRange() {
    Dice.Span span = dice.span(length());
    forWriting(span).flip(span.from(), span.to());
    calls.made("flipRange", span.from(), span.to());
  }

  /** Java's word-level code can throw if a range starts at the end of the last word. */
  private BitVector forWriting(Dice.Span span) {
    return span.from() == length() && length() % 64 == 0 ? bitByBit(vector) : vector;
  }

  private void getBits() {
    Dice.Span field = field(53);
    calls.gave(vector.getLong(field.from(), field.to()), "getBits", field.from(), field.to());
  }

  private void getLong() {
    Dice.Span field = field(64);
    long value = vector.getLong(field.from(), field.to());
    calls.gave(Json.unsignedBigint(value), "getLong", field.from(), field.to());
  }

  private Dice.Span field(int widest) {
    int width = dice.position(Math.min(widest, length()));
    int from = dice.position(length() - width);
    return new Dice.Span(from, from + width);
  }

  private void count() {
    calls.gave(vector.count(), "count");
    // Java has no `count` of a range.
    Dice.Span span = dice.span(length());
    calls.gave(vector.subVector(span.from(), span.to()).count(), "count", span.from(), span.to());
  }

  private void copy() {
    Dice.Span span = dice.span(length());
    calls.gave(vector.copy(span.from(), span.to()).toString(), "copy", span.from(), span.to());
  }

  private void toBytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      BitVectors.writeFast(vector, new DataOutputStream(bytes));
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
    calls.gave(HexFormat.of().formatHex(bytes.toByteArray()), "toBytes");
  }

  /** With unequal lengths, Java's word-level code spills over the shorter vector. */
  private void combine(String method, Consumer<BitVector> operation) {
    BitVector other = randomVector(dice, dice.coin() ? length() : dice.position(length() + 70));
    operation.accept(other.length() == length() ? other : bitByBit(other));
    calls.made(method, toJson(other));
  }

  private void search(String method, LongUnaryOperator search) {
    int index = dice.position(length());
    calls.gave(search.applyAsLong(index), method, index);
  }

  /** Java's word-level `previousZero` is wrong if the index or the length is a multiple of 64. */
  private BitVector forZeroBefore(long index) {
    return index % 64 == 0 || length() % 64 == 0 ? bitByBit(vector) : vector;
  }

  /** Compares with a near copy, since two random vectors differ within their first few bits. */
  private void compare(String method, Function<BitVector, Object> comparison) {
    LongArrayBitVector other = LongArrayBitVector.getInstance();
    other.append(dice.oneIn(3) ? vector.subVector(0, dice.position(length())) : vector);
    if (dice.oneIn(3)) other.append(randomVector(dice, dice.between(1, 40)));
    if (dice.oneIn(3) && other.length() > 0) other.flip(dice.position((int) other.length() - 1));
    calls.gave(comparison.apply(other), method, toJson(other));
  }

  /** A view of the whole vector. A view uses Java's generic code, which goes one bit at a time. */
  private static BitVector bitByBit(BitVector vector) {
    return vector.subVector(0, vector.length());
  }

  private static BitVector randomVector(Dice dice, int length) {
    BitVector vector = LongArrayBitVector.getInstance();
    for (boolean bit : dice.booleans(length)) vector.add(bit);
    return vector;
  }

  private static Object toJson(BitVector vector) {
    return Json.object("bits", vector.toString());
  }
}
