(shape frond
  (outline black (blob green 0 0 14 -9 30 -8 44 4 48 14 38 5 26 0 12 -1))
  (curve lime 2 -1 14 -7 29 -6 42 4)
  (line black/green 12 -4 14 3) (line green 17 -4 20 5) (line black/green 22 -4 25 6)
  (line green 27 -3 30 8) (line black/green 32 -1 35 10) (line green 37 2 40 13))

(shape palm
  (outline black
    (inside (brush brown 4 286 164 288 130 287 92 282 56 276 26)
      (brush maroon/brown 2 290 164 292 130 291 92 286 56 280 26)
      (curve yellow/brown 283 164 285 130 284 92 279 56 273 26)
      (repeat 24 0 6 (line maroon 268 24 296 27))))
  (at 276 22
    (scale 70 -130 (use frond 0 2))
    (scale -60 -150 (use frond 0 1))
    (use frond)
    (scale -100 100 (use frond))
    (scale 60 190 (use frond))
    (scale -66 180 (use frond 0 1))
    (outline black (oval brown -4 5 3 3))
    (outline black (oval brown 4 6 3 3))
    (dots yellow -5 4 3 5)))

(shape turret
  (outline brown (box yellow -4 -14 4 0) (repeat 3 4 0 (box yellow -4 -16 -4 -15)))
  (box yellow/brown 2 -14 4 0)
  (box maroon -1 -11 -1 -9))

(shape sandcastle
  (oval darker 5 2 22 3)
  (use turret 0 -7)
  (outline brown (box yellow -12 -9 12 1))
  (box yellow/brown -12 -1 12 1)
  (use turret -12 1)
  (use turret 12 1)
  (box maroon -2 -4 2 1)
  (line maroon -1 -5 1 -5)
  (line black 0 -30 0 -23)
  (polygon red 1 -30 6 -28 1 -27))

(shape rowingBoat
  (oval darker 6 1 38 3)
  (oval darker 6 1 34 2)
  (outline black
    (inside (polygon teal -36 -17 -10 -13 32 -14 30 -3 22 1 -18 1 -29 -5)
      (curve white -36 -14 -10 -8 32 -10)
      (curve navy -33 -9 -10 -4 32 -6)
      (polygon navy/teal -30 -5 -10 -2 32 -4 30 2 -20 2)
      (blob black 8 -6 12 -7 13 -3 9 -3))
    (inside (blob brown -36 -17 -10 -20 24 -19 32 -15 20 -12 -10 -11)
      (blob maroon/black -30 -16 -10 -17 26 -16 18 -13 -10 -12)
      (polygon yellow/brown -10 -20 -5 -20 -8 -11 -13 -11)
      (polygon yellow/brown 12 -20 17 -20 15 -11 10 -11))))

