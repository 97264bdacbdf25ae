;; The five generators in 64-bit arithmetic. tools/generate.ts makes a module for each, so that a bundle
;; holds only those in use: this first paragraph, with STEP replaced by the paragraphs that name the
;; generator. A call in its place would spill the state.
(module
  (memory (export "memory") 1 1)
  ;; The state is at byte 0. Writes $size bytes of outputs from byte 32 on, as they are or as doubles,
  ;; and leaves the state after them. $size is not 0.
  (func (export "generate") (param $size i32) (param $asDoubles i32)
    (local $at i32) (local $output i64) (local $t i64)
    (local $s0 i64) (local $s1 i64) (local $s2 i64) (local $s3 i64)
    (local.set $s0 (i64.load (i32.const 0)))
    (local.set $s1 (i64.load (i32.const 8)))
    (local.set $s2 (i64.load (i32.const 16)))
    (local.set $s3 (i64.load (i32.const 24)))
    (loop $next
      (; STEP ;)
      (if (local.get $asDoubles)
        (then (f64.store offset=32 (local.get $at) (f64.mul (f64.const 0x1p-53)
          (f64.convert_i64_s (i64.shr_u (local.get $output) (i64.const 11))))))
        (else (i64.store offset=32 (local.get $at) (local.get $output))))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $size))))
    (i64.store (i32.const 0) (local.get $s0))
    (i64.store (i32.const 8) (local.get $s1))
    (i64.store (i32.const 16) (local.get $s2))
    (i64.store (i32.const 24) (local.get $s3))))

;; XOSHIRO_256_PLUS
(local.set $output (i64.add (local.get $s0) (local.get $s3)))

;; XOSHIRO_256_PLUS_PLUS
(local.set $output
  (i64.add (local.get $s0) (i64.rotl (i64.add (local.get $s0) (local.get $s3)) (i64.const 23))))

;; XOSHIRO_256_STAR_STAR
(local.set $output
  (i64.mul (i64.const 9) (i64.rotl (i64.mul (local.get $s1) (i64.const 5)) (i64.const 7))))

;; XOSHIRO_256_PLUS XOSHIRO_256_PLUS_PLUS XOSHIRO_256_STAR_STAR
(local.set $t (i64.shl (local.get $s1) (i64.const 17)))
(local.set $s2 (i64.xor (local.get $s2) (local.get $s0)))
(local.set $s3 (i64.xor (local.get $s3) (local.get $s1)))
(local.set $s1 (i64.xor (local.get $s1) (local.get $s2)))
(local.set $s0 (i64.xor (local.get $s0) (local.get $s3)))
(local.set $s2 (i64.xor (local.get $s2) (local.get $t)))
(local.set $s3 (i64.rotl (local.get $s3) (i64.const 45)))

;; XOROSHIRO_128_PLUS
(local.set $output (i64.add (local.get $s0) (local.get $s1)))
(local.set $s1 (i64.xor (local.get $s1) (local.get $s0)))
(local.set $s0 (i64.xor
  (i64.xor (i64.rotl (local.get $s0) (i64.const 24)) (local.get $s1))
  (i64.shl (local.get $s1) (i64.const 16))))
(local.set $s1 (i64.rotl (local.get $s1) (i64.const 37)))

;; SPLIT_MIX_64
(local.set $s0 (i64.add (local.get $s0) (i64.const 0x9e3779b97f4a7c15)))
(local.set $t (i64.mul (i64.const 0xbf58476d1ce4e5b9)
  (i64.xor (local.get $s0) (i64.shr_u (local.get $s0) (i64.const 30)))))
(local.set $t (i64.mul (i64.const 0x94d049bb133111eb)
  (i64.xor (local.get $t) (i64.shr_u (local.get $t) (i64.const 27)))))
(local.set $output (i64.xor (local.get $t) (i64.shr_u (local.get $t) (i64.const 31))))
;; Its second mix of each state goes $size bytes after the output.
(local.set $t (i64.mul (i64.const 0x62a9d9ed799705f5)
  (i64.xor (local.get $s0) (i64.shr_u (local.get $s0) (i64.const 33)))))
(i64.store offset=32 (i32.add (local.get $at) (local.get $size))
  (i64.mul (i64.const 0xcb24d0a5c88c35b3)
    (i64.xor (local.get $t) (i64.shr_u (local.get $t) (i64.const 28)))))
