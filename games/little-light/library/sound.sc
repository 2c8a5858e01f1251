; SCI0 plays one sound at a time: an effect of higher priority holds the music until it is disposed of.
(script LIBRARY)

(class Sound
  (properties state 0 number 0 priority 0 loop 1 handle 0 signal 0)

  (method (play song)
    (self stop:)
    (= number song)
    (if (!= loop -1) (= loop 1))
    (DoSound SOUND_INIT self)
    (DoSound SOUND_PLAY self))

  ; Lets a song go on from one room into the next.
  (method (keepPlaying song)
    (if (!= number song) (self play: song)))

  (method (stop)
    (if handle
      (DoSound SOUND_STOP handle)
      (DoSound SOUND_DISPOSE handle))
    (= number (= signal (= handle 0))))

  (method (check)
    (if (== signal -1) (self stop:))))
