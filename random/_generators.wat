;; The five generators in 64-bit arithmetic. The state is at byte 0. Each function writes $size
;; bytes of outputs from byte 32 on, and leaves the state after them. $size is not 0.
;; The xoshiro step stands three times because Wasm has no macros, and a call would spill the state.
;; tools/generate.ts makes a module for each generator, so that a bundle holds only those in use.
(module
  (memory (export "memory") 1 1)

  (func (export "Xoshiro256Plus") (param $size i32)
    (local $at i32) (local $s0 i64) (local $s1 i64) (local $s2 i64) (local $s3 i64) (local $t i64)
    (local.set $s0 (i64.load (i32.const 0)))
    (local.set $s1 (i64.load (i32.const 8)))
    (local.set $s2 (i64.load (i32.const 16)))
    (local.set $s3 (i64.load (i32.const 24)))
    (loop $next
      (i64.store offset=32 (local.get $at)
        (i64.add (local.get $s0) (local.get $s3)))
      (local.set $t (i64.shl (local.get $s1) (i64.const 17)))
      (local.set $s2 (i64.xor (local.get $s2) (local.get $s0)))
      (local.set $s3 (i64.xor (local.get $s3) (local.get $s1)))
      (local.set $s1 (i64.xor (local.get $s1) (local.get $s2)))
      (local.set $s0 (i64.xor (local.get $s0) (local.get $s3)))
      (local.set $s2 (i64.xor (local.get $s2) (local.get $t)))
      (local.set $s3 (i64.rotl (local.get $s3) (i64.const 45)))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $size))))
    (i64.store (i32.const 0) (local.get $s0))
    (i64.store (i32.const 8) (local.get $s1))
    (i64.store (i32.const 16) (local.get $s2))
    (i64.store (i32.const 24) (local.get $s3)))

  (func (export "Xoshiro256PlusPlus") (param $size i32)
    (local $at i32) (local $s0 i64) (local $s1 i64) (local $s2 i64) (local $s3 i64) (local $t i64)
    (local.set $s0 (i64.load (i32.const 0)))
    (local.set $s1 (i64.load (i32.const 8)))
    (local.set $s2 (i64.load (i32.const 16)))
    (local.set $s3 (i64.load (i32.const 24)))
    (loop $next
      (i64.store offset=32 (local.get $at)
        (i64.add (local.get $s0)
          (i64.rotl (i64.add (local.get $s0) (local.get $s3)) (i64.const 23))))
      (local.set $t (i64.shl (local.get $s1) (i64.const 17)))
      (local.set $s2 (i64.xor (local.get $s2) (local.get $s0)))
      (local.set $s3 (i64.xor (local.get $s3) (local.get $s1)))
      (local.set $s1 (i64.xor (local.get $s1) (local.get $s2)))
      (local.set $s0 (i64.xor (local.get $s0) (local.get $s3)))
      (local.set $s2 (i64.xor (local.get $s2) (local.get $t)))
      (local.set $s3 (i64.rotl (local.get $s3) (i64.const 45)))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $size))))
    (i64.store (i32.const 0) (local.get $s0))
    (i64.store (i32.const 8) (local.get $s1))
    (i64.store (i32.const 16) (local.get $s2))
    (i64.store (i32.const 24) (local.get $s3)))

  (func (export "Xoshiro256StarStar") (param $size i32)
    (local $at i32) (local $s0 i64) (local $s1 i64) (local $s2 i64) (local $s3 i64) (local $t i64)
    (local.set $s0 (i64.load (i32.const 0)))
    (local.set $s1 (i64.load (i32.const 8)))
    (local.set $s2 (i64.load (i32.const 16)))
    (local.set $s3 (i64.load (i32.const 24)))
    (loop $next
      (i64.store offset=32 (local.get $at)
        (i64.mul (i64.const 9) (i64.rotl (i64.mul (local.get $s1) (i64.const 5)) (i64.const 7))))
      (local.set $t (i64.shl (local.get $s1) (i64.const 17)))
      (local.set $s2 (i64.xor (local.get $s2) (local.get $s0)))
      (local.set $s3 (i64.xor (local.get $s3) (local.get $s1)))
      (local.set $s1 (i64.xor (local.get $s1) (local.get $s2)))
      (local.set $s0 (i64.xor (local.get $s0) (local.get $s3)))
      (local.set $s2 (i64.xor (local.get $s2) (local.get $t)))
      (local.set $s3 (i64.rotl (local.get $s3) (i64.const 45)))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $size))))
    (i64.store (i32.const 0) (local.get $s0))
    (i64.store (i32.const 8) (local.get $s1))
    (i64.store (i32.const 16) (local.get $s2))
    (i64.store (i32.const 24) (local.get $s3)))

  (func (export "Xoroshiro128Plus") (param $size i32)
    (local $at i32) (local $s0 i64) (local $s1 i64)
    (local.set $s0 (i64.load (i32.const 0)))
    (local.set $s1 (i64.load (i32.const 8)))
    (loop $next
      (i64.store offset=32 (local.get $at) (i64.add (local.get $s0) (local.get $s1)))
      (local.set $s1 (i64.xor (local.get $s1) (local.get $s0)))
      (local.set $s0 (i64.xor
        (i64.xor (i64.rotl (local.get $s0) (i64.const 24)) (local.get $s1))
        (i64.shl (local.get $s1) (i64.const 16))))
      (local.set $s1 (i64.rotl (local.get $s1) (i64.const 37)))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $size))))
    (i64.store (i32.const 0) (local.get $s0))
    (i64.store (i32.const 8) (local.get $s1)))

  ;; Also writes its second mix of each state, $size bytes after the output.
  (func (export "SplitMix64") (param $size i32)
    (local $at i32) (local $s0 i64) (local $z i64)
    (local.set $s0 (i64.load (i32.const 0)))
    (loop $next
      (local.set $s0 (i64.add (local.get $s0) (i64.const 0x9e3779b97f4a7c15)))
      (local.set $z (i64.mul (i64.const 0xbf58476d1ce4e5b9)
        (i64.xor (local.get $s0) (i64.shr_u (local.get $s0) (i64.const 30)))))
      (local.set $z (i64.mul (i64.const 0x94d049bb133111eb)
        (i64.xor (local.get $z) (i64.shr_u (local.get $z) (i64.const 27)))))
      (i64.store offset=32 (local.get $at)
        (i64.xor (local.get $z) (i64.shr_u (local.get $z) (i64.const 31))))
      (local.set $z (i64.mul (i64.const 0x62a9d9ed799705f5)
        (i64.xor (local.get $s0) (i64.shr_u (local.get $s0) (i64.const 33)))))
      (i64.store offset=32 (i32.add (local.get $at) (local.get $size)) (i64.mul (i64.const 0xcb24d0a5c88c35b3)
        (i64.xor (local.get $z) (i64.shr_u (local.get $z) (i64.const 28)))))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $size))))
    (i64.store (i32.const 0) (local.get $s0)))

  ;; Turns each output into its top 53 bits over 2^53. SIMD cannot convert 64-bit integers, so the
  ;; top 52 bits become the fraction of 1.0 and the 53rd a bit of the fraction of 2^-12.
  (func (export "toDoubles") (param $size i32)
    (local $at i32) (local $x v128)
    (loop $next
      (local.set $x (v128.load offset=32 (local.get $at)))
      (v128.store offset=32 (local.get $at) (f64x2.add
        (f64x2.sub
          (v128.or (i64x2.shr_u (local.get $x) (i32.const 12)) (v128.const f64x2 1 1))
          (v128.const f64x2 0x1.001p0 0x1.001p0))
        (v128.or
          (v128.and (local.get $x) (v128.const i64x2 0x800 0x800))
          (v128.const f64x2 0x1p-12 0x1p-12))))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $size))))))
