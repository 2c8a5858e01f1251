import { ReplayPlayer } from '#daemon/replay/player';
import { parseScript } from '#daemon/replay/script';
import { HeadlessSystem } from '#daemon/runners/headless-system';
import { Resources } from '#engine/sci/resource/resources';
import { SciEngine } from '#engine/sci/sci-engine';
import { buildGame } from '#tools/sci-compiler/build';

/** A map of file names to bytes, as an engine reads a game folder. */
export function gameFiles(files) {
  return {
    list: () => [...files.keys()],
    read: (name, offset = 0, length = Infinity) => files.get(name)?.subarray(offset, offset + length),
  };
}

export function resourcesOf(source) {
  return new Resources(gameFiles(buildGame({ 'main.sc': source })));
}

/** Starts a built game. `play` takes replay steps, and `read` the paths that `expect` does. */
export function startGame(files, { seed, onShot = () => {} } = {}) {
  const warnings = [];
  const system = new HeadlessSystem({ target: 'test', files: gameFiles(files), seed, warn: (w) => warnings.push(w) });
  const engine = new SciEngine(system);
  const player = new ReplayPlayer(engine, system, onShot);
  const play = (script) => {
    for (const { line, step } of parseScript(script)) {
      try {
        player.perform(step);
      } catch (error) {
        throw new Error(`line ${line}: ${error.message}`, { cause: error });
      }
    }
  };
  return { engine, player, warnings, play, read: (path) => engine.read(path) };
}

/** The value of the last expression of `body`, run as a game's `play` method with one temporary, `t`. */
export function evaluate(body, declarations = '', otherSources = {}) {
  const main = `(global result) (public Main 0) ${declarations}
    (class Main (method (run &tmp t) ${body}) (method (play) (= result (self run:))))`;
  const { play, read } = startGame(buildGame({ 'main.sc': main, ...otherSources }));
  play('wait 1000');
  return read('global.0');
}
