; Scripts use the first word of each group.
(words verb
  (look l x examine see watch inspect read search check peek find study)
  (take get grab pick catch fetch collect lift carry hold scoop reach rescue steal)
  (talk speak say ask tell chat greet hello hi hey call shout thank thanks pet pat stroke hug kiss tickle wake)
  (use give offer show feed throw toss put place drop set insert trade swap play kick bounce try hand fix mend)
  (open unlock knock) (fill dip) (pour empty tip spill splash flood)
  (shake push pull climb wiggle move touch rattle press)
  (go walk run head follow return) (enter) (leave exit)
  (swim dive paddle sail row) (dance sing jump hop whistle laugh) (sleep rest sit wait nap) (eat drink taste lick)
  (hurt hit kill break smash fight attack punch)
  (save) (restore load) (restart) (quit menu pause stop) (hint help stuck) (inventory inv i))

(words noun verb (light turn switch shine))

(words noun
  (bucket pail) (ball beachball toy) (fish herring food) (key) (star starlight) (water seawater)
  (bag pocket item things) (clue) (pip me myself self girl boy child coat raincoat) (grandpa grandad grandfather man)
  (seal sealion) (gull seagull bird) (crab) (bat eye) (cat kitten kitty)
  (sea ocean wave) (sun sunset) (moon) (boat ship rowboat dinghy) (castle sandcastle) (palm coconut)
  (tree branch leaf leaves trunk) (door lock keyhole) (lighthouse tower) (cottage house home window chimney)
  (hole well pit crack glow) (lake pool waterfall pond) (crystal gem jewel) (mushroom toadstool)
  (lamp lantern lens glass) (telescope spyglass) (stairs stair steps ladder trapdoor downstairs)
  (cave cavern tunnel) (beach shore sand) (hill path) (left west w) (right east e) (back outside) (north south n s)
  (room area here everything sky cloud ground floor wall rock stone grass flower fence cliff shell))

(words article (the a an my some this that your his her its))
(words adjective (red yellow blue green white little small big great old full fresh deep fallen glowing hungry brass))
(words preposition
  (to toward towards) (at) (with using) (in into inside) (on onto upon) (up upstairs) (down) (out)
  (from of off) (for about) (around round) (under behind over through))
