/**
 * Bit vectors with word-at-a-time views, rank and select, and Elias-Fano lists, after dsiutils.
 *
 * ```ts
 * import { BitVector } from "@bitloom/bitloom/bits";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(BitVector.from("0110").xor(BitVector.from("1100")).toString(), "1010");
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
