(shape star
  (pixels -9 -8
    .........6.........
    ........6e6........
    ........6e6........
    .......6efe6.......
    .......6efe6.......
    6666666efffe6666666
    6eeeeeefffffeeeeee6
    .6eeeef0fff0feeee6.
    ..66eef0fff0fee66..
    ....6ecfffffce6....
    ....6eef4f4fee6....
    ....6eeef4feee6....
    ...6eeeeeeeeeee6...
    ...6eeee666eeee6...
    ..6eee66...66eee6..
    ..6666.......6666..))

(shape glints (dots white -10 -8 9 -7 0 10) (dots yellow -12 3 12 4))
(shape otherGlints (dots white -12 2 12 3 -5 -9) (dots yellow 6 -9 -2 11))

(view V_STAR
  (loop
    (cel 27 23 (use star 13 10) (use glints 13 10))
    (cel 27 23 (use star 13 9) (use otherGlints 13 10))))

(shape sealBody
  (inside (blob silver 7 10 16 8 19 16 27 20 33 23 30 27 14 28 7 23)
    (blob grey/silver 14 7 19 10 22 17 35 21 33 29 18 29 19 20)
    (blob white/silver 7 13 11 14 13 25 8 24)
    (curve grey 17 10 20 17 27 20 33 23)
    (dots grey 22 21 25 24 28 23 21 25))
  (polygon grey 12 23 16 22 14 28 7 29))

(shape sealFace
  (pixels 2 2
    ......777777....
    ....7777777777..
    ...777777777777.
    ..7770777700777.
    ..770f0770f0077.
    ..7700077000077.
    ..7777777777778.
    .77ff000ff77778.
    .7f8ff0ff8f7778.
    ..ffff0ffff7788.
    ...f00f00f77788.
    ....fffff777788.))

(shape sealNoseUp (oval silver 12 9 5 5) (blob silver 7 8 8 2 12 3 15 7) (box black 8 1 10 2) (box black 12 6 13 7))
(shape tailUp (polygon grey 30 23 33 15 35 19 38 17 35 25))
(shape tailDown (polygon grey 30 23 37 20 36 24 38 27 32 27))
(shape playingSeal (outline black (use sealBody) (use tailUp) (use sealNoseUp)))

(view V_SEAL
  (loop
    (cel 40 31 (outline black (use sealBody) (use tailDown) (use sealFace)))
    (cel 40 31 (outline black (use sealBody) (use tailUp) (use sealFace))))
  (loop
    (cel 40 54 (use playingSeal 0 23) (use ball 9 17))
    (cel 40 54 (use playingSeal 0 23) (use ball 9 11))
    (cel 40 54 (use playingSeal 0 23) (use ball 9 8))
    (cel 40 54 (use playingSeal 0 23) (use ball 9 11))))

(shape gull
  (outline black
    (blob white 10 7 16 8 22 10 31 11 25 17 16 19 10 15)
    (oval white 12 5 4 4)
    (blob silver 16 10 23 10 32 13 24 16 17 14)
    (polygon grey 27 11 33 13 27 14)
    (polygon yellow 2 6 8 4 8 7))
  (curve grey 16 11 18 15 25 16)
  (dots red 5 6)
  (box black 11 3 11 4)
  (line yellow 16 20 16 23 14 23)
  (line yellow 20 20 20 23 18 23))

(shape danglingKey (pixels 0 0 .000. 0eee0 0e0e0 0eee0 .0e0. .0e0. .0ee0 .0e0. .0ee0 ..00.))

(view V_GULL
  (loop
    (cel 35 24 (use gull) (use danglingKey 2 7))
    (cel 35 24 (use gull) (use danglingKey 1 7))
    (cel 35 24 (use gull) (use danglingKey 2 7) (dots white 11 3)))
  (loop
    (cel 35 24 (use gull))
    (cel 35 24 (use gull) (outline black (polygon silver 16 10 24 2 29 1 25 11)))
    (cel 35 24 (use gull))))

