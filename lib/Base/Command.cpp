#include "bourse/Base/Command.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/Files.h"

#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

namespace bourse::base {

std::optional<CommandResult> runCommand(std::vector<std::string> words,
                                        std::string_view hidden) {
  std::vector<char *> variables;
  for (char **variable = environ; *variable; ++variable)
    if (hidden.empty() || !std::string_view(*variable).starts_with(hidden))
      variables.push_back(*variable);
  variables.push_back(nullptr);
  std::vector<char *> arguments(words.size() + 1);
  for (size_t i = 0; i < words.size(); ++i)
    arguments[i] = words[i].data();
  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0)
    fail({}, "cannot run ", words.front(), ": ", std::strerror(errno));
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigfillset(&signals);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK |
                                            POSIX_SPAWN_SETSIGDEF |
                                            POSIX_SPAWN_SETPGROUP);
  pid_t child = 0;
  int cause = posix_spawnp(&child, arguments.front(), &actions, &attributes,
                           arguments.data(), variables.data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  std::string output;
  char chunk[4096];
  while (ssize_t count = read(ends[0], chunk, sizeof chunk))
    if (count > 0)
      output.append(chunk, count);
    else if (errno != EINTR)
      break;
  close(ends[0]);
  if (cause == ENOENT)
    return std::nullopt;
  if (cause)
    fail({}, "cannot run ", words.front(), ": ", std::strerror(cause));
  int status = -1;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return CommandResult{status == 0, output};
}

std::vector<std::string> getOwnCommand() {
  std::string text = readFile("/proc/self/cmdline", SIZE_MAX);
  text.pop_back();
  std::vector<std::string_view> parts = split(text, '\0');
  std::vector<std::string> words(parts.begin(), parts.end());
  words.front() = getExecutablePath();
  return words;
}

std::string quoteForShell(std::string_view word) {
  std::string quoted = "'";
  for (char c : word)
    quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

} // namespace bourse::base
