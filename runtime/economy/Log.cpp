#include "runtime/economy/Log.h"

#include "bourse/Base/Error.h"

#include <cstring>
#include <fcntl.h>
#include <unistd.h>

namespace bourse::rt {

Log::Log(std::string path) : path(std::move(path)) {
  if (this->path.empty())
    return;
  descriptor =
      open(this->path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (descriptor < 0) {
    giveUp();
    return;
  }
  stream = std::make_unique<Stream>(descriptor);
  setSideStream(stream.get());
}

Log::~Log() { close(); }

void Log::close() {
  setSideStream(nullptr);
  stream.reset();
  if (descriptor >= 0)
    ::close(std::exchange(descriptor, -1));
}

void Log::giveUp() {
  std::string cause = std::strerror(errno);
  close();
  report(path, "warning",
         concat("cannot write the log: ", cause,
                "; --log FILE moves it and --no-log turns it off"));
}

void Log::add(std::string_view kind, std::string_view text) {
  if (stream && !stream->write(concat(kind, ": ", text, '\n')))
    giveUp();
}

void Log::flush() {
  if (stream && !stream->flush())
    giveUp();
}

} // namespace bourse::rt
