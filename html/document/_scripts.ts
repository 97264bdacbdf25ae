/** Superscripts and subscripts as text. */

/** Each plain character is followed by its raised or lowered form. */
const RAISED =
  "0⁰1¹2²3³4⁴5⁵6⁶7⁷8⁸9⁹+⁺-⁻−⁻–⁻=⁼(⁽)⁾aᵃbᵇcᶜdᵈeᵉfᶠgᵍhʰiⁱjʲkᵏlˡmᵐnⁿoᵒpᵖrʳsˢtᵗuᵘvᵛwʷxˣyʸzᶻ" +
  "AᴬBᴮDᴰEᴱGᴳHᴴIᴵJᴶKᴷLᴸMᴹNᴺOᴼPᴾRᴿTᵀUᵁVⱽWᵂ";
const LOWERED = "0₀1₁2₂3₃4₄5₅6₆7₇8₈9₉+₊-₋−₋–₋=₌(₍)₎aₐeₑhₕiᵢjⱼkₖlₗmₘnₙoₒpₚrᵣsₛtₜuᵤvᵥxₓ";

/** These say the same on the line: a sign, a remark in brackets, or a trade mark. */
const SIGN = /^(?:[®™©℠°ºª†‡§¶*∗'′″‘’“”"«»,.]+|\[.*\]|TM|SM|\(?R\)|[⁰¹²³⁴-⁹]+)$/s;
/** The ending of an ordinal, and what it follows: 1st, nth, 2e, XIXe, 1º, Mme. */
const ORDINALS: [before: RegExp, ending: RegExp][] = [
  [/(?:\d|\b[a-z]|\))$/i, /^(?:st|nd|rd|th)$/i],
  [/(?:\d|\b[IVXLC]+)\.?$/, /^(?:e|er|ère|re|ème|eme|nde|es|ers|de|ste|o|os|as)$/],
  [/\b(?:M|Mm|D|St|[Nn])$/, /^(?:me|mes|lle|lles|r|gr|o|os)$/],
];

/**
 * What a `sup` or a `sub` with this text becomes, or `undefined` if Unicode cannot raise or lower it.
 * `before` is the text that it follows.
 */
export function scriptOf(text: string, isRaised: boolean, before: string): string | undefined {
  if (SIGN.test(text)) return text;
  if (isRaised && ORDINALS.some(([base, ending]) => ending.test(text) && base.test(before))) {
    return text;
  }
  const table = isRaised ? RAISED : LOWERED;
  let script = "";
  for (const character of text.replace(/\s*([-+−–=])\s*/g, "$1")) {
    const at = table.indexOf(character);
    if (at < 0 || at % 2 === 1) return undefined;
    script += table[at + 1];
  }
  return script;
}
