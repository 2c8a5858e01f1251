; The next step, whatever order the player has done things in.
(script 1000)
(public GiveHint 1)

(procedure (GiveHint)
  (Say
    (cond
      ((not (bucket found?)) "Somebody left a bucket on the beach. Tap it to pick it up.")
      ((and (not holeFilled) (== (bucket cel?) C_BUCKET))
        "A star is stuck down a hole in the cave, left of the beach. Stars float! Tap your bucket, then tap the sea.")
      ((not holeFilled) "Go to the cave, left of the beach. Tap your full bucket, then tap the glowing hole.")
      ((not (star found?)) "The star has floated up in the cave. Tap it to pick it up.")
      ((not ballFell) "A ball is stuck in the tree on the hill, right of the beach. Tap the tree to shake it.")
      ((not (ball found?)) "The ball is lying under the tree on the hill. Tap it to pick it up.")
      ((not (fish found?)) "The seal on the beach wants to play. Tap your ball, then tap the seal.")
      ((not (key found?)) "The gull on the hill is hungry. Tap your fish, then tap the gull.")
      ((not doorOpen) "Tap your key, then tap the lighthouse door.")
      ((!= roomNumber LAMP_ROOM) "Tap the lighthouse door to climb up to the lamp.")
      (else "Tap your star, then tap the great glass lamp."))
    V_CRAB 0 0))
