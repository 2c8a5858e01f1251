import type { Game } from '../game.js';
import type { Part } from '../part.js';
import { Graphics, type GraphicsState } from './graphics.js';

export function createGraphics({ system, resources, dialect }: Game): Graphics {
  return new Graphics(system.screen, resources, dialect);
}

/** Called whenever game time has passed, before the screen is updated. */
export function advanceGraphics(game: Game): void {
  void game;
}

export const graphicsPart: Part<GraphicsState, GraphicsState> = {
  save: ({ graphics }) => graphics.save(),
  load: ({ graphics }, state) => graphics.load(state),
  fromVersion1: (old) => old,
  handOver(last, { graphics }, restored) {
    if (restored) graphics.resetScene();
    graphics.display.load(last.graphics.display.save());
  },
};
