// ScummVM's only clock. It stands still during a pause, so that no timer fires and no cutscene is skipped.
#include "bridge.h"

static SDL_SpinLock lock;
static bool stopped;
static Uint32 stoppedAt, offset;

static Uint32 realTicks() { return ORIGINAL(SDL_GetTicks)(); }

REPLACE Uint32 SDL_GetTicks() {
  SDL_AtomicLock(&lock);
  const Uint32 ticks = (stopped ? stoppedAt : realTicks()) + offset;
  SDL_AtomicUnlock(&lock);
  return ticks;
}

void stopClock(bool stop) {
  SDL_AtomicLock(&lock);
  if (stop && !stopped) stoppedAt = realTicks();
  if (!stop && stopped) offset -= realTicks() - stoppedAt;
  stopped = stop;
  SDL_AtomicUnlock(&lock);
}

bool isClockStopped() {
  SDL_AtomicLock(&lock);
  const bool result = stopped;
  SDL_AtomicUnlock(&lock);
  return result;
}

void skipTime(Uint32 milliseconds) {
  SDL_AtomicLock(&lock);
  offset += milliseconds;
  SDL_AtomicUnlock(&lock);
}
