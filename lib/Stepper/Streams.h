// The standard streams of a program that is stepped through.
#ifndef BOURSE_STEPPER_STREAMS_H
#define BOURSE_STEPPER_STREAMS_H

#include <cstdio>
#include <functional>
#include <string>

namespace bourse::stepper {

/// While it exists, output is kept for the screen, and input for later runs.
class Streams {
public:
  /// `ask` gives a typed line, or nothing at the end of input. It is used
  /// unless input comes from a file or a pipe.
  explicit Streams(std::function<std::string()> ask);
  Streams(const Streams &) = delete;
  ~Streams();

  /// Prepares for a run from the start.
  void rewind();
  /// At least as much as a screen can show.
  std::string getLatestOutput() const;

private:
  size_t read(char *buffer, size_t size);

  std::function<std::string()> ask;
  FILE *realInput;
  int realOutput, realErrors, output;
  std::string input;
  size_t inputUsed = 0;
  bool isInputOver = false;
};

} // namespace bourse::stepper

#endif // BOURSE_STEPPER_STREAMS_H
