(script TITLE)
(public titleRoom 0)

(instance fallingStar of Sprite (properties view V_STAR x 190 y 92 priority 14 pace 4))
(instance boat of Sprite (properties view V_BOAT x 46 y 141 pace 9))
(instance glitter of Sprite (properties view V_SEA loop 2 x 112 y 160 pace 6))
(instance twinkle of Sprite (properties view V_PANEL loop L_SPARKLE x 222 y 20 pace 3))
(instance otherTwinkle of Sprite (properties view V_PANEL loop L_SPARKLE cel 3 x 18 y 96 pace 4))

(instance titleRoom of Rm
  (method (init)
    (super init:)
    (fallingStar init:)
    (boat init:)
    (glitter init:)
    (twinkle init:)
    (otherTwinkle init:))

  (method (draw)
    (super draw:)
    (DrawStatus " A Questbox adventure" BLACK WHITE))

  (method (handleEvent)
    (if (and (== (event type?) KEY_DOWN) (== (event message?) KEY_F7))
      (Restore)
    else
      (= nextRoom BEACH))))
