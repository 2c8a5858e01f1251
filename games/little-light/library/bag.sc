; What Pip carries, and the panel under the picture that shows it.
(script LIBRARY)
(public bucket 10 ball 11 fish 12 key 13 star 14 ArrangeBag 15 ShowBag 16 ClickPanel 17 ListBag 18 ItemAt 19)

(define FIRST_SLOT 34)
(define SLOT_WIDTH 34)
(define SLOT_FLOOR 186)
(define HINT_LEFT 210)
(define MENU_LEFT 264)

(class Item of Named
  (properties title "" cel 0 icon 0 held FALSE found FALSE)

  (method (take points text)
    (= held (= found TRUE))
    (ArrangeBag)
    (Award points)
    (Cycle)
    (Say text V_ITEMS 0 cel)
    (if (not knowsBag)
      (= knowsBag TRUE)
      (Say "It is in your bag now, below the picture. To use it, tap it there, and then tap where it should go.")))

  (method (giveUp)
    (= held FALSE)
    (ArrangeBag))

  (method (describe)
    (Say (if (== cel C_FULL_BUCKET) "The bucket is full of water." else look) V_ITEMS 0 cel)))

(class Icon of Sprite (properties view V_ITEMS y SLOT_FLOOR priority 15))
(instance bucketIcon of Icon)
(instance ballIcon of Icon)
(instance fishIcon of Icon)
(instance keyIcon of Icon)
(instance starIcon of Icon)
(instance frame of Icon (properties view V_PANEL loop L_FRAME y 188 pace 5))

(instance bucket of Item
  (properties title "bucket" cel C_BUCKET icon bucketIcon noun '//bucket,water>'
    look "An empty red bucket, with no holes in it."))
(instance ball of Item
  (properties title "ball" cel C_BALL icon ballIcon noun '//ball>' look "A bouncy ball. Who would like to play?"))
(instance fish of Item
  (properties title "fish" cel C_FISH icon fishIcon noun '//fish>' look "A fresh fish. A bird would love it."))
(instance key of Item
  (properties title "key" cel C_KEY icon keyIcon noun '//key>' look "The big brass key to the lighthouse door."))
(instance star of Item
  (properties title "star" cel C_STAR icon starIcon noun '//star>'
    look "The little star is warm, and brighter than any lamp."))

; 0 past the last one.
(procedure (ItemAt index)
  (switch index (0 bucket) (1 ball) (2 fish) (3 key) (4 star) (else 0)))

(procedure (ShowBag &tmp index item)
  (for ((= index 0)) (= item (ItemAt index)) ((++ index))
    ((item icon?) init:))
  (frame init:)
  (ArrangeBag))

(procedure (ArrangeBag &tmp index item x)
  (= x (+ FIRST_SLOT (/ SLOT_WIDTH 2)))
  (frame showIf: chosen)
  (for ((= index 0)) (= item (ItemAt index)) ((++ index))
    ((item icon?) x: x, cel: (item cel?), showIf: (item held?))
    (if (== item chosen) (frame x: x))
    (if (item held?) (+= x SLOT_WIDTH))))

(procedure (ClickPanel x &tmp index item)
  (cond
    ((>= x MENU_LEFT) (OpenMenu))
    ((>= x HINT_LEFT) (GiveHint))
    (else
      (for ((= index 0)) (= item (ItemAt index)) ((++ index))
        (if (and (item held?) (<= (Abs (- x ((item icon?) x?))) (/ SLOT_WIDTH 2))) (break)))
      (cond
        ((not item) (= chosen 0) (ListBag))
        ((== item chosen) (= chosen 0) (item describe:))
        (else (= chosen item)))
      (ArrangeBag)
      (ShowStatus))))

(procedure (ListBag &tmp index item count)
  (StrCpy @message "Pip is carrying")
  (= count 0)
  (for ((= index 0)) (= item (ItemAt index)) ((++ index))
    (if (item held?)
      (StrCat @message (if (> (++ count) 1) " and a " else " a "))
      (StrCat @message (item title?))))
  (Say (if count (StrCat @message ".") else "Pip's bag is empty. Tap things to pick them up.")))
