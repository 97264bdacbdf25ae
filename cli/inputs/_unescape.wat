;; Turns the content of a JSON string into UTF-8, in place. The host puts a 0 after the input.
;; It also fills two tables with a byte for each byte. The one at 0 has what the byte stands for after
;; a backslash, or 0. The one at 256 has its value as a hexadecimal digit, or 255.
(module
  (memory (export "memory") 1)
  ;; The address after the output.
  (global $written (export "written") (mut i32) (i32.const 0))

  ;; $to must lie at least 32 bytes before $at. Returns the address of the closing quote. Returns 0
  ;; for a string that is not JSON, or that has a lone surrogate.
  (func (export "unescape") (param $at i32) (param $to i32) (result i32)
    (local $bytes v128) (local $plain i32) (local $code i32) (local $low i32)
    (loop $next
      (v128.store (local.get $to) (local.tee $bytes (v128.load (local.get $at))))
      (local.set $plain (i32.ctz (i8x16.bitmask (v128.or
        (i8x16.le_u (local.get $bytes) (i8x16.splat (i32.const 0x1f)))
        (v128.or
          (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x22)))
          (i8x16.eq (local.get $bytes) (i8x16.splat (i32.const 0x5c))))))))
      (if (i32.eq (local.get $plain) (i32.const 32)) (then
        (local.set $at (i32.add (local.get $at) (i32.const 16)))
        (local.set $to (i32.add (local.get $to) (i32.const 16)))
        (br $next)))
      (local.set $at (i32.add (local.get $at) (local.get $plain)))
      (local.set $to (i32.add (local.get $to) (local.get $plain)))

      (if (i32.ne (i32.load8_u (local.get $at)) (i32.const 0x5c)) (then
        (global.set $written (local.get $to))
        (return (select (local.get $at) (i32.const 0)
          (i32.eq (i32.load8_u (local.get $at)) (i32.const 0x22))))))

      (if (local.tee $code (i32.load8_u (i32.load8_u offset=1 (local.get $at)))) (then
        (i32.store8 (local.get $to) (local.get $code))
        (local.set $at (i32.add (local.get $at) (i32.const 2)))
        (local.set $to (i32.add (local.get $to) (i32.const 1)))
        (br $next)))

      (local.set $code (call $readUnit (local.get $at)))
      (local.set $at (i32.add (local.get $at) (i32.const 6)))
      (if (i32.eq (i32.shr_s (local.get $code) (i32.const 10)) (i32.const 0x36)) (then
        (local.set $low (call $readUnit (local.get $at)))
        (local.set $at (i32.add (local.get $at) (i32.const 6)))
        (if (i32.ne (i32.shr_s (local.get $low) (i32.const 10)) (i32.const 0x37))
          (then (return (i32.const 0))))
        ;; The constant is (0xd800 << 10) + 0xdc00 - 0x10000.
        (local.set $code (i32.sub
          (i32.add (i32.shl (local.get $code) (i32.const 10)) (local.get $low))
          (i32.const 0x35fdc00)))))
      (if (i32.or
          (i32.lt_s (local.get $code) (i32.const 0))
          (i32.eq (i32.shr_s (local.get $code) (i32.const 10)) (i32.const 0x37)))
        (then (return (i32.const 0))))
      (local.set $to (call $putCodePoint (local.get $to) (local.get $code)))
      (br $next))
    (unreachable))

  ;; The value of the \uXXXX at $at, or -1.
  (func $readUnit (param $at i32) (result i32)
    (local $end i32) (local $unit i32) (local $byte i32) (local $digit i32)
    (if (i32.ne (i32.load16_u (local.get $at)) (i32.const 0x755c)) (then (return (i32.const -1))))
    (local.set $end (i32.add (local.get $at) (i32.const 4)))
    (loop $digits
      (local.set $byte (i32.load8_u offset=2 (local.get $at)))
      (local.set $digit (i32.load8_u offset=256 (local.get $byte)))
      (if (i32.gt_u (local.get $digit) (i32.const 15)) (then (return (i32.const -1))))
      (local.set $unit (i32.or (i32.shl (local.get $unit) (i32.const 4)) (local.get $digit)))
      (br_if $digits
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 1))) (local.get $end))))
    (local.get $unit))

  ;; Writes UTF-8, and returns the address after it.
  (func $putCodePoint (param $to i32) (param $code i32) (result i32)
    (local $trailing i32) (local $i i32)
    (if (i32.lt_u (local.get $code) (i32.const 0x80)) (then
      (i32.store8 (local.get $to) (local.get $code))
      (return (i32.add (local.get $to) (i32.const 1)))))
    (local.set $i (local.tee $trailing (i32.add (i32.const 1) (i32.add
      (i32.ge_u (local.get $code) (i32.const 0x800))
      (i32.ge_u (local.get $code) (i32.const 0x10000))))))
    (loop $bytes
      (i32.store8 (i32.add (local.get $to) (local.get $i))
        (i32.or (i32.const 0x80) (i32.and (local.get $code) (i32.const 0x3f))))
      (local.set $code (i32.shr_u (local.get $code) (i32.const 6)))
      (br_if $bytes (local.tee $i (i32.sub (local.get $i) (i32.const 1)))))
    (i32.store8 (local.get $to)
      (i32.or (i32.shr_u (i32.const 0xff80) (local.get $trailing)) (local.get $code)))
    (i32.add (i32.add (local.get $to) (local.get $trailing)) (i32.const 1))))
