// A library that is preloaded into ScummVM and stands in for parts of SDL2, so that ScummVM's pictures and sound go to
// the daemon and its input comes from there. ../bridge-messages.ts is the other end, and describes the messages.
#pragma once
#include <SDL.h>
#include <dlfcn.h>

#define REPLACE extern "C" __attribute__((visibility("default")))
// SDL's own function, of a name that is replaced here.
#define ORIGINAL(name) \
  ([] { static const auto function = reinterpret_cast<decltype(&name)>(dlsym(RTLD_NEXT, #name)); return function; }())

enum class Report : Sint32 { rows = 1, sound, title, alive };
enum class Order : Sint32 { keyDown = 1, keyUp, pointerMove, buttonDown, buttonUp, pause, resume, skipTime };

struct Command {
  Order order;
  Sint32 x, y, code, modifiers;
  char text[8];
};

// link.cpp
void report(Report kind, const void *data = nullptr, int length = 0, int width = 0, int height = 0, int top = 0);
bool receive(Command &command, bool wait);

// clock.cpp
void stopClock(bool stopped);
bool isClockStopped();
void skipTime(Uint32 milliseconds);

// picture.cpp
SDL_Point toWindow(int x, int y);
