/**
 * Bit vectors with live views, rank and select, and Elias-Fano lists. The API follows dsiutils.
 *
 * ```js
 * import { BitVector } from "@bitloom/bitloom/bits";
 *
 * const bits = BitVector.from("0110").xor(BitVector.from("1100"));
 * console.log(bits.toString()); // => 1010
 * ```
 *
 * @module
 */

export { AbstractBitVector, type Bit } from "./abstract_bit_vector.ts";
export { BitSetView } from "./bit_set_view.ts";
export { BitVector } from "./bit_vector.ts";
export { EliasFano, type EliasFanoCursor } from "./elias_fano.ts";
export { PackedList } from "./packed_list.ts";
export { RankSelect } from "./rank_select.ts";
export { SubBitVector } from "./sub_bit_vector.ts";
