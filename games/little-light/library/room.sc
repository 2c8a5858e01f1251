; Rooms, and how clicks and keys reach what is in them.
(script LIBRARY)

(class Rm
  (properties song S_SHANTY)

  (method (init) (music keepPlaying: song))
  (method (draw) (DrawPic roomNumber IRIS_OUT TRUE 0))
  (method (welcome))
  (method (doit))
  (method (handleEvent)))

; A room in which Pip walks about.
(class Place of Rm
  (properties
    look ""
    lane 150
    lastDirection 0
    inward 0 outward 0) ; the things that GO IN and GO OUT lead to

  (method (init)
    (super init:)
    (ego init:)
    (ShowBag))

  (method (draw)
    (super draw:)
    (ShowStatus))

  ; Adds sprites and things. Of things that overlap, the earlier gets the click.
  (method (furnish objects &tmp index)
    (for ((= index 0)) (< index argc) ((++ index))
      ([objects index] init:)))

  (method (doit &tmp node thing)
    (for ((= node (FirstNode things))) node ((= node (NextNode node)))
      (= thing (NodeValue node))
      (if (and (RespondsTo thing #to) (thing holds: (ego x?) (ego y?))) (thing visit:)))
    (if (and typedAhead (not nextRoom)) (self readCommand: typedAhead)))

  (method (handleEvent)
    (if (== (event type?) MOUSE_DOWN)
      (self click: (event x?) (event y?))
    else
      (self press: (event message?))))

  (method (click x y &tmp node item)
    (cond
      ((< y 0) (OpenMenu))
      ((>= y PANEL_TOP) (ClickPanel x))
      (else
        (= errand 0)
        (for ((= node (FirstNode things))) node ((= node (NextNode node)))
          (if ((NodeValue node) holds: x y)
            (= item chosen)
            (= chosen 0)
            (ArrangeBag)
            (ShowStatus)
            ((NodeValue node) approach: item)
            (return)))
        ; A click off the floor means the nearest floor above or below it.
        (while (and (!= y lane) (& (OnControl CONTROL_MAP x y) WALL_BIT))
          (+= y (if (< y lane) 1 else -1)))
        (ego walkTo: x y))))

  (method (press pressed)
    (switch pressed
      (KEY_ESCAPE (OpenMenu))
      (KEY_TAB (ListBag))
      (KEY_F1 (GiveHint))
      (KEY_F5 (Save))
      (KEY_F7 (Restore))
      (KEY_F9 (Restart))
      (else
        (MapKeyToDir event)
        (cond
          ((== (event type?) DIRECTION) (self steer: (event message?)))
          ((IsLetter pressed) (self readCommand: pressed))))))

  ; An arrow key starts Pip walking, and the same key again stops. Directions count clockwise from 1, north.
  (method (steer direction)
    (= errand 0)
    (if (or (not direction) (and (ego mover?) (== direction lastDirection)))
      (ego halt:)
    else
      (ego beginLeg: LAST_LEG
        (+ (ego x?) (cond ((<= 2 direction 4) 330) ((>= direction 6) -330) (else 0)))
        (+ (ego y?) (cond ((<= 4 direction 6) 220) ((== (mod direction 4) 3) 0) (else -220)))))
    (= lastDirection direction))

  (method (readCommand letter)
    (= typedAhead 0)
    (if (ReadCommand letter) (Obey))))
