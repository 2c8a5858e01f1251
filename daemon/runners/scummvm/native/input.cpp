// Obeys the daemon whenever ScummVM asks for an event, and hands its input on at the pace of a hand.
#include <string.h>

#include "bridge.h"

static const Uint32 ALIVE_EVERY_MS = 250;
// Many engines look at the keys and buttons once a frame. They would miss a tap, or all but one letter of a word.
static const Uint32 KEY_MS = 15, BUTTON_MS = 50, HOVER_MS = 30;
static const unsigned QUEUE_LENGTH = 4096;

static Command queue[QUEUE_LENGTH];
static unsigned taken, added;
static Uint32 nextInputAt, nextButtonAt;

static void enqueue(const Command &command) {
  Command &last = queue[(added - 1) % QUEUE_LENGTH];
  if (added != taken && last.order == Order::pointerMove && command.order == Order::pointerMove) last = command;
  else if (added - taken < QUEUE_LENGTH) queue[added++ % QUEUE_LENGTH] = command;
}

// Does not return during a pause.
static void obey() {
  for (Command command; receive(command, isClockStopped());) {
    if (command.order == Order::pause || command.order == Order::resume) stopClock(command.order == Order::pause);
    else if (command.order == Order::skipTime) skipTime(command.code);
    else enqueue(command);
  }
}

static void pushKey(const Command &command) {
  static Sint32 held;
  const bool down = command.order == Order::keyDown;
  SDL_Event event = {};
  event.type = down ? SDL_KEYDOWN : SDL_KEYUP;
  event.key.state = down ? SDL_PRESSED : SDL_RELEASED;
  event.key.repeat = down && held == command.code;
  event.key.keysym = {SDL_GetScancodeFromKey(command.code), command.code, static_cast<Uint16>(command.modifiers), 0};
  held = down ? command.code : 0;
  SDL_PushEvent(&event);
  if (!down || !command.text[0]) return;
  event = {};
  event.type = SDL_TEXTINPUT;
  memcpy(event.text.text, command.text, sizeof command.text);
  SDL_PushEvent(&event);
}

static void pushPointer(const Command &command) {
  static SDL_Point last;
  const SDL_Point at = toWindow(command.x, command.y);
  SDL_Event event = {};
  if (command.order == Order::pointerMove) {
    event.motion = {SDL_MOUSEMOTION, 0, 0, 0, 0, at.x, at.y, at.x - last.x, at.y - last.y};
  } else {
    const bool down = command.order == Order::buttonDown;
    const Uint32 type = down ? SDL_MOUSEBUTTONDOWN : SDL_MOUSEBUTTONUP;
    event.button = {type, 0, 0, 0, static_cast<Uint8>(command.code), down, 1, 0, at.x, at.y};
  }
  last = at;
  SDL_PushEvent(&event);
}

// One at a time, because ScummVM reads the modifiers when it handles a key and not from the event.
static bool pushNext(Uint32 now) {
  const Command &command = queue[taken % QUEUE_LENGTH];
  if (taken == added || !SDL_TICKS_PASSED(now, nextInputAt)) return false;
  if (command.order == Order::buttonDown && !SDL_TICKS_PASSED(now, nextButtonAt)) return false;
  const bool isKey = command.order == Order::keyDown || command.order == Order::keyUp;
  if (command.order == Order::pointerMove) {
    nextButtonAt = now + HOVER_MS;
  } else {
    nextInputAt = now + (isKey ? KEY_MS : BUTTON_MS);
    SDL_SetModState(static_cast<SDL_Keymod>(command.modifiers));
  }
  (isKey ? pushKey : pushPointer)(command);
  taken++;
  return true;
}

REPLACE int SDL_PollEvent(SDL_Event *event) {
  static Uint32 aliveAt;
  obey();
  const Uint32 now = SDL_GetTicks();
  if (now - aliveAt >= ALIVE_EVERY_MS) {
    aliveAt = now;
    report(Report::alive);
  }
  return ORIGINAL(SDL_PollEvent)(event) || (pushNext(now) && ORIGINAL(SDL_PollEvent)(event));
}
