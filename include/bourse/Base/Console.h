// Standard output and standard error.
#ifndef BOURSE_BASE_CONSOLE_H
#define BOURSE_BASE_CONSOLE_H

#include <string>
#include <string_view>

namespace bourse::base {

/// Writes all of `text`, or returns false with `errno` set.
bool writeAll(int descriptor, std::string_view text);

/// A buffered descriptor that can be drained from a signal handler.
class Stream {
public:
  explicit Stream(int descriptor);

  /// These return false, with `errno` set, if the system refuses the bytes.
  bool write(std::string_view text);
  bool flush();

private:
  int descriptor;
  bool isTerminal;
  size_t used = 0;
  char buffer[1 << 14];
};

/// Adds to standard output. A failed write throws, and a closed pipe throws an
/// error with no message and status 0, which ends the program quietly.
void writeOutput(std::string_view text);
void flushOutput();

/// Writes to standard error, after any output that is still buffered.
void writeError(std::string_view text);

bool errorsHaveColour();

/// Names a second stream for `drainStreams` to look after, or none.
void setSideStream(Stream *stream);

/// Writes out what is buffered, ignoring failure. Safe in a signal handler.
void drainStreams();

} // namespace bourse::base

#endif // BOURSE_BASE_CONSOLE_H
