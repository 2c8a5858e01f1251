// Preloaded into a daemon, this gives the test card the ways of other games, so that tests need no hooks in the
// product. It logs each event; f1 throws, f2 hangs, f3 ends, f4 paints grey, then white, and sleeps for an hour,
// f5 saves, f6 eats memory, and f7 draws the same black picture over and over.
import { isMainThread } from 'node:worker_threads';

if (!isMainThread) {
  const { Testcard } = await import('#engine/testcard/testcard');
  const { step, answer } = Testcard.prototype;
  const hoard = [];
  const tricks = {
    f1() {
      throw new Error('the lamp broke');
    },
    f2() {
      for (;;);
    },
    f3(card) {
      card.finished = true;
    },
    f4({ system: { screen, clock } }) {
      for (const grey of [0x80, 0xff]) {
        screen.fillScreen(screen.getScreenFormat().pack(grey, grey, grey));
        screen.updateScreen();
      }
      clock.sleep(3_600_000);
    },
    f5({ system }) {
      system.saves.write('testcard.001', Uint8Array.of(1, 2, 3));
    },
    f6() {
      for (;;) hoard.push(new Array(100_000).fill(hoard.length));
    },
    f7({ system: { screen, clock } }) {
      for (;;) {
        screen.fillScreen(0);
        screen.updateScreen();
        clock.sleep(2);
      }
    },
  };
  Object.assign(Testcard.prototype, {
    step() {
      return step.call(this) && !this.finished;
    },
    answer(event) {
      this.system.warn(`event ${(this.events = (this.events ?? 0) + 1)} ${JSON.stringify(event)}`);
      if (event.type === 'keyDown') tricks[event.key]?.(this);
      answer.call(this, event);
    },
    read(name) {
      return name === 'now' ? this.system.clock.now() : this[name];
    },
  });
}
