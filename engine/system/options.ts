/** What the operator has chosen for a game. None of it changes what the game does. */
export interface EngineOptions {
  /** The SoundFont that plays General MIDI in place of AdLib. `read` throws when the file is missing or too large. */
  soundFont?: { name: string; read(): Uint8Array };
}
