(script CAVE)
(public cave 0)

(define HOLE_X 132)

(instance waterfall of Sprite (properties view V_CAVE loop 0 x 196 y 103 priority 1 pace 2))
(instance rays of Sprite (properties view V_CAVE loop 1 x HOLE_X y 123 priority 9 pace 4))
(instance brim of Sprite (properties view V_CAVE loop 2 x HOLE_X y 126 priority 9 pace 6))
(instance starSprite of Sprite (properties view V_STAR x HOLE_X y 127 priority 10 pace 5))
(instance crabSprite of Sprite (properties view V_CRAB x 76 y 140 pace 6))
(instance pouring of Sprite (properties view V_CAVE loop 3 x 144 y 124 priority 10 pace 2))
(instance twinkle of Sprite (properties view V_PANEL loop L_SPARKLE x 46 y 76 priority 14 pace 3))
(instance otherTwinkle of Sprite (properties view V_PANEL loop L_SPARKLE cel 3 x 246 y 88 priority 14 pace 4))
(instance eastArrow of Sprite (properties view V_PANEL loop L_ARROW_EAST x 306 y 122 priority 14 pace 6))

(instance cave of Place
  (properties song S_CAVE lane 144 outward toBeach
    look "Crystals glitter all around an underground lake. A crab sits beside a deep hole in a rock. The way out is to
      the right.")

  (method (init)
    (super init:)
    (ego place: 280 140 WEST)
    (self furnish: waterfall rays brim starSprite crabSprite pouring twinkle otherTwinkle eastArrow)
    (self furnish: toBeach crab hole lake bat crystals mushrooms)
    (if (star found?) (hole noun: '//hole>'))
    (pouring showIf: FALSE)
    (rays showIf: (not holeFilled))
    (brim showIf: holeFilled)
    (starSprite showIf: (and holeFilled (not (star found?))))))

(instance toBeach of Exit
  (properties to BEACH noun '//beach,right,back>' left 294 top 70 right 319 bottom 165 standX 300 standY 140
    look "The last of the sunset shines in from the beach."))

(instance crab of Thing
  (properties noun '//crab>' left 58 top 118 right 94 bottom 144 standX 102 standY 146
    look "A wise old crab. She knows a thing or two.")

  (method (act)
    (Say
      (if holeFilled
        "\"Clickety-clack, how clever! That star would make a fine light for a lighthouse.\""
      else
        "\"Clickety-clack! A star fell down that hole, too deep for my claws. But stars float, you know. If only the
          hole were full of water...\"")
      V_CRAB 0 0)))

(instance hole of Thing
  (properties noun '//hole,star>' left 108 top 96 right 156 bottom 138 standX 162 standY 136
    wants (+ C_FULL_BUCKET 1))

  (method (accepts item)
    (and (not holeFilled) (super accepts: item)))

  (method (describe)
    (cond
      ((not holeFilled) (Say "A tiny star is stuck far down the hole. Pip's arm is much too short." V_STAR 0 0))
      ((not (star found?)) (Say "The little star is bobbing on the water." V_STAR 0 0))
      (else (Say "Now it is just a hole full of water."))))

  (method (act)
    (if (and holeFilled (not (star found?)))
      (starSprite fly: (ego x?) (- (ego y?) 12) 8 10, showIf: FALSE)
      (= noun '//hole>')
      (star take: 10 "\"Thank you!\" tinkles the star. \"Take me somewhere high, and I will shine for you!\"")
    else
      (self describe:)))

  (method (refuse item)
    (if (and (== item bucket) (not holeFilled))
      (Say "The bucket is too wide to go down the hole. Could Pip pour something in?")
    else
      (super refuse: item)))

  (method (receive)
    (effect play: S_SPLASH)
    (pouring showIf: TRUE)
    (Pause 24)
    (pouring showIf: FALSE)
    (= holeFilled TRUE)
    (bucket cel: C_BUCKET)
    (ArrangeBag)
    (rays showIf: FALSE)
    (brim showIf: TRUE)
    (starSprite fly: HOLE_X 127 12 16)
    (Award 15)
    (Say "Glug, glug, glug... POP! The water rises, and up floats the little star!" V_STAR 0 0)))

(instance lake of Water
  (properties noun '//lake,water>' left 150 top 40 right 228 bottom 114 standX 196 standY 124
    look "A waterfall tumbles into a clear, cold lake."))

(instance bat of Thing
  (properties noun '//bat>' left 77 top 72 right 106 bottom 104 look "Two little eyes blink. It is only a shy bat."))

(instance crystals of Thing
  (properties noun '//crystal>' left 20 top 64 right 76 bottom 116
    look "The crystals sparkle, but they make no light of their own."))

(instance mushrooms of Thing
  (properties noun '//mushroom>' left 0 top 140 right 44 bottom 165
    look "Pretty mushrooms. Pip knows not to eat them."))
