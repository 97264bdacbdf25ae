;; The five generators in 64-bit arithmetic. tools/generate/generate.ts makes a module for each, so that a bundle
;; holds only those in use. Each mark, such as LOAD, is replaced by the paragraph of that name. STEP is
;; replaced by the paragraphs that name the generator. A call in their place would spill the state.
;;
;; A function works on $size bytes of outputs from $at on, and $size is not 0. Finished draws go to $to, which
;; may be $at.
(module
  (memory (export "memory") 25 25)
  (func (export "toDoubles")
    (param $at i32) (param $size i32) (param $to i32) (param $one f64) (param $small f64) (param $bit i32)
    (local $end i32) (local $output v128)
    (local $ones v128) (local $smalls v128) (local $bits v128) (local $both v128)
    (; SPLAT ;)
    (local.set $end (i32.add (local.get $at) (local.get $size)))
    (loop $next
      (local.set $output (v128.load (local.get $at)))
      (; TO_DOUBLES ;)
      (v128.store (local.get $to) (local.get $output))
      (local.set $to (i32.add (local.get $to) (i32.const 16)))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $end)))))
  ;; Finishes 32-bit remainders of the top 63 bits. Gives 1 if an output might have to be drawn again.
  (func (export "reduce") (param $at i32) (param $size i32) (param $to i32) (param $bound i32) (result i32)
    (local $end i32) (local $u i64) (local $n i64) (local $carries i64)
    (local.set $n (i64.extend_i32_u (local.get $bound)))
    (local.set $end (i32.add (local.get $at) (local.get $size)))
    (loop $next
      (local.set $u (i64.shr_u (i64.load (local.get $at)) (i64.const 1)))
      (local.set $carries (i64.or (local.get $carries) (i64.add (local.get $u) (local.get $n))))
      (i64.store32 (local.get $to)
        (i64.rem_u (local.get $u) (local.get $n)))
      (local.set $to (i32.add (local.get $to) (i32.const 4)))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $end))))
    (i64.lt_s (local.get $carries) (i64.const 0)))
  ;; The same without a division, four at a time, for a $bound of up to 2^20. $weight is 2^32 modulo $bound, and is
  ;; as near to 0 as it can be. So high * $weight + low has the same remainder, and a double holds it exactly. An
  ;; integer goes into a double, and comes out again, as the low bits of $magic, which is 1.5 * 2^52. A quotient
  ;; that was rounded up leaves a negative remainder, and then $bound is added.
  (func (export "reduceSmall")
    (param $at i32) (param $size i32) (param $to i32)
    (param $bound i32) (param $weight f64) (param $magic f64) (result i32)
    (local $end i32) (local $outputs v128) (local $a v128) (local $b v128) (local $greatest v128)
    (local $bounds v128) (local $inverses v128) (local $weights v128) (local $magics v128)
    (local.set $bounds (i32x4.splat (local.get $bound)))
    (local.set $inverses (f64x2.splat (f64.div (f64.const 1) (f64.convert_i32_s (local.get $bound)))))
    (local.set $weights (f64x2.splat (local.get $weight)))
    (local.set $magics (f64x2.splat (local.get $magic)))
    (local.set $end (i32.add (local.get $at) (local.get $size)))
    (loop $next
      (local.set $outputs (v128.load (local.get $at)))
      (local.set $greatest (i32x4.max_u (local.get $greatest) (local.get $outputs)))
      (local.set $a (f64x2.add
        (f64x2.mul (local.get $weights) (f64x2.sub
          (v128.or (i64x2.shr_u (local.get $outputs) (i32.const 33)) (local.get $magics))
          (local.get $magics)))
        (i8x16.shuffle 0 1 2 3 20 21 22 23 8 9 10 11 28 29 30 31
          (i64x2.shr_u (local.get $outputs) (i32.const 1)) (local.get $magics))))
      (local.set $outputs (v128.load offset=16 (local.get $at)))
      (local.set $greatest (i32x4.max_u (local.get $greatest) (local.get $outputs)))
      (local.set $b (f64x2.add
        (f64x2.mul (local.get $weights) (f64x2.sub
          (v128.or (i64x2.shr_u (local.get $outputs) (i32.const 33)) (local.get $magics))
          (local.get $magics)))
        (i8x16.shuffle 0 1 2 3 20 21 22 23 8 9 10 11 28 29 30 31
          (i64x2.shr_u (local.get $outputs) (i32.const 1)) (local.get $magics))))
      (local.set $a (i32x4.sub
        (i8x16.shuffle 0 1 2 3 8 9 10 11 16 17 18 19 24 25 26 27 (local.get $a) (local.get $b))
        (i32x4.mul (local.get $bounds) (i8x16.shuffle 0 1 2 3 8 9 10 11 16 17 18 19 24 25 26 27
          (f64x2.add (local.get $magics)
            (f64x2.mul (local.get $inverses) (f64x2.sub (local.get $a) (local.get $magics))))
          (f64x2.add (local.get $magics)
            (f64x2.mul (local.get $inverses) (f64x2.sub (local.get $b) (local.get $magics))))))))
      (v128.store (local.get $to) (i32x4.min_u (local.get $a) (i32x4.add (local.get $a) (local.get $bounds))))
      (local.set $to (i32.add (local.get $to) (i32.const 16)))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 32))) (local.get $end))))
    (v128.any_true (i32x4.eq (local.get $greatest) (v128.const i32x4 -1 -1 -1 -1))))
  ;; Multiplies the first state by the bit matrix at byte 32768, and stores that as the second state.
  (func (export "leap") (local $at i32) (local $bits i64) (local $row i32) (local $a v128) (local $b v128)
    (loop $word
      (local.set $bits (i64.load (local.get $at)))
      (loop $bit (if (i64.ne (local.get $bits) (i64.const 0)) (then
        (local.set $row (i32.add (i32.shl (local.get $at) (i32.const 8))
          (i32.shl (i32.wrap_i64 (i64.ctz (local.get $bits))) (i32.const 5))))
        (local.set $a (v128.xor (local.get $a) (v128.load offset=32768 (local.get $row))))
        (local.set $b (v128.xor (local.get $b) (v128.load offset=32784 (local.get $row))))
        (local.set $bits (i64.and (local.get $bits) (i64.sub (local.get $bits) (i64.const 1))))
        (br $bit))))
      (br_if $word (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (i32.const 32))))
    (v128.store (i32.const 32) (local.get $a))
    (v128.store (i32.const 48) (local.get $b)))
  ;; Advances two states at once, which are at bytes 0 and 32. The outputs of the second follow those of the first.
  (func (export "generate") (param $at i32) (param $size i32)
    (; LOAD ;)
    (loop $next
      (; STEP ;)
      (; SAVE ;)))
  ;; The same, but it writes only doubles. That is a fifth faster than two loops.
  (func (export "generateDoubles")
    (param $at i32) (param $size i32) (param $one f64) (param $small f64) (param $bit i32)
    (local $ones v128) (local $smalls v128) (local $bits v128) (local $both v128)
    (; LOAD ;)
    (; SPLAT ;)
    (loop $next
      (; STEP ;)
      (; TO_DOUBLES ;)
      (; SAVE ;))))

