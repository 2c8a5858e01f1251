(script LAMP_ROOM)
(public lampRoom 0)

(instance shining of Sprite (properties view V_LAMP x 160 y 100 priority 9 pace 5 signal (| IGNORES_ACTORS HIDDEN)))
(instance starSprite of Sprite (properties view V_STAR priority 14 pace 3 signal (| IGNORES_ACTORS HIDDEN)))
(instance farBoat of Sprite (properties view V_BOAT loop 1 x 230 y 76 priority 1 pace 11))
(instance catSprite of Sprite (properties view V_CAT x 90 y 122 pace 8))
(instance twinkle of Sprite (properties view V_PANEL loop L_SPARKLE x 92 y 36 pace 4))
(instance westArrow of Sprite (properties view V_PANEL loop L_ARROW_WEST x 24 y 120 priority 14 pace 6))

(instance lampRoom of Place
  (properties song S_CAVE lane 150 outward stairs
    look "This is the very top of the lighthouse. The great lamp is cold and empty. A cat dozes by the window, and the
      stairs are to the left.")

  (method (init)
    (super init:)
    (ego place: 72 150 EAST)
    (self furnish: shining starSprite farBoat catSprite twinkle westArrow)
    (self furnish: stairs lamp cat telescope)))

(instance stairs of Exit
  (properties to HILL noun '//stairs,left,back,hill>' left 0 top 104 right 56 bottom 165 standX 50 standY 150
    look "Ninety-nine steps wind down to the door."))

(instance lamp of Thing
  (properties noun '//lamp,light>' left 128 top 20 right 192 bottom 136 standX 120 standY 140 wants (+ C_STAR 1))

  (method (describe)
    (Say
      (if (star held?)
        "The lamp is empty. There is just room inside for something small and very bright..."
      else
        "The lamp is empty. It needs something small and very bright. What was that glow in the cave by the beach?")))

  (method (receive)
    (star giveUp:)
    (starSprite x: (ego x?), y: (- (ego y?) 14), fly: 160 76 24 30)
    (shining showIf: TRUE)
    (Award 15)
    (Pause 30)
    (Say "\"What a lovely view!\" sings the star, and she shines with all her might." V_STAR 0 0)
    (= nextRoom ENDING)))

(instance cat of Thing
  (properties noun '//cat>' left 74 top 102 right 106 bottom 124 standX 112 standY 128
    look "Biscuit, the lighthouse cat, is having her ninth nap of the day.")

  (method (act)
    (Say "\"Prrr. Wake me up when somebody has mended the lamp.\"" V_CAT 0 0)))

(instance telescope of Thing
  (properties noun '//telescope>' left 244 top 84 right 292 bottom 138 standX 244 standY 140)

  (method (describe)
    (Say "Through the telescope Pip sees Grandpa, peering into the dark." V_GRANDPA 0 0)))
