(shape pinkShard
  (outline black (polygon pink -4 0 -5 -24 0 -32 5 -24 4 0))
  (polygon purple 1 0 1 -23 5 -24 4 0)
  (polygon white/pink -5 -24 0 -32 1 -23)
  (line white -3 -21 -3 -10))

(shape blueShard
  (outline black (polygon cyan -3 0 2 -20 9 -26 11 -17 5 1))
  (polygon teal 2 0 7 -18 11 -17 5 1)
  (polygon white/cyan 2 -20 9 -26 7 -18)
  (line white 2 -16 0 -8))

(shape crystals
  (use pinkShard 0 -2 120)
  (use blueShard 7 0)
  (scale -100 100 (use blueShard 7 0 110))
  (use pinkShard -3 2 55)
  (use blueShard 12 3 55)
  (scale -100 100 (use blueShard 15 3 50)))

(shape stalactite
  (outline black
    (inside (polygon teal -9 0 9 0 5 12 3 26 0 40 -3 24 -6 14)
      (polygon navy/teal 1 0 9 0 5 12 3 26 0 40)
      (line cyan -7 2 -5 14 -2 24 -1 32)
      (repeat 3 0 9 (line darker -6 8 6 10)))))

(shape darkSpike
  (polygon black -14 0 -8 -14 -5 -34 -1 -52 3 -36 7 -18 14 0)
  (line navy -8 -14 -5 -34 -1 -52)
  (line blue/navy -1 -52 3 -36 7 -18 13 -2))

(shape mushroom
  (outline black (box white/silver -1 -8 1 0) (blob lime -8 -8 -4 -14 4 -14 8 -8 0 -7))
  (line green -6 -8 6 -8)
  (dots white -3 -12 2 -13 4 -10 -1 -10))

(shape ledge (polygon darker 0 1 8 -1 18 2 14 6 9 5 5 9) (line lighter 0 0 8 -2 18 1))
(shape wallOfRock (scatter 60 0 14 310 110 (polygon black 0 1 7 3 14 1 8 8) (line navy 0 0 7 2 14 0)))

(shape pillar
  (outline black
    (inside (polygon teal -13 0 -7 -14 -4 -40 -6 -64 -14 -92 14 -92 6 -66 3 -42 6 -16 14 0)
      (polygon navy/teal -1 0 -1 -42 0 -92 16 -92 16 0)
      (polygon navy 6 0 2 -42 6 -92 16 -92 16 0)
      (line cyan/teal -11 -2 -6 -14 -3 -40 -5 -64 -12 -90)
      (repeat 8 0 11 (curve darker -14 -86 0 -83 14 -86)))))

