(script HILL)
(public hill 0)

(instance ballSprite of Sprite (properties view V_ITEMS cel C_BALL x 88 y 62 priority 12))
(instance gullSprite of Sprite (properties view V_GULL x 146 y 104 priority 7 pace 8))
(instance smoke of Sprite (properties view V_HILL loop 0 x 303 y 70 pace 5))
(instance doorway of Sprite (properties view V_HILL loop 1 x 228 y 125 priority 2))
(instance fireflies of Sprite (properties view V_HILL loop 2 x 270 y 158 priority 14 pace 4))
(instance thrown of Sprite (properties view V_ITEMS priority 14 signal (| IGNORES_ACTORS HIDDEN)))
(instance twinkle of Sprite (properties view V_PANEL loop L_SPARKLE x 186 y 16 pace 4))
(instance westArrow of Sprite (properties view V_PANEL loop L_ARROW_WEST x 12 y 140 priority 14 pace 6))

(instance hill of Place
  (properties lane 146 inward door outward toBeach
    look "The lighthouse stands next to Grandpa's cottage. There is a big old tree, and a gull on the fence. The beach
      is to the left.")

  (method (init)
    (super init:)
    (if (== previousRoom LAMP_ROOM) (ego place: 228 132 SOUTH) else (ego place: 32 146 EAST))
    (if (not (ball found?))
      (if ballFell (ballSprite x: 104, y: 142, priority: 0, signal: IGNORES_ACTORS))
      (self furnish: ballSprite looseBall)
      (looseBall locate:))
    (if (key found?) (gull loseKey:))
    (self furnish: gullSprite smoke doorway fireflies thrown twinkle westArrow)
    (self furnish: toBeach gull door tree cottage moon)
    (doorway showIf: doorOpen)))

(instance toBeach of Exit
  (properties to BEACH noun '//beach,left,back>' left 0 top 118 right 22 bottom 165 standX 16 standY 146
    look "The path leads back down to the beach."))

(instance looseBall of Thing
  (properties noun '//ball>' standX 86 standY 142)

  (method (locate)
    (= right (+ (= left (- (ballSprite x?) 14)) 28))
    (= bottom (+ (= top (- (ballSprite y?) 22)) 28)))

  (method (describe)
    (Say (if ballFell "The ball is lying in the grass." else "A ball is stuck in the tree.") V_ITEMS 0 C_BALL))

  (method (act)
    (if ballFell
      (self dispose:)
      (ballSprite showIf: FALSE)
      (ball take: 5 "Got it! Somebody must be missing this ball.")
    else
      (Say "The ball is too high to reach. Perhaps Pip could shake the tree?" V_ITEMS 0 C_BALL))))

(instance tree of Thing
  (properties noun '//tree>' left 0 top 0 right 112 bottom 128 standX 70 standY 136)

  (method (describe)
    (Say (if ballFell "A big old tree, bent by the wind." else "A ball is stuck high up in the branches.")))

  (method (act)
    (if ballFell
      (Say "Pip shakes the tree again. Only a sleepy beetle falls out.")
      (return))
    (ShakeScreen 2)
    (ballSprite fly: 94 140 9 14, fly: 100 141 8 14, fly: 104 142 5 5, priority: 0, signal: IGNORES_ACTORS)
    (= ballFell TRUE)
    (looseBall locate:)
    (Award 5)
    (Say "Pip gives the tree a good shake. Boing! Down comes the ball.")))

(instance gull of Thing
  (properties noun '//gull,key>' left 128 top 78 right 166 bottom 122 standX 126 standY 132 wants (+ C_FISH 1))

  (method (describe)
    (if (key found?)
      (Say "The gull looks very full, and very pleased." V_GULL 1 0)
    else
      (Say "That cheeky gull has the lighthouse key in his beak!" V_GULL 0 0)))

  (method (loseKey)
    (= noun '//gull>')
    (gullSprite loop: 1))

  (method (act)
    (effect play: S_SQUAWK)
    (if (key found?)
      (Say "\"Squawk! Best fish I ever had.\"" V_GULL 1 0)
    else
      (Say "\"Mmf! My shiny key! I only open my beak for a fish. Ask the seal, she has plenty.\"" V_GULL 0 0)))

  (method (refuse)
    (Say "\"Mmf! That is not a fish.\"" V_GULL (key found?) 0))

  (method (receive)
    (fish giveUp:)
    (thrown cel: C_FISH, x: (ego x?), y: (- (ego y?) 14), fly: 136 96 12 20, showIf: FALSE)
    (effect play: S_SQUAWK)
    (self loseKey:)
    (thrown cel: C_KEY, fly: (ego x?) (- (ego y?) 10) 14 10, showIf: FALSE)
    (key take: 15 "Gulp! The gull opens his beak for the fish, and out drops the key!")))

(instance door of Thing
  (properties noun '//door,lighthouse>' left 200 top 0 right 256 bottom 127 standX 228 standY 131 wants (+ C_KEY 1)
    look "The lighthouse is tall and dark. Stairs behind its door lead up to the lamp.")

  (method (act)
    (cond
      (doorOpen (= nextRoom LAMP_ROOM))
      ((key held?) (Say "The door is locked. Tap the key in your bag and then the door, or type USE KEY."))
      (else (Say "The door is locked. Now, who could have taken the key?"))))

  (method (receive)
    (key giveUp:)
    (= doorOpen TRUE)
    (doorway showIf: TRUE)
    (Award 5)
    (Cycle)
    (Say "Click! The door creaks open, and Pip runs up all ninety-nine steps.")
    (= nextRoom LAMP_ROOM)))

(instance cottage of Thing
  (properties noun '//cottage>' left 257 top 66 right 319 bottom 124
    look "Grandpa's cottage. There is soup on the stove for when he gets home."))

(instance moon of Thing
  (properties noun '//moon>' left 140 top 14 right 170 bottom 44
    look "The moon is too thin tonight to steer a boat by."))
