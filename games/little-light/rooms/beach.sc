(script BEACH)
(public beach 0)

(instance foam of Sprite (properties view V_SEA loop 0 x 160 y 122 priority 1 pace 6))
(instance glitter of Sprite (properties view V_SEA loop 1 x 128 y 98 priority 1 pace 5))
(instance farBoat of Sprite (properties view V_BOAT loop 1 x 172 y 73 pace 11))
(instance sealSprite of Sprite (properties view V_SEAL x 203 y 104 priority 7 pace 7))
(instance bucketSprite of Sprite (properties view V_ITEMS cel C_BUCKET x 128 y 157))
(instance thrown of Sprite (properties view V_ITEMS priority 14 signal (| IGNORES_ACTORS HIDDEN)))
(instance westArrow of Sprite (properties view V_PANEL loop L_ARROW_WEST x 26 y 122 priority 14 pace 6))
(instance eastArrow of Sprite (properties view V_PANEL loop L_ARROW_EAST x 308 y 134 priority 14 pace 6))

(instance beach of Place
  (properties lane 138 inward toCave
    look "The sun is setting. A seal sits on a rock by the shore. The cave is to the left, and the path to the
      lighthouse is to the right.")

  (method (init)
    (super init:)
    (switch previousRoom
      (CAVE (ego place: 52 136 EAST))
      (HILL (ego place: 286 138 WEST))
      (else (ego place: 150 138 SOUTH)))
    (if (not (bucket found?)) (self furnish: bucketSprite lyingBucket))
    (if (fish found?) (sealSprite loop: 1, pace: 3))
    (self furnish: foam glitter farBoat sealSprite thrown westArrow eastArrow)
    (self furnish: toCave toHill seal farLighthouse castle rowingBoat sailingBoat sun sea palm))

  (method (welcome)
    (if (== previousRoom TITLE)
      (Say "Oh no! Night is coming and the lighthouse is dark. How will Grandpa's boat find the way home? Come on, Pip.
        We need a new light!" V_PIP SOUTH 0)
      (Say "Tap the ground to walk. Tap things to look, take and talk. You can also type, like TALK TO SEAL. If you are
        stuck, tap Hint."))))

(instance toCave of Exit
  (properties to CAVE noun '//cave,left>' left 0 top 76 right 40 bottom 150 standX 36 standY 136
    look "Something is glowing deep inside the cave."))

(instance toHill of Exit
  (properties to HILL noun '//hill,lighthouse,right>' left 298 top 100 right 319 bottom 165 standX 304 standY 138
    look "The path winds up the hill to the dark lighthouse."))

(instance lyingBucket of Thing
  (properties noun '//bucket>' left 114 top 137 right 142 bottom 162 standX 146 standY 154
    look "A red bucket lies by the sandcastle.")

  (method (act)
    (self dispose:)
    (bucketSprite showIf: FALSE)
    (bucket take: 5 "A bucket! That is sure to be useful.")))

(instance seal of Thing
  (properties noun '//seal>' left 180 top 70 right 224 bottom 118 standX 182 standY 130 wants (+ C_BALL 1)
    look "A sleek young seal, with very fine whiskers.")

  (method (act)
    (Say
      (if (fish found?)
        "\"Arf! Look at me! This is the best ball in the whole sea!\""
      else
        "\"Arf! I am so bored. The wind blew my ball up the hill. Bring it back, and I will catch you a fish!\"")
      V_SEAL 0 0))

  (method (refuse)
    (Say "\"Arf! That does not bounce. I only like balls!\"" V_SEAL 0 0))

  (method (receive)
    (ball giveUp:)
    (thrown cel: C_BALL, x: (ego x?), y: (- (ego y?) 14), fly: 192 77 14 24, showIf: FALSE)
    (sealSprite loop: 1, cel: 0, pace: 3)
    (Pause 16)
    (thrown cel: C_FISH, x: 200, y: 104, fly: (ego x?) (- (ego y?) 12) 14 24, showIf: FALSE)
    (fish take: 15 "\"Arf, arf! My ball! Thank you, Pip. Here is your fish!\"")))

(instance sea of Water
  (properties noun '//sea,water>' left 56 top 72 right 262 bottom 118 standX 130 standY 128
    look "The sea is calm, but it is getting very dark."))

(instance castle of Thing
  (properties noun '//castle>' left 76 top 132 right 113 bottom 160 look "A splendid sandcastle, fit for a crab king."))

(instance rowingBoat of Thing
  (properties noun '//boat>' left 196 top 144 right 268 bottom 165
    look "This old rowing boat is full of holes. It will not reach Grandpa."))

(instance sailingBoat of Thing
  (properties noun '//grandpa>' left 162 top 56 right 182 bottom 73
    look "That is Grandpa's boat! He cannot steer past the rocks without a light."))

(instance farLighthouse of Thing
  (properties noun '//hill>' left 196 top 24 right 224 bottom 58
    look "The lighthouse is dark. The yellow arrow on the right shows the way there."))

(instance sun of Thing
  (properties noun '//sun>' left 106 top 50 right 150 bottom 71 look "The sun is going to bed. Hurry, Pip!"))

(instance palm of Thing
  (properties noun '//palm,tree>' left 236 top 0 right 319 bottom 44 look "The palm tree rustles in the evening wind."))