(picture CAVE
  (box black 0 0 319 165)
  (inside (blob navy/black 6 110 12 50 60 20 150 10 250 18 306 50 316 120 160 140)
    (use wallOfRock)
    (outline black (polygon navy 34 116 40 84 36 66 58 46 92 34 130 30 170 22 232 30 262 48 274 76 270 116))
    (outline navy/black (polygon blue/navy 96 116 100 84 114 62 138 56 150 44 196 34 226 50 238 74 234 116))
    (polygon blue 160 104 164 72 176 52 216 52 224 76 224 104)
    (scatter 34 30 34 262 100 (use ledge))
    (scatter 26 30 30 280 100 (dots cyan 0 0)))
  (outline blue/navy (blob black 74 108 76 84 88 72 102 80 106 108))
  (dots yellow 86 90 87 90 92 90 93 90)
  (use pillar 128 104)

  ; The waterfall's cleft, and the lake.
  (outline navy (polygon black 182 102 184 50 190 38 202 38 208 50 211 102))
  (use boulder 178 50 40)
  (use boulder 214 52 46)
  (inside (polygon grey/navy 0 108 60 106 110 102 250 102 319 110 319 165 0 165)
    (polygon grey 20 132 60 120 110 116 170 120 250 120 300 130 284 146 236 152 190 160 110 157 70 150 40 146)
    (polygon grey/silver 70 134 100 124 170 124 214 128 232 136 196 142 180 150 122 149 100 143)
    (scatter 22 50 122 230 152 (line grey 0 0 14 0))
    (scatter 44 0 112 319 164 (line darker 0 0 12 0) (line darker 3 1 9 1))
    (scatter 30 20 120 300 160 (line lighter 0 0 6 0))
    (scatter 12 10 122 300 160 (line black 0 0 5 1 8 0 13 2))
    (scatter 14 10 120 300 162 (oval black 0 1 2 1) (line silver -1 0 1 0)))
  (outline black
    (inside (blob teal 112 106 140 100 200 99 244 103 236 113 200 118 160 114)
      (box navy/teal 100 98 250 104)
      (oval cyan/teal 196 104 24 5)
      (scatter 16 120 103 236 116 (line cyan 0 0 5 0))))
  (use boulder 236 119 46)
  (use boulder 112 108 50)

  ; The way out.
  (outline black
    (inside (polygon maroon/black 280 134 284 116 280 98 286 82 288 68 302 56 319 52 319 140)
      (scatter 14 282 58 304 128 (line maroon 0 0 6 2) (line black 0 1 6 3))))
  (inside (polygon purple 292 132 296 116 292 100 298 88 299 76 308 68 319 64 319 136)
    (box purple/red 290 80 319 88)
    (box red 290 89 319 97)
    (box red/yellow 290 98 319 103)
    (box blue/navy 290 104 319 116)
    (box yellow/brown 290 117 319 140))
  (polygon brown/grey 292 132 319 130 319 154 262 152 250 146)
  (polygon yellow/brown 296 132 319 130 319 146 280 144)

  (use crystals 46 112 120)
  (use crystals 252 110 75)
  (use crystals 84 112 45)
  (use stalactite 66 12 110)
  (use stalactite 88 8 70)
  (use stalactite 104 6 50)
  (use stalactite 150 2 54)
  (use stalactite 164 2 76)
  (use stalactite 232 8 120)
  (use stalactite 256 14 80)
  (polygon black 0 0 319 0 319 44 296 32 270 24 240 14 200 9 150 7 110 10 70 18 30 30 12 56 0 70)
  (line navy 319 44 296 32 270 24 240 14 200 9 150 7 110 10 70 18 30 30 12 56 0 70)
  (at 34 24 (scale 100 -70 (use darkSpike)))
  (at 282 22 (scale 90 -56 (use darkSpike)))

  (control 15
    (polygon none 0 0 319 0 319 130 284 132 256 121 170 120 100 116 0 120)
    (box none 0 0 24 165)
    (oval none 132 131 25 7)
    (box none 64 136 88 140)
    (box none 0 156 52 165)
    (box none 212 160 250 165))

  ; The rock with the hole in it.
  (oval darker 134 137 28 3)
  (depth 134
    (outline black
      (inside (polygon grey 108 134 112 124 118 119 146 119 152 124 156 134 146 138 118 138)
        (polygon silver/grey 108 134 112 124 120 126 119 138)
        (polygon black/grey 142 126 152 124 156 134 146 138 140 138)
        (line black 122 128 124 133 122 138)
        (line black 134 128 133 134))
      (oval silver 132 122 17 5))
    (oval yellow/silver 132 122 15 4)
    (oval black 132 122 12 3)
    (oval brown 132 123 9 2)
    (oval yellow 132 124 6 1))
  (priority 14
    (use darkSpike 226 168)
    (use darkSpike 244 168 55)
    (use darkSpike 6 168 150)
    (use mushroom 24 164 130)
    (use mushroom 42 166 90)
    (use mushroom 12 168 80))
  (use panel))

(shape fallingWater
  (inside (polygon blue 10 0 20 0 24 12 26 60 4 60 6 12)
    (box cyan/blue 9 0 21 60)
    (box cyan 13 0 17 60)))
(shape ripples (repeat 7 0 12 (line white 14 -12 14 -7) (line white 19 -6 19 -2) (line white 10 -9 10 -5)))
(shape spray (oval white/cyan 15 60 13 2) (oval white 15 60 8 1))
(shape ray (line yellow 0 0 0 -4))
(shape stream (outline black (polygon red 14 2 22 0 26 9 17 12) (line maroon 14 2 17 12)) (brush cyan 1 15 8 8 12 4 22))

(view V_CAVE
  (loop
    (cel 31 64 (inside (use fallingWater) (use ripples 0 0)) (use spray) (dots white 2 55 27 56))
    (cel 31 64 (inside (use fallingWater) (use ripples 0 4)) (use spray) (dots white 0 57 29 54))
    (cel 31 64 (inside (use fallingWater) (use ripples 0 8)) (use spray) (dots white 3 53 26 53)))
  (loop
    (cel 31 34 (line yellow 9 32 3 14) (line white 15 32 15 4) (line yellow 21 32 27 14) (dots white 8 8 23 3))
    (cel 31 34 (line white 10 32 6 8) (line yellow 15 32 15 12) (line white 20 32 24 8) (dots yellow 2 6 28 4 15 2)))
  (loop
    (cel 25 9 (oval teal 12 4 12 3) (line cyan 4 4 10 4) (line cyan 14 5 20 5))
    (cel 25 9 (oval teal 12 4 12 3) (line cyan 5 5 11 5) (line cyan 13 3 19 3)))
  (loop
    (cel 28 25 (use stream 0 1) (dots white 10 11 5 19))
    (cel 28 25 (use stream 0 1) (dots white 7 14 4 23 13 9))))
