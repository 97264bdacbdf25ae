;; Finds the bytes equal to $first or $second, neither of them 0, among the first $size bytes of
;; memory, at most 65536. Writes their offsets as i32 from byte 65600 on, and returns their number.
(module
  (memory (export "memory") 6 6)
  (func (export "find") (param $size i32) (param $first i32) (param $second i32) (result i32)
    (local $at i32) (local $out i32) (local $next i32) (local $mask i64)
    (local $bytes v128) (local $firsts v128) (local $seconds v128)
    (local.set $firsts (i8x16.splat (local.get $first)))
    (local.set $seconds (i8x16.splat (local.get $second)))
    (local.set $out (i32.const 65600))
    (memory.fill (local.get $size) (i32.const 0) (i32.const 64))
    (loop $blocks
      ;; One bit for each of 64 bytes.
      (local.set $mask
        (i64.extend_i32_u (i8x16.bitmask (v128.or
          (i8x16.eq (local.tee $bytes (v128.load offset=0 (local.get $at))) (local.get $firsts))
          (i8x16.eq (local.get $bytes) (local.get $seconds))))))
      (local.set $mask (i64.or (local.get $mask) (i64.shl
        (i64.extend_i32_u (i8x16.bitmask (v128.or
          (i8x16.eq (local.tee $bytes (v128.load offset=16 (local.get $at))) (local.get $firsts))
          (i8x16.eq (local.get $bytes) (local.get $seconds)))))
        (i64.const 16))))
      (local.set $mask (i64.or (local.get $mask) (i64.shl
        (i64.extend_i32_u (i8x16.bitmask (v128.or
          (i8x16.eq (local.tee $bytes (v128.load offset=32 (local.get $at))) (local.get $firsts))
          (i8x16.eq (local.get $bytes) (local.get $seconds)))))
        (i64.const 32))))
      (local.set $mask (i64.or (local.get $mask) (i64.shl
        (i64.extend_i32_u (i8x16.bitmask (v128.or
          (i8x16.eq (local.tee $bytes (v128.load offset=48 (local.get $at))) (local.get $firsts))
          (i8x16.eq (local.get $bytes) (local.get $seconds)))))
        (i64.const 48))))
      (local.set $next (i32.add (local.get $out)
        (i32.shl (i32.wrap_i64 (i64.popcnt (local.get $mask))) (i32.const 2))))

      ;; Two offsets are written whether they exist or not: to ask would be a mispredicted branch.
      (loop $pairs
        (i32.store offset=0 (local.get $out)
          (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $mask)))))
        (local.set $mask (i64.and (local.get $mask) (i64.sub (local.get $mask) (i64.const 1))))
        (i32.store offset=4 (local.get $out)
          (i32.add (local.get $at) (i32.wrap_i64 (i64.ctz (local.get $mask)))))
        (local.set $mask (i64.and (local.get $mask) (i64.sub (local.get $mask) (i64.const 1))))
        (local.set $out (i32.add (local.get $out) (i32.const 8)))
        (br_if $pairs (i64.ne (local.get $mask) (i64.const 0))))
      (local.set $out (local.get $next))
      (br_if $blocks
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $size))))
    (i32.shr_u (i32.sub (local.get $out) (i32.const 65600)) (i32.const 2))))
