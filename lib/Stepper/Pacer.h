// Decides at which steps the program stops, and takes the keys there.
#ifndef BOURSE_STEPPER_PACER_H
#define BOURSE_STEPPER_PACER_H

#include "Screen.h"
#include "Streams.h"

#include "bourse/Base/Error.h"

namespace bourse::stepper {

class Pacer {
public:
  Pacer();

  /// Runs the program, and again after each step back, until the user quits.
  /// Gives what it has said, if it has ended without a step.
  std::optional<base::Error> drive(const std::function<int()> &run);

  /// Comes before each step, with the calls under way. It throws to end the
  /// run.
  void arrive(View &view, int depth, bool isAtBreakpoint);
  void finish(View &view, const std::optional<base::Error> &error);

  /// Whether the program is only on its way back to where it has been.
  bool isReplaying() const { return pace == Pace::Replay && step < goal; }
  /// The steps that this run has taken.
  int64_t step = 0;

private:
  enum class Pace : uint8_t { Replay, Single, Over, Free };

  void converse(View &view, int depth);
  /// Gives whether the program should go on.
  bool obey(int32_t key, View &view, int depth);
  void show(std::string_view footer, bool isTyping);
  std::string askForLine();

  Screen screen;
  Streams streams;
  Picture picture;
  Pace pace = Pace::Replay;
  /// The step to replay to, or the depth to come back to.
  int64_t goal = 0;
  /// How the program has ended, once it has.
  std::optional<std::string> ending;
  bool hasStopped = false, isLeavingRun = false, isQuitting = false;
};

} // namespace bourse::stepper

#endif // BOURSE_STEPPER_PACER_H