(shape crabSide
  (line red 7 14 12 15 13 19)
  (line red 6 16 9 17 10 20)
  (line red 3 9 3 6)
  (box white 2 3 4 5)
  (dots black 3 4 3 5))

(shape claw (line red 7 13 11 10) (pixels 9 3 .c..c. cc..cc cc.ccc cccccc cccc4c .c444.))
(shape crab
  (inside (oval red 0 13 8 4) (oval maroon/red 0 18 9 2) (dots yellow -4 11 -3 10 4 11))
  (line black -2 13 -1 14 1 14 2 13)
  (use crabSide)
  (scale -100 100 (use crabSide)))

(view V_CRAB
  (loop
    (cel 33 22 (at 16 0 (outline black (use crab) (use claw 0 1) (scale -100 100 (use claw 0 1)))))
    (cel 33 22 (at 16 0 (outline black (use crab) (use claw 0 -1) (scale -100 100 (use claw 0 1)))))
    (cel 33 22 (at 16 0 (outline black (use crab) (use claw 0 1) (scale -100 100 (use claw 0 -1)))))))

(shape cat
  (inside (oval silver 17 12 10 5) (oval white/silver 16 10 8 3) (repeat 4 4 0 (line grey 13 7 14 11)))
  (oval silver 8 12 5 4)
  (polygon silver 3 10 3 5 7 8)
  (polygon silver 9 8 12 5 13 10)
  (oval white 8 15 3 1)
  (line black 4 12 6 12)
  (line black 10 12 12 12)
  (dots pink 8 14 4 8 11 8))

(view V_CAT
  (loop
    (cel 34 19 (outline black (use cat) (brush silver 1 26 15 30 13 31 8)) (pixels 14 0 ffff ..f. .f.. ffff))
    (cel 34 19 (outline black (use cat) (brush silver 1 26 15 29 16 31 14)))))

(view V_GRANDPA
  (loop
    (cel 36 36
      (outline black
        (blob navy 2 34 6 27 18 25 30 27 33 34)
        (oval red 18 16 9 9)
        (blob white 8 16 12 20 18 19 24 20 28 16 27 26 18 33 9 26)
        (blob white 7 7 11 2 18 1 25 2 29 7 18 9)
        (box navy 8 7 28 9)
        (curve black 8 10 18 11 28 10))
      (oval yellow 18 6 2 1)
      (box black 13 14 14 15)
      (box black 22 14 23 15)
      (line white 12 12 15 12)
      (line white 21 12 24 12)
      (oval maroon/red 18 18 2 1)
      (curve maroon 14 22 18 24 22 22)
      (dots silver 12 25 15 28 18 30 21 28 24 25))))

(shape sailingBoat
  (outline black
    (line brown 0 -32 0 -6)
    (inside (polygon white -2 -30 -2 -9 -17 -9) (polygon silver/white -2 -30 -2 -9 -6 -9) (line red -18 -14 0 -14))
    (polygon white/silver 2 -27 15 -9 2 -9)
    (polygon red 1 -33 7 -32 1 -30)
    (inside (polygon maroon -19 -6 20 -7 14 0 -15 0) (line white -19 -5 20 -6) (line red -19 -3 20 -3)))
  (pixels -13 -11 ff. cc. ff. 111))

(shape farBoat (polygon black -7 -2 7 -2 5 0 -5 0) (polygon white -1 -13 -1 -4 -6 -4) (polygon silver 1 -11 6 -4 1 -4))

(view V_BOAT
  (loop
    (cel 44 38 (use sailingBoat 22 35) (line cyan/blue 4 36 40 36))
    (cel 44 38 (use sailingBoat 22 34) (line white/blue 2 36 42 36)))
  (loop (cel 15 15 (use farBoat 7 14)) (cel 15 15 (use farBoat 7 13))))
