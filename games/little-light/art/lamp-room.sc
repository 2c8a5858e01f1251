(shape lens (blob teal 0 -34 16 -29 25 -12 26 6 20 26 0 30 -20 26 -26 6 -25 -12 -16 -29))
(shape windowPost
  (outline black (box maroon -3 0 3 96))
  (line red -2 0 -2 96)
  (line black/maroon 3 0 3 96)
  (repeat 8 0 11 (dots yellow 0 14)))

(shape lifebelt
  (outline black
    (inside (oval white 0 0 10 9) (box red -2 -9 2 9) (box red -10 -2 10 2) (curve darker -7 6 0 9 8 5)))
  (outline black (oval teal 0 0 4 3)))

(picture LAMP_ROOM
  (box navy/black 0 0 319 34)
  (box navy 0 35 319 60)
  (box navy/purple 0 61 319 72)
  (scatter 26 0 31 319 38 (line navy 0 0 12 0))
  (scatter 20 0 58 319 64 (line navy 0 0 12 0))
  (use starryNight 0 8)
  (use crescent 36 44)
  (use nightCloud 232 44 70)
  (use nightCloud 96 60 50)
  (box navy/black 0 73 319 100)
  (scatter 50 0 74 319 98 (line navy 0 0 9 0))
  (scatter 24 0 76 319 98 (line blue 0 0 5 0))
  (scatter 9 22 74 44 96 (line cyan 0 0 5 0))

  (use windowPost 4 8) (use windowPost 66 0) (use windowPost 124 0)
  (use windowPost 196 0) (use windowPost 254 0) (use windowPost 315 8)
  (outline black
    (inside (blob maroon/black -30 30 70 16 160 13 250 16 350 30 340 -20 -20 -20)
      (line maroon 66 16 110 0) (line maroon 124 14 142 0) (line maroon 196 14 178 0) (line maroon 254 16 210 0)
      (line maroon 4 24 70 0) (line maroon 315 24 250 0)))
  (brush brown 1 -10 27 70 16 160 13 250 16 330 27)
  (curve yellow/brown -10 26 70 15 160 12 250 15 330 26)

  ; The low wall and the floor.
  (inside (blob teal -30 108 70 95 160 92 250 95 350 108 340 170 -20 170)
    (repeat 40 8 0 (line navy 3 90 3 130))
    (brush darker 3 -10 108 70 99 160 96 250 99 330 108))
  (outline black (brush brown 1 -10 104 70 95 160 92 250 95 330 104))
  (curve yellow/brown -10 103 70 94 160 91 250 94 330 103)
  (outline black
    (inside (blob brown -40 136 60 116 160 112 260 116 360 136 340 190 -20 190)
      (scatter 50 0 114 319 165 (line maroon/brown 0 0 14 0))
      (scatter 30 60 124 260 160 (line yellow/brown 0 0 10 0))
      (line maroon 0 119 319 119) (line maroon 0 125 319 125) (line maroon 0 132 319 132)
      (line maroon 0 140 319 140) (line maroon 0 149 319 149) (line maroon 0 159 319 159)
      (repeat 6 58 0 (line maroon 20 125 20 132) (line maroon 48 140 48 149) (line maroon 6 149 6 159))
      (brush darker 3 -20 131 60 117 160 113 260 117 340 131)))
  (outline black (inside (oval navy 160 139 62 13) (oval red 160 139 57 11) (oval navy/purple 160 139 52 9)))
  (use lifebelt 226 106)
  (outline black (oval purple 88 122 20 4) (line pink 78 119 100 119))

  ; The stairwell.
  (outline black (oval yellow/brown 22 150 33 12))
  (inside (oval black 22 150 30 10)
    (polygon silver/grey 38 140 54 144 54 156 40 160)
    (polygon grey 24 145 37 143 39 161 26 161)
    (polygon black/grey 10 150 23 148 25 162 12 162))
  (outline black (curve yellow -4 128 20 124 46 130) (repeat 3 20 0 (line brown 2 128 2 139)))

  (control 15
    (polygon none 0 0 319 0 319 134 260 121 160 117 110 119 106 126 60 126 0 140)
    (oval none 160 132 30 6)
    (box none 256 132 284 138)
    (box none 290 150 319 165))

  (depth 132
    (outline black
      (inside (at 0 0 (oval brown 160 132 28 6) (polygon brown 146 102 174 102 170 112 178 130 142 130 150 112))
        (polygon yellow/brown 148 100 158 100 158 138 134 138 152 112)
        (line yellow 151 104 154 112 148 130)
        (polygon maroon/brown 168 100 176 100 190 138 170 138 165 112)
        (curve maroon 136 129 160 133 184 129))
      (inside (oval brown 160 99 25 5) (oval yellow 158 97 22 2) (repeat 8 6 0 (dots maroon 139 101)))
      (inside (use lens 160 66)
        (blob navy/teal 168 30 190 50 190 96 166 98 176 66)
        (blob cyan/teal 152 34 138 46 134 70 142 92 146 66)
        (repeat 11 0 6 (curve navy 132 33 160 37 188 33) (curve cyan 132 34 144 36 156 38))
        (oval cyan 160 66 15 14) (oval teal 160 66 14 13) (oval navy 160 66 11 10) (oval navy/black 160 66 8 7)
        (curve white 142 46 139 56 139 66)
        (line white 152 58 155 56))
      (inside (blob brown 143 36 150 27 160 24 170 27 177 36 160 37) (blob yellow 147 34 152 28 159 26 156 34))
      (box yellow 159 18 161 23))
    (line yellow 156 74 164 74)
    (line brown 160 75 160 77))

  (depth 138
    (outline black
      (line brown 270 108 258 137) (line brown 271 108 259 137)
      (line brown 270 108 282 137) (line brown 271 108 283 137)
      (line maroon 270 108 271 132)
      (inside (polygon yellow 252 109 288 86 293 94 254 112)
        (polygon yellow/brown 252 112 292 90 296 96 254 114)
        (line maroon 264 100 268 108) (line maroon 276 92 281 102))
      (line cyan 289 86 293 93)))
  (priority 14
    (outline black
      (inside (blob brown 294 168 292 150 296 136 318 136 322 150 320 168)
        (repeat 4 6 0 (line maroon 298 134 297 168))
        (box darker 310 130 322 168)
        (curve grey 290 145 306 148 322 145) (curve grey 290 160 306 163 322 160))
      (oval yellow/brown 307 137 11 3)))
  (use panel))

(shape blaze
  (inside (use lens 159 28)
    (box yellow 120 0 200 62)
    (repeat 11 0 6 (curve white 131 -5 159 -1 187 -5))
    (oval white 159 28 17 16)))

(shape shaft (polygon yellow/blue 27 -5 159 -26 159 26 27 5) (polygon yellow/white 27 -3 159 -14 159 14 27 3))
(shape shafts (use shaft) (scale -100 100 (use shaft)))

(view V_LAMP
  (loop
    (cel 319 63 (use blaze) (use shafts 159 28))
    (cel 319 63 (use blaze) (at 159 28 (scale 100 85 (use shafts))))))
