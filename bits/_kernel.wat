;; Each function works on $size bytes from byte 1344 on. A second operand starts at byte 36416. $size is not 0.
(module
  (memory (export "memory") 1 1)

  ;; Counts the ones. $size is a multiple of 64. x86 has a scalar instruction for this but no vector
  ;; one, so i8x16.popcnt takes twice as long.
  (func (export "popcount") (param $size i32) (result i32)
    (local $at i32) (local $sum i64)
    (loop $next
      (local.set $sum (i64.add (local.get $sum) (i64.add
        (i64.add
          (i64.add
            (i64.popcnt (i64.load offset=1344 (local.get $at)))
            (i64.popcnt (i64.load offset=1352 (local.get $at))))
          (i64.add
            (i64.popcnt (i64.load offset=1360 (local.get $at)))
            (i64.popcnt (i64.load offset=1368 (local.get $at)))))
        (i64.add
          (i64.add
            (i64.popcnt (i64.load offset=1376 (local.get $at)))
            (i64.popcnt (i64.load offset=1384 (local.get $at))))
          (i64.add
            (i64.popcnt (i64.load offset=1392 (local.get $at)))
            (i64.popcnt (i64.load offset=1400 (local.get $at))))))))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $size))))
    (i32.wrap_i64 (local.get $sum)))

  ;; Counts the ones that both operands have. $size is a multiple of 64.
  (func (export "popcountBoth") (param $size i32) (result i32)
    (local $at i32) (local $sum i64)
    (loop $next
      (local.set $sum (i64.add (local.get $sum)
        (i64.add
          (i64.add
            (i64.popcnt (i64.and
              (i64.load offset=1344 (local.get $at)) (i64.load offset=36416 (local.get $at))))
            (i64.popcnt (i64.and
              (i64.load offset=1352 (local.get $at)) (i64.load offset=36424 (local.get $at)))))
          (i64.add
            (i64.popcnt (i64.and
              (i64.load offset=1360 (local.get $at)) (i64.load offset=36432 (local.get $at))))
            (i64.popcnt (i64.and
              (i64.load offset=1368 (local.get $at)) (i64.load offset=36440 (local.get $at))))))))
      (local.set $sum (i64.add (local.get $sum)
        (i64.add
          (i64.add
            (i64.popcnt (i64.and
              (i64.load offset=1376 (local.get $at)) (i64.load offset=36448 (local.get $at))))
            (i64.popcnt (i64.and
              (i64.load offset=1384 (local.get $at)) (i64.load offset=36456 (local.get $at)))))
          (i64.add
            (i64.popcnt (i64.and
              (i64.load offset=1392 (local.get $at)) (i64.load offset=36464 (local.get $at))))
            (i64.popcnt (i64.and
              (i64.load offset=1400 (local.get $at)) (i64.load offset=36472 (local.get $at))))))))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 64))) (local.get $size))))
    (i32.wrap_i64 (local.get $sum)))

  ;; Moves the bits down by $shift, 1 to 31, in place. The top ones come from the word after the last.
  (func (export "shiftDown") (param $size i32) (param $shift i32)
    (local $at i32) (local $back i32)
    (local.set $back (i32.sub (i32.const 32) (local.get $shift)))
    (loop $next
      (v128.store offset=1344 (local.get $at) (v128.or
        (i32x4.shr_u (v128.load offset=1344 (local.get $at)) (local.get $shift))
        (i32x4.shl (v128.load offset=1348 (local.get $at)) (local.get $back))))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $size)))))

  ;; Combines the second operand, from its bit $shift on, into the first. `changeOf` in _operations.ts
  ;; explains the three masks. Two shifts to the left make room for a $shift of 0.
  (func (export "combine")
    (param $size i32) (param $shift i32) (param $invert i32) (param $watch i32) (param $flip i32)
    (local $at i32) (local $back i32) (local $target v128)
    (local $inverts v128) (local $watches v128) (local $flips v128)
    (local.set $back (i32.sub (i32.const 31) (local.get $shift)))
    (local.set $inverts (i32x4.splat (local.get $invert)))
    (local.set $watches (i32x4.splat (local.get $watch)))
    (local.set $flips (i32x4.splat (local.get $flip)))
    (loop $next
      (v128.store offset=1344 (local.get $at) (v128.xor
        (local.tee $target (v128.load offset=1344 (local.get $at)))
        (v128.and
          (v128.xor (local.get $inverts) (v128.or
            (i32x4.shr_u (v128.load offset=36416 (local.get $at)) (local.get $shift))
            (i32x4.shl
              (i32x4.shl (v128.load offset=36420 (local.get $at)) (i32.const 1))
              (local.get $back))))
          (v128.xor (local.get $flips) (v128.and (local.get $target) (local.get $watches))))))
      (br_if $next
        (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $size))))))
