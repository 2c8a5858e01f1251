; Shapes that several pictures share. Each stands on its own origin.
(shape cloud
  (blob purple -40 2 -26 -2 -16 -6 -4 -5 6 -9 18 -4 30 -2 44 2 10 4)
  (blob pink/purple -34 2 -14 0 4 -2 22 0 40 2 8 4)
  (line red -30 3 -6 4 26 4)
  (line yellow/red -12 5 14 5))

(shape nightCloud
  (blob blue/navy -40 2 -26 -2 -16 -6 -4 -5 6 -9 18 -4 30 -2 44 2 10 4)
  (curve blue -26 -2 -16 -6 -4 -5 6 -9 18 -4)
  (line navy -24 2 -2 2)
  (line navy 6 0 22 0))

(shape boulder
  (outline black
    (inside (polygon grey -20 0 -18 -8 -11 -14 2 -16 13 -12 19 -5 21 1 6 3 -10 3)
      (polygon silver/grey -18 -8 -11 -14 2 -16 8 -13 0 -9 -9 -8 -13 -3)
      (polygon black/grey 4 -7 13 -12 21 -4 21 3 -4 3)
      (line silver -17 -8 -11 -14 1 -16)
      (line black 4 -7 2 -2 4 2)
      (line black -9 -7 -8 -2))))

(shape tuft (line green 0 0 -3 -4) (line lime 0 0 0 -6) (line green 1 0 4 -5))
(shape darkTuft (line black 0 0 -2 -3) (line black 1 0 3 -3) (line green 0 0 0 -4))

(shape crescent
  (oval lighter 0 0 15 13)
  (blob white 2 -10 -7 -8 -11 0 -7 8 2 10 8 7 0 6 -4 0 -3 -6)
  (curve yellow 2 -10 -3 -6 -4 0 0 6 8 7))

(shape starryNight
  (scatter 50 0 0 319 60 (dots blue 0 0))
  (scatter 28 0 0 319 52 (dots white 0 0))
  (scatter 9 0 0 319 44 (dots yellow 0 0)))

; Its foot is 56 wide, and it is 124 tall.
(shape lighthouse
  (outline black
    (inside (polygon white -27 0 -17 -88 17 -88 27 0 14 2 -14 2)
      (polygon red -30 -20 0 -17 30 -20 30 -38 0 -36 -30 -38)
      (polygon red -30 -55 0 -54 30 -55 30 -72 0 -72 -30 -72)
      (polygon darker 4 3 3 -88 30 -88 30 3)
      (polygon darker 13 3 9 -88 30 -88 30 3)
      (polygon darker 21 3 14 -88 30 -88 30 3)
      (line darker -27 0 -17 -88)
      (box darker -20 -88 20 -84)
      (scatter 22 -22 -80 4 -2 (line darker 0 0 2 0)))
    (polygon grey -23 -92 23 -92 18 -88 -18 -88)
    (box navy -12 -108 12 -93)
    (inside (polygon red -16 -109 -9 -116 0 -120 9 -116 16 -109) (polygon maroon 0 -120 16 -116 16 -109 4 -109))
    (box yellow 0 -123 0 -121))
  (line blue -10 -99 -6 -106)
  (repeat 3 8 0 (line black -8 -108 -8 -93))
  (line silver -23 -92 23 -92)
  (line silver -23 -99 23 -99)
  (repeat 7 7 0 (line silver -21 -99 -21 -92))
  (repeat 2 0 -18 (outline black (box navy -3 -49 1 -43) (box navy -2 -50 0 -50)) (dots blue -2 -48)))
