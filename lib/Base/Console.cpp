#include "bourse/Base/Console.h"

#include "bourse/Base/Error.h"

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <unistd.h>
#include <utility>

namespace bourse::base {

bool writeAll(int descriptor, std::string_view text) {
  while (!text.empty()) {
    ssize_t written = ::write(descriptor, text.data(), text.size());
    if (written < 0 && errno != EINTR)
      return false;
    if (written > 0)
      text.remove_prefix(written);
  }
  return true;
}

Stream::Stream(int descriptor)
    : descriptor(descriptor), isTerminal(isatty(descriptor)) {}

bool Stream::write(std::string_view text) {
  if (text.size() > sizeof buffer - used) {
    if (!flush())
      return false;
    if (text.size() > sizeof buffer)
      return writeAll(descriptor, text);
  }
  std::ranges::copy(text, buffer + used);
  used += text.size();
  return !isTerminal || flush();
}

bool Stream::flush() {
  return used == 0 || writeAll(descriptor, {buffer, std::exchange(used, 0)});
}

static Stream output(STDOUT_FILENO);
static Stream *sideStream = nullptr;

static void check(bool written) {
  if (written)
    return;
  if (errno == EPIPE)
    throw Error{"", Success};
  fail({}, "cannot write the output: ", std::strerror(errno));
}

void writeOutput(std::string_view text) { check(output.write(text)); }
void flushOutput() { check(output.flush()); }

void writeError(std::string_view text) {
  flushOutput();
  writeAll(STDERR_FILENO, text);
}

bool errorsHaveColour() {
  const char *terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) && !std::getenv("NO_COLOR") && terminal &&
         std::string_view(terminal) != "dumb";
}

void setSideStream(Stream *stream) { sideStream = stream; }

void drainStreams() {
  output.flush();
  if (sideStream)
    sideStream->flush();
}

} // namespace bourse::base
