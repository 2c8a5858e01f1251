// What a watchdog needs and Node lacks: a timer that rings while JavaScript is stuck, and a datagram socket.
// watchdog.ts has the types.
#define NAPI_VERSION 8
#include <fcntl.h>
#include <limits.h>
#include <node_api.h>
#include <signal.h>
#include <stddef.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

namespace {

const char LAST_WORDS[] = "questbox: the main loop is frozen; exiting, to be started again\n";
volatile sig_atomic_t graceSeconds = 0;
char excuseFile[PATH_MAX];

void ring(int) {
  // A process that was only suspended gets the signal as it wakes, and needs a moment to show that it is well.
  if (graceSeconds > 0) {
    alarm(graceSeconds);
    graceSeconds = 0;
    return;
  }
  // A log that nobody reads may be the very cause, so the write has a deadline too.
  signal(SIGALRM, SIG_DFL);
  alarm(1);
  if (excuseFile[0] != '\0') creat(excuseFile, 0600);
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, LAST_WORDS, sizeof LAST_WORDS - 1);
  _exit(1);
}

napi_value postpone(napi_env env, napi_callback_info info) {
  napi_value args[2];
  size_t count = 2;
  uint32_t seconds = 0, grace = 0;
  napi_get_cb_info(env, info, &count, args, nullptr, nullptr);
  napi_get_value_uint32(env, args[0], &seconds);
  napi_get_value_uint32(env, args[1], &grace);
  struct sigaction action = {};
  action.sa_handler = ring;
  action.sa_flags = SA_RESTART | SA_NODEFER;
  sigaction(SIGALRM, &action, nullptr);
  graceSeconds = grace;
  alarm(seconds);
  return nullptr;
}

napi_value excuse(napi_env env, napi_callback_info info) {
  napi_value path;
  size_t count = 1;
  napi_get_cb_info(env, info, &count, &path, nullptr, nullptr);
  napi_get_value_string_utf8(env, path, excuseFile, sizeof excuseFile, nullptr);
  return nullptr;
}

napi_value notify(napi_env env, napi_callback_info info) {
  napi_value args[2];
  size_t count = 2, pathLength = 0, textLength = 0;
  sockaddr_un address = {};
  char text[128];
  napi_get_cb_info(env, info, &count, args, nullptr, nullptr);
  napi_get_value_string_utf8(env, args[0], address.sun_path, sizeof address.sun_path, &pathLength);
  napi_get_value_string_utf8(env, args[1], text, sizeof text, &textLength);
  address.sun_family = AF_UNIX;
  if (address.sun_path[0] == '@') address.sun_path[0] = '\0';
  const int sender = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
  sendto(sender, text, textLength, MSG_NOSIGNAL, reinterpret_cast<sockaddr *>(&address),
         offsetof(sockaddr_un, sun_path) + pathLength);
  close(sender);
  return nullptr;
}

}  // namespace

NAPI_MODULE_INIT() {
  const napi_property_descriptor functions[] = {
      {"postpone", nullptr, postpone, nullptr, nullptr, nullptr, napi_default, nullptr},
      {"excuse", nullptr, excuse, nullptr, nullptr, nullptr, napi_default, nullptr},
      {"notify", nullptr, notify, nullptr, nullptr, nullptr, napi_default, nullptr}};
  napi_define_properties(env, exports, 3, functions);
  return exports;
}
