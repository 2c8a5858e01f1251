// Lets SDL follow sound devices that come and go, which @kmamal/sdl does not. sdl-audio.ts has the types.
#include <SDL.h>
#include <dlfcn.h>

#include "../call.h"

namespace {

using AlsaHandler = void (*)(const char *, int, const char *, int, const char *, ...);

// ALSA prints some ten lines at each failed try. SDL's error has the cause.
void quietenAlsa() {
  static void *const alsa = dlopen("libasound.so.2", RTLD_LAZY);
  void *setHandler = alsa ? dlsym(alsa, "snd_lib_error_set_handler") : nullptr;
  struct Quiet {
    static void ignore(const char *, int, const char *, int, const char *, ...) {}
  };
  if (setHandler) reinterpret_cast<int (*)(AlsaHandler)>(setHandler)(Quiet::ignore);
}

napi_value restart(napi_env env, napi_callback_info) {
  quietenAlsa();
  if (SDL_WasInit(SDL_INIT_AUDIO)) SDL_QuitSubSystem(SDL_INIT_AUDIO);
  SDL_FlushEvents(SDL_AUDIODEVICEADDED, SDL_AUDIODEVICEREMOVED);
  if (SDL_InitSubSystem(SDL_INIT_AUDIO) < 0) napi_throw_error(env, nullptr, SDL_GetError());
  // The binding takes an error that is left over for one of its own.
  SDL_ClearError();
  return nullptr;
}

napi_value isGone(napi_env env, napi_callback_info info) {
  napi_value result = nullptr;
  napi_get_boolean(env, SDL_GetAudioDeviceStatus(Call(env, info).integer(0)) == SDL_AUDIO_STOPPED, &result);
  return result;
}

}  // namespace

NAPI_MODULE_INIT() { return exportAll(env, exports, {{"restart", restart}, {"isGone", isGone}}); }
