import { SAMPLE_RATE } from '../audio/mixer.js';
import type { Engine } from '../system/engine.js';
import type { System } from '../system/system.js';
import { AviMovie } from './avi/avi-movie.js';
import { VideoPlayer } from './player.js';
import { Projector } from './projector.js';
import { openVideoFile } from './video-file.js';

/** The sound is mixed in blocks of 10 ms. */
const BLOCK_FRAMES = SAMPLE_RATE / 100;
const MAX_SLEEP_MS = 25;
/** Sound that is later than this is left out. */
const MAX_OWED_FRAMES = SAMPLE_RATE / 2;

/** Plays one AVI file from `system.files` to its end. Throws a `GameError` for one that it cannot play. */
export class VideoEngine implements Engine {
  readonly player: VideoPlayer;
  private readonly projector: Projector;
  private startMs: number | undefined;
  private mixedFrames = 0;

  constructor(
    private readonly system: System,
    fileName: string,
    soundLatencyMs?: number,
  ) {
    const movie = new AviMovie(openVideoFile(system.files, fileName), { warn: (message) => system.warn(message) });
    movie.decodeFrame(0);
    this.player = new VideoPlayer(system, movie, 'music', soundLatencyMs);
    this.projector = new Projector(system, movie);
  }

  step(): boolean {
    const { player, system } = this;
    if (this.startMs === undefined) {
      this.startMs = system.clock.now();
      player.start();
    }
    while (system.pollEvent());
    this.mixUntil(((system.clock.now() - this.startMs) * SAMPLE_RATE) / 1000);
    if (player.update()) {
      this.projector.draw();
      system.screen.updateScreen();
    }
    if (player.hasEnded) {
      player.stop();
      return false;
    }
    system.clock.sleep(Math.min(player.msToNextFrame, MAX_SLEEP_MS));
    return true;
  }

  private mixUntil(dueFrames: number): void {
    if (dueFrames - this.mixedFrames > MAX_OWED_FRAMES) this.mixedFrames = dueFrames;
    for (; this.mixedFrames + BLOCK_FRAMES <= dueFrames; this.mixedFrames += BLOCK_FRAMES) {
      this.system.mixer.advance(BLOCK_FRAMES);
    }
  }
}
