(cursor ARROW_CURSOR
  00..............
  0f0.............
  0ff0............
  0fff0...........
  0ffff0..........
  0fffff0.........
  0ffffff0........
  0fffffff0.......
  0ffffffff0......
  0fffff00000.....
  0ff0ff0.........
  0f00fff0........
  00..0ff0........
  ....0fff0.......
  .....0f00.......
  .....00.........)

(shape smallButton
  (outline black (box navy 0 0 48 18))
  (box blue/navy 1 1 47 3)
  (line blue 0 18 0 0 48 0)
  (line black/navy 1 18 48 18 48 1))

; The places of the slots and buttons are also in library/bag.sc.
(shape panel
  (priority 15
    (control 15 (box brown 0 166 319 189))
    (scatter 40 -10 169 320 188 (line maroon/brown 0 0 16 0))
    (line black 0 166 319 166)
    (line yellow/brown 0 167 319 167)
    (line maroon 0 189 319 189)
    (lettering black FONT 8 175 "Bag")
    (lettering yellow FONT 7 174 "Bag")
    (repeat 5 34 0
      (box black 36 168 65 187)
      (box navy/black 37 169 65 187)
      (line yellow/brown 36 188 66 188 66 168))
    (use smallButton 212 169)
    (lettering yellow FONT 226 175 "Hint")
    (use smallButton 266 169)
    (lettering white FONT 278 175 "Menu")))

(shape wideButton
  (box black 1 0 148 21)
  (box black 0 1 149 20)
  (box navy 1 1 148 20)
  (box blue/navy 2 2 147 4)
  (line blue 1 20 1 1 148 1))

(shape arrow (outline black (polygon yellow 1 5 6 5 6 1 12 7 6 13 6 9 1 9) (line white 1 5 6 5 6 1)))

(view V_PANEL
  (loop ; L_FRAME
    (cel 32 22 (line yellow 0 0 31 0 31 21 0 21 0 0) (line white 1 1 30 1 30 20 1 20 1 1))
    (cel 32 22 (line white 0 0 31 0 31 21 0 21 0 0) (line lime 1 1 30 1 30 20 1 20 1 1)))
  (loop ; L_BUTTON
    (cel 150 22 (use wideButton))
    (cel 150 22 (use wideButton) (line yellow 1 1 148 1 148 20 1 20 1 1))
    (cel 150 22 (use wideButton) (line yellow 1 1 148 1 148 20 1 20 1 1) (lettering yellow FONT 48 7 "Play again")))
  (loop (cel 16 15 (use arrow)) (cel 16 15 (use arrow 2 0)))
  (mirror L_ARROW_EAST)
  (loop ; L_SPARKLE
    (cel 7 7 (dots white 3 3))
    (cel 7 7 (line cyan 2 3 4 3) (line cyan 3 2 3 4) (dots white 3 3))
    (cel 7 7 (line cyan 0 3 6 3) (line cyan 3 0 3 6) (line white 2 3 4 3) (line white 3 2 3 4))
    (cel 7 7 (line cyan 2 3 4 3) (line cyan 3 2 3 4) (dots white 3 3))
    (cel 7 7 (dots white 3 3))
    (cel 7 7 (dots cyan 3 3))))

(shape bucket
  (outline black
    (inside (polygon red 3 6 17 6 15 16 5 16)
      (polygon maroon/red 13 6 17 6 15 16 12 16)
      (line maroon 17 6 15 16)
      (line yellow 3 12 17 12)
      (line white 5 9 6 11))
    (oval red 10 6 7 2))
  (oval maroon 10 6 6 1)
  (curve white 3 5 5 1 10 0 15 1 17 5))

(shape ball
  (outline black
    (inside (oval white 0 0 7 6)
      (blob red -9 0 -6 -7 1 -7 -3 -1 -3 7 -7 6)
      (blob blue 2 -7 8 -5 9 3 4 7 4 -1)
      (oval yellow 1 -5 1 1)
      (curve darker -6 4 0 6 6 4)
      (curve darker -6 3 0 5 7 2))))

(view V_ITEMS
  (loop
    (cel 21 18 (use bucket))
    (cel 21 18 (use bucket) (oval cyan 10 6 6 1) (line white 7 6 10 6) (dots cyan 5 8 5 9 14 8))
    (cel 21 18 (use ball 10 10))
    (grid
      .......0000...........
      ......0333300.....000.
      ...0000999990000.0b30.
      ..09999999999999003b0.
      .09f09b9b9b9b99993b0..
      0bb00b3bbbbbbbbbb330..
      0bbbbb3b33bbbbf003b0..
      .00fff3fffffff0..0b30.
      ..0000fffff000....000.
      ......00330...........
      ........000...........
      ......................
      ......................)
    (grid
      ..00000..............
      .0effee0.............
      0ef000ee000000000000.
      0e0...0efffffffeeeee0
      0e0...0ee666666e66e60
      0ee000e6000000ee0ee0.
      .0eee660.....0e60e60.
      ..00000.......00.00..
      .....................
      .....................
      .....................)
    (cel 21 18 (use star 10 9))))
