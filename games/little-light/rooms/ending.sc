(script ENDING)
(public ending 0)

(instance beam of Sprite (properties view V_BEAM x 124 y 62 priority 14 pace 5))
(instance boat of Sprite (properties view V_BOAT x 24 y 144 pace 6))
(instance glitter of Sprite (properties view V_SEA loop 2 x 112 y 160 priority 1 pace 6))
(instance button of Sprite (properties view V_PANEL loop L_BUTTON cel 2 x 160 y 186 priority 15))
(instance farewell of Sprite (properties view V_BEAM loop 1 x 104 y 112 priority 14))

(instance ending of Rm
  (properties song S_FINALE)

  (method (init)
    (super init:)
    (beam init:)
    (boat init:)
    (glitter init:))

  (method (welcome)
    (boat fly: 168 152 110 0)
    (Say "\"Ahoy, Pip! That is the finest light I ever saw. You brought me safely home!\"" V_GRANDPA 0 0)
    (Say "And every night since then, the little star has shone for all the boats at sea. Well done!" V_STAR 0 0)
    (farewell init:)
    (button init:)
    (Pause 10))

  (method (handleEvent)
    (if (or (== (event type?) KEY_DOWN) (>= (event y?) 156)) (RestartGame))))
