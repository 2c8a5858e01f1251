; Patch 3 is the AdLib's bank.
(bank 3
  (instrument FLUTE
    (modulator multiple 1 feedback 5 attack 8 decay 3 sustain 2 hold 1 release 6 quiet 34 vibrato 1)
    (carrier multiple 1 attack 8 decay 2 sustain 1 hold 1 release 7 quiet 2 vibrato 1))
  (instrument HARP
    (modulator multiple 2 feedback 2 attack 15 decay 5 sustain 8 release 5 quiet 28)
    (carrier multiple 1 attack 15 decay 3 sustain 8 release 5 quiet 4))
  (instrument BASS
    (modulator multiple 1 feedback 4 attack 14 decay 5 sustain 5 release 6 quiet 20)
    (carrier multiple 1 attack 14 decay 3 sustain 4 release 6 quiet 2))
  (instrument BELL
    (modulator multiple 7 attack 15 decay 5 sustain 9 release 4 quiet 30)
    (carrier multiple 1 attack 15 decay 3 sustain 12 release 4 quiet 2))
  (instrument REED
    (modulator multiple 1 feedback 6 attack 9 decay 2 sustain 1 hold 1 release 7 quiet 24)
    (carrier multiple 2 attack 9 decay 1 sustain 1 hold 1 release 8 quiet 6 tremolo 1))
  ; Full feedback on a loud modulator makes noise.
  (instrument WATER
    (modulator multiple 15 feedback 7 attack 15 hold 1 release 2)
    (carrier multiple 1 attack 8 decay 5 sustain 12 release 6 quiet 8)))