;; LOAD
(local $end i32) (local $output v128) (local $t v128) (local $x i64) (local $y i64)
(local $s0 v128) (local $s1 v128) (local $s2 v128) (local $s3 v128)
(local.set $s0 (v128.load64_lane 1 (i32.const 32) (v128.load64_zero (i32.const 0))))
(local.set $s1 (v128.load64_lane 1 (i32.const 40) (v128.load64_zero (i32.const 8))))
(local.set $s2 (v128.load64_lane 1 (i32.const 48) (v128.load64_zero (i32.const 16))))
(local.set $s3 (v128.load64_lane 1 (i32.const 56) (v128.load64_zero (i32.const 24))))
(local.set $end (i32.add (local.get $at) (local.get $size)))

;; SAVE
(v128.store64_lane 0 (local.get $at) (local.get $output))
(v128.store64_lane 1 (i32.add (local.get $at) (local.get $size)) (local.get $output))
(br_if $next
  (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 8))) (local.get $end)))
(v128.store64_lane 0 (i32.const 0) (local.get $s0)) (v128.store64_lane 1 (i32.const 32) (local.get $s0))
(v128.store64_lane 0 (i32.const 8) (local.get $s1)) (v128.store64_lane 1 (i32.const 40) (local.get $s1))
(v128.store64_lane 0 (i32.const 16) (local.get $s2)) (v128.store64_lane 1 (i32.const 48) (local.get $s2))
(v128.store64_lane 0 (i32.const 24) (local.get $s3)) (v128.store64_lane 1 (i32.const 56) (local.get $s3))

