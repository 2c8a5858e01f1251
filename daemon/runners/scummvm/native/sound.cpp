// A sound device that plays to the daemon, in the format of engine/audio/mixer.ts.
#include <string.h>

#include "bridge.h"

static const int SAMPLE_RATE = 48000, CHANNELS = 2, BLOCK_MS = 20, BLOCK_FRAMES = SAMPLE_RATE * BLOCK_MS / 1000;
// After this much silence nothing is sent, so that the daemon can close its device.
static const int MOST_SILENT_BLOCKS = 1000 / BLOCK_MS;
// Sound that is later than this is not made up for.
static const Uint64 MOST_LATE_MS = 200;

static SDL_AudioSpec device;
static SDL_Thread *thread;
static SDL_atomic_t isOpen, isPlaying;

static int play(void *) {
  static const Uint8 silence[BLOCK_FRAMES * CHANNELS * sizeof(Sint16)] = {};
  alignas(16) static Uint8 block[sizeof silence];
  int silentBlocks = MOST_SILENT_BLOCKS;
  for (Uint64 due = SDL_GetTicks64(); SDL_AtomicGet(&isOpen); due += BLOCK_MS) {
    const Uint64 now = SDL_GetTicks64();
    if (now < due) SDL_Delay(due - now);
    else if (now - due > MOST_LATE_MS) due = now;
    if (!SDL_AtomicGet(&isPlaying) || isClockStopped()) continue;
    memset(block, 0, sizeof block);
    device.callback(device.userdata, block, sizeof block);
    if (memcmp(block, silence, sizeof block) != 0) silentBlocks = 0;
    else if (silentBlocks < MOST_SILENT_BLOCKS) silentBlocks++;
    if (silentBlocks < MOST_SILENT_BLOCKS) report(Report::sound, block, sizeof block);
  }
  return 0;
}

REPLACE int SDL_OpenAudio(SDL_AudioSpec *desired, SDL_AudioSpec *obtained) {
  if (thread || !obtained) return SDL_SetError("the daemon's device opens once, and in its own format");
  device = *desired;
  device.freq = SAMPLE_RATE;
  device.format = AUDIO_S16SYS;
  device.channels = CHANNELS;
  device.samples = BLOCK_FRAMES;
  device.silence = 0;
  device.size = BLOCK_FRAMES * CHANNELS * sizeof(Sint16);
  *obtained = device;
  SDL_AtomicSet(&isOpen, 1);
  thread = SDL_CreateThread(play, "sound", nullptr);
  return thread ? 0 : -1;
}

REPLACE void SDL_PauseAudio(int paused) { SDL_AtomicSet(&isPlaying, !paused); }

REPLACE void SDL_CloseAudio() {
  SDL_AtomicSet(&isOpen, 0);
  SDL_AtomicSet(&isPlaying, 0);
  SDL_WaitThread(thread, nullptr);
  thread = nullptr;
}