(picture BEACH
  (box navy 0 0 319 8)
  (box navy/purple 0 9 319 20)
  (box purple 0 21 319 71)
  (oval purple/red 128 72 260 42)
  (oval red 128 72 190 30)
  (oval red/yellow 128 72 110 20)
  (oval yellow 128 72 44 11)
  (scatter 30 0 6 319 11 (line navy 0 0 12 0))
  (scatter 24 0 18 319 23 (line navy/purple 0 0 14 0))
  (scatter 24 0 29 319 35 (line purple 0 0 14 0))
  (scatter 16 40 40 230 46 (line purple/red 0 0 14 0))
  (scatter 18 60 0 250 14 (dots white 0 0))
  (oval yellow 128 70 20 17)
  (oval yellow/white 128 70 17 14)
  (oval white 128 71 13 11)
  (use cloud 96 32)
  (use cloud 168 46 70)
  (use cloud 178 20 60)
  (line red 98 60 122 60)
  (line red 132 64 160 64)
  (line black 150 29 153 31 156 28 158 28)
  (line black 163 35 165 36 167 34)

  ; The sea.
  (box navy 0 72 319 79)
  (box navy/blue 0 80 319 93)
  (box blue 0 94 319 103)
  (box blue/teal 0 104 319 126)
  (scatter 40 40 73 260 84 (line purple 0 0 7 0))
  (scatter 44 40 82 270 99 (line navy 0 0 8 0))
  (scatter 26 40 92 270 108 (line cyan/blue 0 0 4 -1 9 0))
  (scatter 26 102 73 146 90 (line red 0 0 8 0))
  (line yellow 110 72 146 72)
  (line yellow 115 74 141 74)

  ; The far headland.
  (inside (polygon navy/black 186 76 194 70 197 60 204 54 230 52 262 54 290 48 319 46 319 92 262 86 226 80)
    (scatter 26 198 58 300 82 (polygon navy/purple 0 0 3 1 2 8 -1 6) (line black 3 1 2 8))
    (line purple 186 76 194 70 197 60)
    (polygon black/green 196 59 204 53 230 51 290 47 319 45 319 74 270 64 240 60 214 58)
    (curve green 198 57 206 53 230 52 262 54 290 48 319 46)
    (curve brown 214 55 240 56 266 60 296 63 319 72))
  (line blue/white 186 77 226 81 262 87)
  (pixels 205 27
    ....4....
    ...c44...
    ..cc444..
    ...010...
    ...010...
    .7777788.
    ..fff77..
    ..fff77..
    ..cc444..
    ..cc444..
    ..cc444..
    ..cc444..
    ..fff77..
    ..ff077..
    ..fff77..
    .fffff77.
    .cccc444.
    .cccc444.
    .cccc444.
    .cccc444.
    .ffff777.
    .ffff777.
    fffff7777
    ffff07777
    ffff07777
    ffff07777
    ffff07777)

  ; The sand.
  (blob cyan/teal 30 116 90 111 150 114 210 112 270 100 330 92 330 150 30 150)
  (blob brown 20 122 90 117 150 120 210 118 270 107 330 98 330 160 20 160)
  (inside (polygon yellow/brown 0 128 60 126 100 123 150 126 215 124 270 113 319 104 319 165 0 165)
    (blob yellow 70 136 120 129 190 131 260 124 319 120 319 140 250 142 180 150 130 142)
    (scatter 40 60 126 310 152 (line yellow/brown 0 0 11 0))
    (scatter 30 20 140 310 165 (line yellow 0 0 7 0))
    (scatter 70 0 124 319 165 (dots brown 0 0))
    (scatter 14 40 126 300 164 (dots white 0 0 1 0)))
  (inside (blob green 256 108 274 94 300 82 330 74 330 118 296 114)
    (curve lime 258 105 274 94 300 82 330 74)
    (blob black/green 262 108 290 102 330 106 330 122 280 118)
    (scatter 30 270 82 319 110 (line lime/green 0 0 4 0)))
  (polygon yellow/brown 296 118 306 106 319 98 319 120)
  (scatter 14 262 100 300 116 (use tuft))
  (depth 104 (use boulder 204 115 110) (use boulder 226 118 50))
  (pixels 168 156 ..4.. 44c44 .ccc. .c.c.)
  (pixels 60 156 .fff. fdfdf .fdf.)

  ; The cliff and the cave.
  (outline black
    (inside (polygon brown 0 6 18 8 36 16 46 30 44 42 56 54 60 72 57 84 66 100 68 116 76 126 52 130 0 134)
      (polygon maroon/brown 0 6 24 16 34 34 30 48 44 60 48 84 56 104 56 130 0 134)
      (polygon maroon/black 0 28 14 34 18 54 30 66 14 74 0 84)
      (line red 36 16 46 30 44 42 56 54 60 72 57 84 66 100 68 116 76 126)
      (scatter 20 26 24 66 122 (polygon lighter 0 0 5 2 6 7 2 4))
      (scatter 26 0 20 50 120 (polygon darker 0 0 8 2 9 5 3 4))
      (line black 44 42 32 46 22 42 10 46)
      (line black 57 84 50 80 46 66 36 62)
      (line black 28 20 24 32 26 42)
      (line black 66 104 58 106 54 116)))
  (blob maroon 0 136 -4 90 10 74 28 73 42 88 49 112 48 131)
  (blob black 0 135 -4 94 10 79 26 78 38 91 44 112 43 130)
  (oval navy/black 16 118 16 13)
  (oval navy 14 121 10 8)
  (oval teal/navy 13 124 6 4)
  (polygon maroon/brown 0 131 44 129 54 134 30 142 0 146)
  (outline black (blob green -4 0 16 2 34 10 42 20 30 19 22 24 12 17 -4 22))
  (scatter 16 0 4 30 16 (use tuft))
  (curve green 30 19 32 28 30 38)
  (curve green 12 18 13 30 11 36)
  (use boulder 62 130 60)

  (control 15
    (polygon none 0 0 319 0 319 118 270 118 236 124 150 124 84 124 76 133 0 130)
    (box none 78 152 112 158)
    (box none 202 156 264 165)
    (box none 280 160 292 165)
    (box none 0 154 40 165))
  (use darkTuft 300 160)
  (depth 157 (use sandcastle 95 156))
  (depth 162 (use rowingBoat 232 163))
  (priority 13
    (use palm)
    (scatter 12 274 164 300 168 (use tuft))
    (use boulder 10 168 130)
    (use boulder 40 169 70))
  (use panel))

(shape wavelet
  (curve white/cyan 0 7 22 3 70 6 100 7)
  (curve white 4 8 22 4 70 7 98 8))

(shape sunGlints (scatter 9 6 0 34 20 (line yellow 0 0 5 0)) (scatter 4 12 0 28 12 (line white 0 0 3 0)))
(shape moonGlints (scatter 12 0 0 40 30 (line cyan 0 0 5 0)) (scatter 5 8 0 32 20 (line white 0 0 3 0)))

(view V_SEA
  (loop
    (cel 168 13 (use wavelet 0 -1))
    (cel 168 13 (use wavelet 0 0))
    (cel 168 13 (use wavelet 1 2))
    (cel 168 13 (use wavelet 1 3))
    (cel 168 13 (use wavelet 0 1)))
  (loop (cel 46 23 (use sunGlints)) (cel 46 23 (use sunGlints 1 1)) (cel 46 23 (use sunGlints 0 2)))
  (loop (cel 48 33 (use moonGlints)) (cel 48 33 (use moonGlints 1 1)) (cel 48 33 (use moonGlints 0 2))))
