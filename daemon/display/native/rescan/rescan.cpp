// Lets SDL follow sound devices that come and go, which @kmamal/sdl does not. sdl-audio.ts has the types.
#define NAPI_VERSION 8
#include <SDL.h>
#include <dlfcn.h>
#include <node_api.h>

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
  napi_value argument, result;
  size_t count = 1;
  uint32_t device = 0;
  napi_get_cb_info(env, info, &count, &argument, nullptr, nullptr);
  napi_get_value_uint32(env, argument, &device);
  napi_get_boolean(env, SDL_GetAudioDeviceStatus(device) == SDL_AUDIO_STOPPED, &result);
  return result;
}

}  // namespace

NAPI_MODULE_INIT() {
  const napi_property_descriptor functions[] = {
      {"restart", nullptr, restart, nullptr, nullptr, nullptr, napi_default, nullptr},
      {"isGone", nullptr, isGone, nullptr, nullptr, nullptr, napi_default, nullptr}};
  napi_define_properties(env, exports, 2, functions);
  return exports;
}
