#include "Streams.h"

#include "bourse/Base/Console.h"
#include "bourse/Base/Error.h"

#include <cstring>
#include <stdio_ext.h>
#include <sys/mman.h>
#include <unistd.h>
#include <utility>

namespace bourse::stepper {

Streams::Streams(std::function<std::string()> ask)
    : ask(std::move(ask)), realInput(stdin), realOutput(dup(STDOUT_FILENO)),
      realErrors(dup(STDERR_FILENO)), output(memfd_create("output", 0)) {
  if (output < 0)
    base::fail({}, "cannot keep the program's output: ", std::strerror(errno));
  auto readCookie = [](void *self, char *buffer, size_t size) {
    return static_cast<ssize_t>(
        static_cast<Streams *>(self)->read(buffer, size));
  };
  stdin = fopencookie(this, "r", {.read = readCookie});
  dup2(output, STDOUT_FILENO);
  dup2(output, STDERR_FILENO);
}

Streams::~Streams() {
  base::drainStreams();
  std::fclose(std::exchange(stdin, realInput));
  dup2(realOutput, STDOUT_FILENO);
  dup2(realErrors, STDERR_FILENO);
  for (int descriptor : {realOutput, realErrors, output})
    close(descriptor);
}

void Streams::rewind() {
  base::flushOutput();
  if (ftruncate(output, 0) != 0 || lseek(output, 0, SEEK_SET) != 0)
    base::fail({}, "cannot clear the program's output: ", std::strerror(errno));
  __fpurge(stdin);
  std::clearerr(stdin);
  inputUsed = 0;
}

std::string Streams::getLatestOutput() const {
  base::drainStreams();
  off_t end = lseek(output, 0, SEEK_CUR);
  std::string text(std::min<off_t>(end, 1 << 15), ' ');
  text.resize(std::max<ssize_t>(
      pread(output, text.data(), text.size(), end - std::ssize(text)), 0));
  // A cut may have split a character.
  while (!text.empty() && (text.front() & 0xC0) == 0x80)
    text.erase(0, 1);
  return text;
}

size_t Streams::read(char *buffer, size_t size) {
  if (inputUsed == input.size() && !isInputOver) {
    if (isatty(STDIN_FILENO))
      input += ask();
    else
      input.append(buffer,
                   std::max<ssize_t>(::read(STDIN_FILENO, buffer, size), 0));
    isInputOver = inputUsed == input.size();
  }
  size_t count = input.copy(buffer, size, inputUsed);
  inputUsed += count;
  return count;
}

} // namespace bourse::stepper
