;; Counts the ones in the first $size bytes of memory. $size is a multiple of 64, and not 0.
(module
  (memory (export "memory") 1 1)
  (func (export "popcount") (param $size i32) (result i32)
    (local $at i32) (local $sums v128)
    (loop $blocks
      (local.set $sums (i32x4.add (local.get $sums)
        (i32x4.extadd_pairwise_i16x8_u (i16x8.extadd_pairwise_i8x16_u
          (i8x16.add
            (i8x16.add
              (i8x16.popcnt (v128.load (local.get $at)))
              (i8x16.popcnt (v128.load offset=16 (local.get $at))))
            (i8x16.add
              (i8x16.popcnt (v128.load offset=32 (local.get $at)))
              (i8x16.popcnt (v128.load offset=48 (local.get $at)))))))))
      (br_if $blocks
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $size))))
    (i32.add
      (i32.add (i32x4.extract_lane 0 (local.get $sums)) (i32x4.extract_lane 1 (local.get $sums)))
      (i32.add (i32x4.extract_lane 2 (local.get $sums)) (i32x4.extract_lane 3 (local.get $sums))))))
