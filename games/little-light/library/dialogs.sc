; Input, and the windows that wait for it.
(script LIBRARY)
(public event 1 NextEvent 2 Say 3 Choose 4 ReadCommand 5 IsLetter 6)

(define SAY_WIDTH 216)
(define PICTURE_WIDTH 46)
(define BUTTON_WIDTH 150)
(define BUTTON_PITCH 26)
(define FIRST_BUTTON 22)
(define LONGEST_COMMAND 40)

(class Event (properties type 0 message 0 modifiers 0 y 0 x 0 claimed 0))
(instance event of Event)

(class TextField
  (properties type 3 state 9 nsTop 18 nsLeft 8 nsBottom 28 nsRight 272 text 0 font FONT max LONGEST_COMMAND cursor 0))

; True for a click or a key, which is then in `event`, in the coordinates of the front window.
(procedure (NextEvent)
  (while (GetEvent ANY_EVENT event)
    (if (& (event type?) (| MOUSE_DOWN KEY_DOWN))
      (event claimed: FALSE)
      (GlobalToLocal event)
      (return TRUE)))
  FALSE)

(procedure (AwaitEvent)
  (while (not (NextEvent))
    (effect check:)
    (Wait 2)))

(procedure (KeyPressed)
  (if (== (event type?) KEY_DOWN) (event message?) else 0))

(procedure (IsLetter key)
  (<= `a (| key $20) `z))

(procedure (OpenWindow top width height &tmp left)
  (= left (& (/ (- 320 width) 2) $fffe))
  (NewWindow top left (+ top height) (+ left width) 0 0 15 BLACK WHITE))

(procedure (Write text x y width alignment colour)
  (Display text TEXT_AT x y TEXT_WIDTH width TEXT_ALIGN alignment TEXT_COLOUR colour TEXT_FONT FONT))

; (Say TEXT), or (Say TEXT VIEW LOOP CEL) with a picture beside it. Any click or key closes it.
(procedure (Say text view loop cel &tmp [size 4] left height window)
  (TextSize @size text FONT SAY_WIDTH)
  (= height [size 2])
  (= left 8)
  (if (> argc 1)
    (+= left PICTURE_WIDTH)
    (if (< height (CelHigh view loop cel)) (= height (CelHigh view loop cel))))
  (= window (OpenWindow 6 (+ left SAY_WIDTH 12) (+ height 14)))
  (if (> argc 1)
    (DrawCel view loop cel (/ (- left (CelWide view loop cel)) 2) (+ 7 (/ (- height (CelHigh view loop cel)) 2)) 15))
  (Write text left (+ 8 (/ (- height [size 2]) 2)) SAY_WIDTH 0 BLACK)
  (Write "\x10" (+ left SAY_WIDTH 3) (+ height 4) 8 0 MAROON)
  (AwaitEvent)
  (= typedAhead (if (IsLetter (KeyPressed)) (KeyPressed) else 0))
  (DisposeWindow window))

; (Choose TITLE LABEL...) gives the index of the button chosen. Escape, or a click elsewhere, gives 0.
(procedure (Choose title labels &tmp count window choice index top)
  (= count (- argc 1))
  (= window (OpenWindow 20 (+ BUTTON_WIDTH 40) (+ FIRST_BUTTON (* count BUTTON_PITCH) 4)))
  (Write title 0 7 (+ BUTTON_WIDTH 40) 1 BLACK)
  (= choice 0)
  (repeat
    (for ((= index 0)) (< index count) ((++ index))
      (= top (+ FIRST_BUTTON (* index BUTTON_PITCH)))
      (DrawCel V_PANEL L_BUTTON (== index choice) 20 top 15)
      (Write [labels index] 20 (+ top 7) BUTTON_WIDTH 1 (if (== index choice) YELLOW else WHITE)))
    (AwaitEvent)
    (switch (KeyPressed)
      (0
        (= top (- (event y?) FIRST_BUTTON))
        (= choice (/ top BUTTON_PITCH))
        (if (not (and (<= 0 top) (< choice count) (<= 10 (event x?) (+ BUTTON_WIDTH 30)))) (= choice 0))
        (break))
      (KEY_UP (= choice (mod (+ choice count -1) count)))
      (KEY_DOWN_ARROW (= choice (mod (+ choice 1) count)))
      (KEY_ENTER (break))
      (KEY_ESCAPE (= choice 0) (break))))
  (DisposeWindow window)
  choice)

; Lets the player finish a command that begins with `letter`. True when `event` then holds a sentence.
(procedure (ReadCommand letter &tmp [line 22] window)
  (Format @line "%c" letter)
  (= window (OpenWindow 126 280 35))
  (Write "What shall Pip do?" 8 5 200 0 NAVY)
  (TextField text: @line, cursor: 1)
  (DrawControl TextField)
  (repeat
    (cond
      ((not (NextEvent))
        (EditControl TextField event)
        (effect check:)
        (Wait 1))
      ((== (KeyPressed) KEY_ENTER) (break))
      ((or (== (KeyPressed) KEY_ESCAPE) (== (event type?) MOUSE_DOWN)) (= line 0) (break))
      (else (EditControl TextField event))))
  (DisposeWindow window)
  (event type: SAID, claimed: FALSE)
  (and (StrLen @line) (Parse @line event)))
