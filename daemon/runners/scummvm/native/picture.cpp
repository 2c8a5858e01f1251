// ScummVM's surface renderer puts its whole screen into one texture. The rows that changed go to the daemon instead.
#include <string.h>

#include "bridge.h"

// Stands in for waiting for the display, which is all that slows some engines.
static const Uint64 LEAST_FRAME_MS = 8;

static SDL_Window *window;
static Uint32 format;
static int width, height;
// RGB565: what the daemon has, and room for the next picture.
static Uint8 *sent, *next;
static bool hasSent;
// Where ScummVM believes its picture to be in its window.
static SDL_Rect shownAt;

SDL_Point toWindow(int x, int y) {
  if (width == 0) return {x, y};
  return {shownAt.x + x * shownAt.w / width, shownAt.y + y * shownAt.h / height};
}

REPLACE SDL_Window *SDL_CreateWindow(const char *title, int x, int y, int w, int h, Uint32 flags) {
  if (title) report(Report::title, title, strlen(title));
  return window = ORIGINAL(SDL_CreateWindow)(title, x, y, w, h, flags);
}

REPLACE void SDL_SetWindowTitle(SDL_Window *, const char *title) {
  if (title) report(Report::title, title, strlen(title));
}

REPLACE SDL_Texture *SDL_CreateTexture(SDL_Renderer *renderer, Uint32 newFormat, int access, int w, int h) {
  SDL_Texture *texture = ORIGINAL(SDL_CreateTexture)(renderer, newFormat, access, w, h);
  if (!texture) return nullptr;
  format = newFormat;
  width = w;
  height = h;
  shownAt = {0, 0, w, h};
  sent = static_cast<Uint8 *>(SDL_realloc(sent, size_t{2} * w * h));
  next = static_cast<Uint8 *>(SDL_realloc(next, size_t{2} * w * h));
  hasSent = false;
  // In a smaller window the pointer could not reach every pixel.
  SDL_SetWindowSize(window, w, h);
  return sent && next ? texture : nullptr;
}

REPLACE int SDL_UpdateTexture(SDL_Texture *, const SDL_Rect *part, const void *pixels, int pitch) {
  if (part) return SDL_SetError("only whole pictures are passed on");
  const int rowBytes = width * 2;
  if (SDL_ConvertPixels(width, height, format, pixels, pitch, SDL_PIXELFORMAT_RGB565, next, rowBytes) < 0) return -1;
  const auto isSame = [&](int y) { return hasSent && memcmp(sent + y * rowBytes, next + y * rowBytes, rowBytes) == 0; };
  int top = 0, bottom = height;
  while (top < bottom && isSame(top)) top++;
  while (top < bottom && isSame(bottom - 1)) bottom--;
  if (top == bottom) return 0;
  report(Report::rows, next + top * rowBytes, (bottom - top) * rowBytes, width, height, top);
  Uint8 *const older = sent;
  sent = next;
  next = older;
  hasSent = true;
  return 0;
}

REPLACE int SDL_RenderClear(SDL_Renderer *) { return 0; }

REPLACE int SDL_RenderCopy(SDL_Renderer *, SDL_Texture *, const SDL_Rect *, const SDL_Rect *area) {
  if (area) shownAt = *area;
  return 0;
}

REPLACE void SDL_RenderPresent(SDL_Renderer *) {
  static Uint64 presentedAt;
  const Uint64 since = SDL_GetTicks64() - presentedAt;
  if (since < LEAST_FRAME_MS) SDL_Delay(LEAST_FRAME_MS - since);
  presentedAt = SDL_GetTicks64();
}