;; SPLAT
;; Constants are parameters, because V8 would rebuild them in each turn.
(local.set $ones (f64x2.splat (local.get $one)))
(local.set $smalls (f64x2.splat (local.get $small)))
(local.set $both (f64x2.add (local.get $ones) (local.get $smalls)))
(local.set $bits (i64x2.splat (i64.extend_i32_u (local.get $bit))))

;; TO_DOUBLES
;; The top 52 bits go under the exponent of 1, and the next bit under that of 2^-12.
(local.set $output (f64x2.add
  (f64x2.sub (v128.or (i64x2.shr_u (local.get $output) (i32.const 12)) (local.get $ones)) (local.get $both))
  (v128.or (v128.and (local.get $output) (local.get $bits)) (local.get $smalls))))

;; XOSHIRO_256_PLUS
(local.set $output (i64x2.add (local.get $s0) (local.get $s3)))

;; XOSHIRO_256_PLUS_PLUS
(local.set $t (i64x2.add (local.get $s0) (local.get $s3)))
(local.set $output (i64x2.add (local.get $s0)
  (v128.or (i64x2.shl (local.get $t) (i32.const 23)) (i64x2.shr_u (local.get $t) (i32.const 41)))))

;; XOSHIRO_256_STAR_STAR
;; rotl(s1 * 5, 7) * 9, each product as a shift and a sum
(local.set $t (i64x2.add (local.get $s1) (i64x2.shl (local.get $s1) (i32.const 2))))
(local.set $t (v128.or (i64x2.shl (local.get $t) (i32.const 7)) (i64x2.shr_u (local.get $t) (i32.const 57))))
(local.set $output (i64x2.add (local.get $t) (i64x2.shl (local.get $t) (i32.const 3))))

;; XOSHIRO_256_PLUS XOSHIRO_256_PLUS_PLUS XOSHIRO_256_STAR_STAR
(local.set $t (i64x2.shl (local.get $s1) (i32.const 17)))
(local.set $s2 (v128.xor (local.get $s2) (local.get $s0)))
(local.set $s3 (v128.xor (local.get $s3) (local.get $s1)))
(local.set $s1 (v128.xor (local.get $s1) (local.get $s2)))
(local.set $s0 (v128.xor (local.get $s0) (local.get $s3)))
(local.set $s2 (v128.xor (local.get $s2) (local.get $t)))
(local.set $s3 (v128.or (i64x2.shl (local.get $s3) (i32.const 45)) (i64x2.shr_u (local.get $s3) (i32.const 19))))

;; XOROSHIRO_128_PLUS
(local.set $output (i64x2.add (local.get $s0) (local.get $s1)))
(local.set $s1 (v128.xor (local.get $s1) (local.get $s0)))
(local.set $s0 (v128.or (i64x2.shl (local.get $s0) (i32.const 24)) (i64x2.shr_u (local.get $s0) (i32.const 40))))
(local.set $s0
  (v128.xor (local.get $s0) (v128.xor (local.get $s1) (i64x2.shl (local.get $s1) (i32.const 16)))))
(local.set $s1 (v128.or (i64x2.shl (local.get $s1) (i32.const 37)) (i64x2.shr_u (local.get $s1) (i32.const 27))))

;; SPLIT_MIX_64
;; It has one state. Its second mix takes the place of the second state's output.
(local.set $s0 (i64x2.add (local.get $s0) (v128.const i64x2 0x9e3779b97f4a7c15 0)))
(local.set $x (i64x2.extract_lane 0 (local.get $s0)))
(local.set $y (i64.mul (i64.const 0x62a9d9ed799705f5)
  (i64.xor (local.get $x) (i64.shr_u (local.get $x) (i64.const 33)))))
(local.set $y (i64.mul (i64.const 0xcb24d0a5c88c35b3)
  (i64.xor (local.get $y) (i64.shr_u (local.get $y) (i64.const 28)))))
(local.set $x (i64.mul (i64.const 0xbf58476d1ce4e5b9)
  (i64.xor (local.get $x) (i64.shr_u (local.get $x) (i64.const 30)))))
(local.set $x (i64.mul (i64.const 0x94d049bb133111eb)
  (i64.xor (local.get $x) (i64.shr_u (local.get $x) (i64.const 27)))))
(local.set $x (i64.xor (local.get $x) (i64.shr_u (local.get $x) (i64.const 31))))
(local.set $output (i64x2.replace_lane 1 (i64x2.splat (local.get $x)) (local.get $y)))
