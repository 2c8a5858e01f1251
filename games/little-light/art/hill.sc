(shape bough
  (inside (blob black/green -22 2 -18 -8 -8 -13 6 -14 18 -8 23 2 14 10 0 12 -14 10)
    (blob green -17 -2 -8 -12 6 -14 19 -7 20 0 8 2 -4 4)
    (scatter 14 -4 -13 18 -3 (line lime/green 0 0 3 0 4 1))
    (scatter 7 0 -13 16 -6 (line lime 0 0 2 0))
    (scatter 14 -20 -2 18 10 (line black 0 0 2 1 4 0))))

(shape oldTree
  (outline black
    (inside (at 0 0
        (polygon brown 32 134 42 126 45 104 42 84 58 80 58 102 60 124 70 134 56 132 50 136 44 132)
        (brush brown 3 46 88 34 70 20 58)
        (brush brown 3 54 86 68 70 88 62)
        (brush brown 3 50 84 52 60))
      (polygon maroon/black 10 56 44 74 50 90 50 112 48 136 28 136)
      (curve maroon 54 84 53 104 55 120 60 132)
      (curve yellow/brown 70 70 58 84 57 104 59 124 68 133)
      (oval black 52 106 2 4)))
  (outline black
    (use bough 14 50) (use bough 92 46) (use bough 40 54 90) (use bough 68 48 90)
    (use bough 4 30) (use bough 84 28 110) (use bough 28 32 120) (use bough 58 30 120)
    (use bough 20 12) (use bough 66 12) (use bough 44 8)))

(shape cottage
  (outline black
    (inside (box grey 298 68 307 86) (repeat 5 0 4 (line black/grey 298 70 307 70)) (line silver 298 68 307 68))
    (inside (box silver 252 96 319 123)
      (box grey/silver 252 96 319 101)
      (scatter 26 252 102 319 122 (line grey 0 0 4 0))
      (box grey 252 120 319 123))
    (inside (polygon maroon 248 97 262 78 319 78 319 97)
      (repeat 5 0 4 (line black 246 81 319 81) (repeat 12 7 0 (line red/maroon 246 79 249 79)))))
  (repeat 2 28 0
    (outline black (box yellow 268 103 280 113))
    (box yellow/red 268 110 280 113)
    (line brown 274 103 274 113)
    (line brown 268 108 280 108)
    (box teal 264 102 266 114)
    (box teal 282 102 284 114)
    (box brown 266 115 282 117)
    (repeat 5 3 0 (dots pink 268 114) (dots lime 269 115))))

(shape archway (box brown -9 -24 9 0) (oval brown 0 -24 9 6))
(shape flower (line green 0 0 0 -3) (dots white -1 -4 1 -4 0 -5 0 -3) (dots yellow 0 -4))
(shape poppy (line black 0 0 0 -3) (box red -1 -5 1 -4))

(picture HILL
  (box navy/black 0 0 319 16)
  (box navy 0 17 319 85)
  (oval navy/purple 60 88 380 42)
  (oval purple 60 88 250 26)
  (oval purple/red 60 88 150 14)
  (oval red 50 88 90 6)
  (scatter 30 0 13 319 19 (line navy 0 0 12 0))
  (scatter 24 0 45 319 53 (line navy 0 0 14 0))
  (scatter 14 60 61 220 68 (line navy/purple 0 0 14 0))
  (use starryNight)
  (use crescent 156 28)
  (use nightCloud 290 34 80)
  (use cloud 156 64 70)
  (box navy 0 86 319 96)
  (box navy/blue 0 97 319 120)
  (scatter 26 0 87 200 96 (line purple 0 0 7 0))
  (scatter 30 0 94 210 112 (line blue 0 0 7 0))
  (use farBoat 184 89 70)

  (inside (blob green -30 124 40 116 110 118 180 113 250 108 340 112 340 190 -30 190)
    (scatter 50 0 110 319 124 (line lime/green 0 0 8 0))
    (blob black/green -20 160 60 158 150 162 230 152 340 140 340 190 -20 190)
    (oval black/green 56 135 52 7)
    (oval black/green 270 126 64 5)
    (scatter 70 0 122 319 165 (use darkTuft))
    (scatter 30 90 120 319 150 (use tuft)))
  (inside (blob brown -20 140 40 141 110 143 170 138 208 130 216 124 240 124 242 134 200 148 120 156 40 154 -20 156)
    (curve yellow/brown 0 147 60 147 120 149 180 143 226 130)
    (scatter 40 0 128 240 156 (line yellow/brown 0 0 8 0))
    (scatter 30 0 128 240 156 (line maroon/brown 0 0 6 0))
    (scatter 14 0 130 240 154 (line silver 0 0 2 0) (line grey 0 1 2 1)))

  ; The fence, with a stout post for the gull.
  (outline black
    (line silver 76 111 204 106) (line grey 76 112 204 107)
    (line silver 76 118 204 113) (line grey 76 119 204 114))
  (repeat 6 22 -1 (outline black (box silver 80 107 82 124) (line grey 82 107 82 124) (dots white 80 107)))
  (outline black (box brown 143 105 151 124) (box maroon 149 105 151 124) (line yellow/brown 143 105 151 105))
  (scatter 18 76 122 200 125 (use tuft))

  (use cottage)
  (use lighthouse 228 124)
  (outline black (use archway 228 124 118))
  (inside (use archway 228 124 118) (box silver/grey 210 80 246 126))
  (outline black (inside (use archway 228 124) (repeat 4 5 0 (line maroon 221 90 221 124))))
  (repeat 2 0 15 (line black 219 103 228 103))
  (pixels 232 109 eee e0e e0e eee)
  (outline black (box silver 215 126 241 127))
  (scatter 12 250 128 316 140 (use flower))
  (scatter 14 96 158 300 166 (use poppy))
  (scatter 8 80 128 190 136 (use flower))

  (control 15
    (polygon none 0 0 319 0 319 127 246 129 200 128 70 127 0 124)
    (box none 34 124 66 134)
    (box none 284 156 319 165))
  (depth 134 (use oldTree))
  (priority 14
    (outline black (use bough 306 162) (use bough 282 170 80) (use bough 8 174 90))
    (scatter 9 284 154 318 166 (dots pink 0 0 1 0 0 1 1 1)))
  (use panel))

(shape puffs (oval silver/grey 4 26 2 1) (oval silver/grey 7 18 3 2) (oval grey/silver 11 10 4 2))

(view V_HILL
  (loop (cel 24 34 (use puffs 6 5)) (cel 24 34 (use puffs 7 2)) (cel 24 34 (use puffs 8 -1)))
  (loop
    (cel 19 32
      (inside (use archway 9 30)
        (box black 0 0 18 31)
        (repeat 6 2 -4 (box grey 3 28 18 29) (line silver 3 27 18 27))
        (box brown 0 0 2 31))))
  (loop
    (cel 70 30 (dots yellow 4 20 30 6 62 14) (dots lime 46 24))
    (cel 70 30 (dots yellow 6 18 48 23 61 12) (dots lime 31 8))
    (cel 70 30 (dots yellow 32 9 50 21) (dots lime 8 17 59 11))
    (cel 70 30 (dots yellow 7 20 31 7 48 22) (dots lime 60 13))))
