; The game object: the main loop, changing rooms, and saved games.
(script 0)
(public littleLight 0 Award 1 ShowStatus 2 Cycle 3 Pause 4 OpenMenu 5 Save 6 Restore 7 Restart 8 music 9 effect 10)

(global
  ego room cast things nextRoom previousRoom
  chosen ; the item that the next click will use
  errand errandItem ; what Pip is walking to, and with what
  typedAhead ; a letter that closed a message, and begins the next command
  knowsBag
  roomNumber ; global 11, as in Sierra's games
  ballFell holeFilled doorOpen
  score ; global 15, likewise
  hasFetchedWater
  [message 100]
  [saveNames 361] [saveSlots 21])

(instance music of Sound (properties priority 1 loop -1))
(instance effect of Sound (properties priority 5))

(class Game
  ; The kernel calls these when it cannot parse a command.
  (method (wordFail word)
    (Say (Format @message "Pip does not know the word \"%s\". Try LOOK, TAKE, TALK, USE, GO or HINT." word)))
  (method (syntaxFail)
    (Say "Pip is puzzled. Try a few short words, like TAKE BUCKET or TALK TO SEAL."))
  (method (semanticFail) (self syntaxFail:)))

(instance littleLight of Game
  (method (play)
    (= ego pip)
    ; Sierra's interpreter shows no status line until it has drawn a menu bar, which must hold a menu.
    (AddMenu " " " ")
    (DrawMenuBar TRUE)
    (DoSound SOUND_VOLUME 15)
    (= nextRoom TITLE)
    (Run))

  ; A restored game begins here, with everything in memory and nothing on the screen.
  (method (replay)
    (DoSound SOUND_RESTORE)
    (room draw:)
    (Animate cast FALSE)
    (Say "Here you are again, just where you saved.")
    (Run)))

(procedure (Run &tmp thing)
  (SetCursor ARROW_CURSOR TRUE)
  (repeat
    (if nextRoom (ChangeRoom))
    (Cycle)
    (if (and errand (not (ego mover?)))
      (= thing errand)
      (= errand 0)
      (thing visit: errandItem))
    (room doit:)
    (while (and (not nextRoom) (NextEvent))
      (room handleEvent: event))))

(procedure (ChangeRoom)
  (if room
    (DisposeList cast)
    (DisposeList things)
    (DisposeScript roomNumber))
  (= cast (NewList))
  (= things (NewList))
  (= previousRoom roomNumber)
  (= roomNumber nextRoom)
  (= nextRoom (= errand (= chosen 0)))
  (FlushResources roomNumber)
  (= room (ScriptID roomNumber 0))
  (room init: draw:)
  (Animate cast FALSE)
  (room welcome:))

(procedure (Cycle)
  (Animate cast TRUE)
  (effect check:)
  (Wait CYCLE_TICKS))

; Lets the scene play on, deaf to the player.
(procedure (Pause cycles)
  (while (>= (-- cycles) 0)
    (Cycle)
    (while (NextEvent))))

(procedure (ShowStatus &tmp [line 40])
  (if chosen
    (DrawStatus (Format @line " Use the %s on what? Tap it!" (chosen title?)) BLACK YELLOW)
  else
    (Format @line " Little Light                                    Score: %d of %d" score TOP_SCORE)
    (DrawStatus @line BLACK WHITE)))

(procedure (Award points)
  (+= score points)
  (effect play: S_CHIME)
  (ShowStatus))

(procedure (OpenMenu)
  (switch (Choose "Little Light" "Keep playing" "Save my place" "Go to my saved place" "Start again")
    (1 (Save))
    (2 (Restore))
    (3 (Restart))))

; There is one saved place. An interpreter may number it as it likes, so its number is always asked for.
(procedure (SavedSlot)
  (if (GetSaveFiles (littleLight name?) @saveNames @saveSlots) [saveSlots 0] else -1))

(procedure (Save &tmp slot)
  (if (< (= slot (SavedSlot)) 0) (= slot 0))
  (Format @message "Pip, with %d points" score)
  (if (SaveGame (littleLight name?) slot @message "1")
    (Say "Your place is saved.")
  else
    (Say "Sorry, your place could not be saved. You can still play on.")))

(procedure (Restore &tmp slot)
  (if (< (= slot (SavedSlot)) 0)
    (Say "There is no saved place yet.")
    (return))
  (if (CheckSaveGame (littleLight name?) slot "1")
    (RestoreGame (littleLight name?) slot "1"))
  (Say "Sorry, the saved place could not be opened. You can still play on."))

(procedure (Restart)
  (if (Choose "Start from the beginning?" "No, keep playing" "Yes, start again")
    (RestartGame)))
