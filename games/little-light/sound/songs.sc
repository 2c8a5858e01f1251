; In six-eight time, a quaver to a step.
(song S_SHANTY 14
  (track FLUTE (volume 110)
    . . . . . . | . . . . . d4 | (loop)
    g4 - a4 b4 - d5 | e5 - d5 b4 - g4 | c5 - b4 a4 - g4 | a4 - - - . d4 |
    g4 - a4 b4 - d5 | g5 - f#5 e5 - d5 | c5 e5 c5 a4 - f#4 | g4 - - - . b4 |
    e5 - e5 e5 f#5 g5 | d5 - b4 d5 - . | c5 - c5 c5 d5 e5 | b4 - g4 a4 - d4 |
    g4 - a4 b4 - d5 | e5 - g5 d5 - b4 | a4 b4 c5 b4 - a4 | g4 - - - . . |
    (repeat 3 . . . . . . |) . . . . . d4)
  (track HARP (volume 80)
    (repeat 2 g3 b3 d4 g4 d4 b3 |)
    g3 b3 d4 g4 d4 b3 | g3 b3 e4 g4 e4 b3 | g3 c4 e4 g4 e4 c4 | f#3 a3 d4 f#4 d4 a3 |
    g3 b3 d4 g4 d4 b3 | g3 b3 e4 g4 e4 b3 | a3 c4 e4 a3 c4 d4 | g3 b3 d4 g4 d4 b3 |
    g3 c4 e4 g4 e4 c4 | g3 b3 d4 g4 d4 b3 | a3 c4 e4 a4 e4 c4 | g3 b3 d4 f#3 a3 d4 |
    g3 b3 d4 g4 d4 b3 | g3 c4 e4 g3 b3 d4 | a3 c4 e4 f#3 a3 d4 | g3 b3 d4 g4 d4 b3 |
    g3 c4 e4 g4 c5 g4 | g3 b3 d4 g4 b4 g4 | a3 c4 e4 a4 c5 a4 | f#3 a3 d4 f#4 a4 f#4)
  (track BASS (volume 95)
    (repeat 2 g2 - - d3 - - |)
    g2 - - d3 - - | e2 - - b2 - - | c3 - - g2 - - | d3 - - a2 - - |
    g2 - - d3 - - | e2 - - b2 - - | a2 - - d3 - - | g2 - - d3 - - |
    c3 - - g2 - - | b2 - - g2 - - | a2 - - e3 - - | g2 - - d3 - - |
    g2 - - b2 - - | c3 - - g2 - - | a2 - - d3 - - | g2 - - - - - |
    c3 - - - - - | b2 - - - - - | a2 - - - - - | d3 - - - - -))

(song S_CAVE 20
  (track BELL (volume 100)
    b5 - - - g5 - e5 - | f#5 - - - - - . . | g5 - - - e5 - c5 - | d5 - - - - - . . |
    e5 - g5 - b5 - d6 - | c6 - - - a5 - - - | b5 - g5 - f#5 - d#5 - | e5 - - - - - . .)
  (track HARP (volume 70)
    e3 b3 e4 g4 b4 g4 e4 b3 | d3 a3 d4 f#4 a4 f#4 d4 a3 | c3 g3 c4 e4 g4 e4 c4 g3 | g3 b3 d4 g4 b4 g4 d4 b3 |
    e3 b3 e4 g4 b4 g4 e4 b3 | a3 c4 e4 a4 c5 a4 e4 c4 | b2 f#3 b3 d#4 f#4 d#4 b3 f#3 | e3 b3 e4 g4 b4 g4 e4 b3)
  (track FLUTE (volume 60)
    e3 (repeat 7 -) | d3 (repeat 7 -) | c3 (repeat 7 -) | g3 (repeat 7 -) |
    e3 (repeat 7 -) | a3 (repeat 7 -) | b2 (repeat 7 -) | e3 (repeat 7 -)))

; The shanty again, as a jig.
(song S_FINALE 10
  (track REED (volume 115)
    g4 g4 g4 c5 - - | e5 e5 e5 g5 - - | - - - - . g4 | (loop)
    c5 - d5 e5 - g5 | a5 - g5 e5 - c5 | f5 - e5 d5 - c5 | d5 - - - . g4 |
    c5 - d5 e5 - g5 | c6 - b5 a5 - g5 | f5 a5 f5 d5 - b4 | c5 - - - . g4)
  (track HARP (volume 85)
    c4+e4 - - c4+e4 - - | e4+g4 - - e4+g4 - - | d4+g4 - - - - - |
    (repeat 2 . e4+g4 e4+g4) | (repeat 2 . e4+a4 e4+a4) | (repeat 2 . f4+a4 f4+a4) | (repeat 2 . d4+g4 d4+g4) |
    (repeat 2 . e4+g4 e4+g4) | (repeat 2 . e4+a4 e4+a4) | . f4+a4 f4+a4 . d4+g4 d4+g4 | . e4+g4 e4+g4 e4+g4 - .)
  (track BASS (volume 105)
    c3 - - c3 - - | c3 - - c3 - - | g2 - - - - - |
    c3 - . g2 - . | a2 - . e3 - . | f2 - . c3 - . | g2 - . d3 - . |
    c3 - . g2 - . | a2 - . e3 - . | f2 - . g2 - . | c3 - . c3 - .))

(song S_CHIME 5
  (track BELL (volume 120) g5 b5 d6 g6 - - - - - -)
  (track HARP (volume 100) g4 - d5 b5 - - - - - -))

(song S_SPLASH 5
  (track WATER (volume 120) c5 - - - g4 - - - - - - -)
  (track FLUTE (volume 90) . . c4 . e4 . g4 . d5 . . .))

(song S_SQUAWK 2
  (track REED (volume 120) (repeat 2 e5 a5 c6 b5 a5 g5 f5 . . . .)))
