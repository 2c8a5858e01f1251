; Things that are drawn. The kernel reads and writes most of these properties itself.
(script LIBRARY)

(class Sprite
  (properties
    y 0 x 0 z 0 view 0 loop 0 cel 0 priority 0 underBits 0 signal IGNORES_ACTORS
    nsTop 0 nsLeft 0 nsBottom 0 nsRight 0 lsTop 0 lsLeft 0 lsBottom 0 lsRight 0
    brTop 0 brLeft 0 brBottom 0 brRight 0 yStep 2
    pace 0 ; cycles that each cel is shown for; 0 keeps one cel
    age 0)

  ; A sprite that names a priority keeps it. Others take that of the row they stand on.
  (method (init)
    (if priority (|= signal FIXED_PRIORITY))
    (AddToEnd cast (NewNode self self)))

  (method (doit)
    (if (and pace (>= (++ age) pace))
      (= age 0)
      (= cel (mod (+ cel 1) (NumCels self)))))

  (method (showIf shown)
    (if shown (&= signal (~ HIDDEN)) else (|= signal HIDDEN)))

  ; Flies to a point in `steps` cycles, on an arc that rises by `rise`. Returns when it has landed.
  (method (fly toX toY steps rise &tmp fromX fromY step)
    (= fromX x)
    (= fromY y)
    (self showIf: TRUE)
    (for ((= step 1)) (<= step steps) ((++ step))
      (= x (+ fromX (/ (* (- toX fromX) step) steps)))
      (= y (+ fromY (/ (* (- toY fromY) step) steps)))
      (= z (/ (* 4 (/ (* rise step (- steps step)) steps)) steps))
      (Pause 1))))

; One straight leg of a walk, which the kernel steps along.
(class Motion
  (properties client 0 x 0 y 0 dx 0 dy 0 b-moveCnt 0 b-i1 0 b-i2 0 b-di 0 b-xAxis 0 b-incr 0))

(instance leg of Motion)

(enum STRAIGHT TO_LANE ALONG_LANE LAST_LEG)

; Every room has a lane, a row that is clear from end to end. A walker that meets something goes round by way of it.
(class Walker of Sprite
  (properties
    xStep 3 moveSpeed 0 heading 0 illegalBits WALL_BIT mover 0 looper 0 xLast 0 yLast 0
    goalX 0 goalY 0 stage STRAIGHT sidesteps 0)

  (method (place atX atY facing)
    (= x atX)
    (= y atY)
    (= loop facing)
    (self halt:))

  (method (halt)
    (= mover (= cel 0)))

  (method (face atX atY)
    (DirLoop self (= heading (GetAngle x y atX atY))))

  (method (walkTo toX toY)
    (= goalX toX)
    (= goalY toY)
    (= sidesteps 3)
    (self beginLeg: STRAIGHT toX toY))

  (method (beginLeg newStage toX toY)
    (= stage newStage)
    (= mover leg)
    (leg client: self, x: toX, y: toY, b-moveCnt: 0)
    (if (or (!= x toX) (!= y toY))
      (self face: toX toY)
      (InitBresen leg)))

  (method (doit)
    (cond
      ((not mover))
      ((and (== x (leg x?)) (== y (leg y?))) (self legEnded:))
      (else
        (DoBresen leg)
        (if (& signal BLOCKED)
          (self legBlocked:)
        else
          ; Cel 0 stands, and the others stride.
          (= cel (+ 1 (mod (/ (= age (mod (+ age 1) 8)) 2) 4)))))))

  (method (legEnded)
    (cond
      ((and (== x goalX) (== y goalY)) (self halt:))
      ((== stage STRAIGHT) (self beginLeg: TO_LANE x (room lane?)))
      ((== stage TO_LANE) (self beginLeg: ALONG_LANE goalX y))
      ((== stage ALONG_LANE) (self beginLeg: LAST_LEG goalX goalY))
      (else (self halt:))))

  (method (legBlocked)
    (cond
      ((== stage STRAIGHT) (self beginLeg: TO_LANE x (room lane?)))
      ((and (== stage TO_LANE) (>= (-- sidesteps) 0))
        (self beginLeg: STRAIGHT (+ x (if (< x goalX) 14 else -14)) y))
      (else (self halt:))))

  ; Only the point between the feet counts, so that Pip never snags on a corner.
  (method (canBeHere)
    (= brRight (+ (= brLeft x) 1))
    (= brBottom (+ (= brTop y) 1))
    (and (<= 4 x 315) (<= 0 y (- PANEL_TOP 2)) (CanBeHere self cast))))

(instance pip of Walker (properties view V_PIP))
(public pip 0)
