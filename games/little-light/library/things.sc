; What the player can point at or name.
(script LIBRARY)

; `noun` is a spec for the indirect object, such as '//seal>'. Without its first slash it is one for the direct object.
(class Named
  (properties noun 0 look "")

  (method (isNamed)
    (or (Said (+ noun 1)) (Said noun))))

(class Thing of Named
  (properties
    left 0 top 0 right 0 bottom 0
    standX 0 standY 0 ; where Pip goes to deal with it; scenery has no such place
    wants 0) ; the picture, C_KEY or the like, of the item that is of use here, plus 1

  (method (init)
    (AddToEnd things (NewNode self self)))

  (method (dispose)
    (DeleteKey things self))

  (method (holds x y)
    (and (<= left x right) (<= top y bottom)))

  (method (accepts item)
    (== wants (+ (item cel?) 1)))

  (method (approach item)
    (if standX
      (= errand self)
      (= errandItem item)
      (ego walkTo: standX standY)
    else
      (ego halt:)
      (self visit: item)))

  (method (visit item)
    (ego face: (/ (+ left right) 2) (/ (+ top bottom) 2))
    (Cycle)
    (cond
      ((not item) (self act:))
      ((self accepts: item) (self receive: item))
      (else (self refuse: item))))

  (method (describe) (Say look))
  (method (act) (self describe:))
  (method (receive))

  (method (refuse item)
    (Say (Format @message "The %s is no help there. Pip keeps it for later." (item title?)) V_ITEMS 0 (item cel?))))

(class Exit of Thing
  (properties to 0)
  (method (visit) (= nextRoom to)))

(class Water of Thing
  (properties wants (+ C_BUCKET 1))

  (method (act)
    (cond
      ((not (bucket held?)) (Say "The water runs through Pip's fingers. A bucket would hold it better."))
      ((self accepts: bucket)
        (Say "So much water! Tap the bucket in your bag and then the water, or type FILL BUCKET."))
      (else (self describe:))))

  (method (receive)
    (effect play: S_SPLASH)
    (Pause 12)
    (bucket cel: C_FULL_BUCKET)
    (ArrangeBag)
    (if (not hasFetchedWater) (= hasFetchedWater TRUE) (Award 10))
    (Say "Splosh! The bucket is full to the brim." V_ITEMS 0 C_FULL_BUCKET))

  (method (refuse item)
    (if (== item bucket) (Say "The bucket is full already.") else (super refuse: item))))
