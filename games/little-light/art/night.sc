(shape crag
  (outline black
    (inside (polygon grey/navy 4 2 12 -2 24 1 27 14 22 30 2 30 -1 14)
      (polygon grey 4 2 12 -2 14 8 8 18 6 30 -2 30 -2 12)
      (polygon navy/black 20 4 28 0 28 30 14 30 19 18)
      (line silver/grey 0 13 4 2 12 -1))))

; The title and the ending show the same bay.
(shape bay
  (box black 0 0 319 20)
  (box navy/black 0 21 319 56)
  (box navy 0 57 319 125)
  (oval navy/purple 110 126 300 28)
  (oval purple 110 126 170 11)
  (scatter 40 0 17 319 25 (line black 0 0 12 0))
  (scatter 40 0 52 319 61 (line navy 0 0 12 0))
  (scatter 30 0 96 319 106 (line navy 0 0 14 0))
  (use starryNight)
  (use starryNight 7 44)
  (use nightCloud 40 106 90)
  (use nightCloud 298 70 70)
  (box navy 0 126 319 150)
  (box navy/black 0 151 319 189)
  (scatter 30 0 127 240 134 (line purple 0 0 8 0))
  (scatter 60 0 132 250 160 (line blue/navy 0 0 10 0))
  (scatter 50 0 148 300 188 (line navy 0 1 5 0 12 1))
  (scatter 26 0 150 300 188 (line blue 0 1 4 0 9 1))

  ; The jetty.
  (outline black (box brown 188 149 230 151) (repeat 3 13 0 (box maroon 190 145 191 160)))
  (outline black
    (inside (polygon navy/black 206 176 214 160 218 146 226 138 228 126 244 120 319 116 319 189 200 189)
      (use crag 224 128 80) (use crag 270 130 130) (use crag 244 130 100) (use crag 302 132 90)
      (use crag 214 146 110) (use crag 256 156 70) (use crag 292 152 120) (use crag 236 158 90)
      (use crag 204 168 90) (use crag 270 168 110) (use crag 226 176 150) (use crag 304 178 80)
      (polygon darker 319 130 319 189 250 189 284 160)
      (blob green 222 126 244 116 325 112 325 134 290 138 262 132 240 134)
      (blob black/green 240 132 280 126 325 122 325 136 290 139)
      (scatter 20 232 120 319 132 (use darkTuft))))
  (at 74 30 (scale 75 75 (use cottage)))
  (use lighthouse 256 122 80)
  (outline black (use archway 256 122 60))
  (use boulder 196 186 70)
  (use boulder 16 184 110)
  (use boulder 44 188 60)
  (line white/blue 176 188 214 189)
  (line white/blue 0 188 62 189))

; Letters are strokes of a round brush, 26 tall from the line that they stand on.
(shape capitalL (brush yellow 2 2 -25 1 -12 1 0) (brush yellow 2 1 0 8 -1 15 0))
(shape smallI (brush yellow 2 0 -14 0 0) (oval yellow 0 -22 2 2))
(shape smallT (brush yellow 2 0 -22 0 -4 2 0 6 -1) (brush yellow 1 -5 -15 6 -15))
(shape smallL (brush yellow 2 0 -25 0 -4 3 0))
(shape smallE (brush yellow 2 1 -7 11 -8 9 -14 3 -14 0 -7 3 -1 11 -1))
(shape smallG (brush yellow 2 11 -13 4 -14 0 -8 3 -2 11 -4) (brush yellow 2 12 -14 12 2 8 8 1 7))
(shape smallH (brush yellow 2 0 -25 0 0) (brush yellow 2 1 -10 7 -14 12 -10 12 0))
(shape smallN (brush yellow 2 0 -14 0 0) (brush yellow 2 1 -10 7 -14 12 -10 12 0))
(shape smallD (brush yellow 2 11 -13 4 -14 0 -7 3 -1 11 -3) (brush yellow 2 12 -25 12 0))
(shape capitalT (brush yellow 2 9 -24 9 0) (brush yellow 2 0 -24 18 -25))
(shape capitalE (use capitalL) (brush yellow 2 2 -25 15 -25) (brush yellow 2 2 -13 11 -13))

(shape gameName
  (use capitalL 0 0) (use smallI 24 0) (use smallT 37 0) (use smallT 53 0) (use smallL 68 0) (use smallE 80 0)
  (use capitalL 34 36) (use smallI 58 36) (use smallG 68 36) (use smallH 90 36) (use smallT 115 36))

(shape theEnd
  (use capitalT 0 0) (use smallH 27 0) (use smallE 48 0) (use capitalE 76 0) (use smallN 100 0) (use smallD 121 0))

(shape gilding (box white/yellow -9 -30 150 -20) (box yellow/red -9 -4 150 3))

(picture TITLE
  (use bay)
  (polygon blue/navy 186 74 232 6 196 80)
  (curve cyan 190 76 208 42 230 8)
  (scatter 9 194 30 214 70 (dots yellow 0 0))
  (oval lighter 190 80 16 14)
  (at 28 40
    (outline black (outline maroon (inside (use gameName) (use gilding) (use gilding 0 36)))))
  (priority 15 (use wideButton 85 165) (lettering yellow FONT 107 172 "Tap anywhere to play")))

(picture ENDING
  (use bay)
  (oval lighter 256 42 30 22)
  (oval lighter 256 42 20 15)
  (use lighthouse 256 122 80)
  (outline black (use archway 256 122 60))
  (box yellow 247 36 265 47)
  (oval white 256 41 6 5)
  (pixels 196 137 ..f.. .ccc. .fff. c6c6c e.c.e eeeee .eee. .eee. .eee. .1.1. .4.4.))

(shape beam
  (polygon yellow/blue 246 18 0 0 0 42 246 23)
  (polygon yellow 246 19 0 10 0 32 246 22)
  (polygon yellow/white 246 20 0 16 0 26 246 21))

(view V_BEAM
  (loop
    (cel 248 43 (use beam))
    (cel 248 43 (at 0 2 (scale 100 90 (use beam))))
    (cel 248 43 (at 0 4 (scale 100 80 (use beam))))
    (cel 248 43 (at 0 2 (scale 100 90 (use beam)))))
  (loop (cel 146 36 (at 5 30 (outline black (outline maroon (inside (use theEnd) (use gilding))))))))
