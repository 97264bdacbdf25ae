const LN2_HIGH = 6.93147180369123816490e-01;
const LN2_LOW = 1.90821492927058770002e-10;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/**
 * The natural logarithm of a positive, normal double, by the method and coefficients of Sun's fdlibm,
 * which Java's `StrictMath` follows. `Math.log` differs from it in the last bit on most engines. The
 * order of every operation here matters to that bit.
 */
export function strictLog(x: number): number {
  // x = 2^exponent * (1 + f), with 1 + f between sqrt(2) / 2 and sqrt(2)
  bits.setFloat64(0, x);
  const fraction = bits.getInt32(0) & 0xfffff;
  const halve = fraction >= 0x6a09c ? 1 : 0;
  const exponent = (bits.getInt32(0) >> 20) - 1023 + halve;
  bits.setInt32(0, (1023 - halve) << 20 | fraction);
  const f = bits.getFloat64(0) - 1;

  const tail = exponent * LN2_LOW;
  let correction: number;
  if (((fraction + 2) & 0xfffff) < 3) {
    correction = f * f * (0.5 - 0.33333333333333333 * f) - tail;
  } else {
    const s = f / (2 + f);
    const s2 = s * s;
    const s4 = s2 * s2;
    const series = s2 * (0.6666666666666735 +
          s4 * (0.2857142874366239 + s4 * (0.1818357216161805 + s4 * 0.14798198605116586))) +
      s4 * (0.3999999999940942 + s4 * (0.22222198432149784 + s4 * 0.15313837699209373));
    const halfSquare = 0.5 * f * f;
    correction = fraction >= 0x6147a && fraction <= 0x6b851
      ? halfSquare - (s * (halfSquare + series) + tail)
      : s * (f - series) - tail;
  }
  return exponent * LN2_HIGH - (correction - f);
}
