#include "Pacer.h"

namespace bourse::stepper {

static constexpr int32_t controlC = 3, controlD = 4;

Pacer::Pacer() : streams([this] { return askForLine(); }) {}

std::optional<base::Error> Pacer::drive(const std::function<int()> &run) {
  do {
    streams.rewind();
    step = 0;
    ending.reset();
    isLeavingRun = false;
    int status = run();
    if (!hasStopped)
      return base::Error{streams.getLatestOutput(),
                         static_cast<base::ExitStatus>(status)};
  } while (isLeavingRun && !isQuitting);
  return std::nullopt;
}

void Pacer::arrive(View &view, int depth, bool isAtBreakpoint) {
  constexpr int64_t stepsPerLook = 1 << 12;
  bool stops = pace == Pace::Replay ? step >= goal
                                    : pace == Pace::Single || isAtBreakpoint ||
                                          (pace == Pace::Over && depth <= goal);
  if (!stops && pace != Pace::Replay && step % stepsPerLook == 0 &&
      screen.isKeyWaiting()) {
    screen.waitForKey();
    stops = true;
  }
  if (stops && !isLeavingRun)
    converse(view, depth);
  if (isLeavingRun)
    throw base::Error{"", base::Success};
  ++step;
}

void Pacer::finish(View &view, const std::optional<base::Error> &error) {
  if (isLeavingRun || (error && error->status == base::WrongUsage))
    return;
  ending = "";
  if (error && !error->message.empty())
    ending = error->status == base::Success ? error->message : describe(*error);
  converse(view, 0);
}

void Pacer::show(std::string_view footer, bool isTyping) {
  std::string output = streams.getLatestOutput();
  if (ending && !ending->empty())
    output += (output.empty() || output.ends_with('\n') ? "" : "\n") + *ending;
  screen.show(
      ending ? "ended after " + base::plural(step, "step")
             : base::concat("step ", step + !isTyping, "  ", picture.place),
      picture, output, footer, isTyping);
}

void Pacer::converse(View &view, int depth) {
  hasStopped = true;
  view.follow();
  do {
    picture = view.draw(screen.getRoom());
    show("s step  n over  u back  c continue  b breakpoint  arrows move  r "
         "restart  q quit",
         false);
  } while (!obey(screen.waitForKey(), view, depth));
  if (!isLeavingRun && pace != Pace::Single)
    show("running; any key stops it", false);
}

bool Pacer::obey(int32_t key, View &view, int depth) {
  int page = screen.getRoom().rows;
  switch (key) {
  case 's':
  case ' ':
  case '\n':
  case 'n':
  case 'c':
    pace = key == 'c' ? Pace::Free : key == 'n' ? Pace::Over : Pace::Single;
    goal = depth;
    return !ending;
  case 'u':
  case Backspace:
  case 'r':
    pace = Pace::Replay;
    goal = key == 'r' ? 0 : step - 1;
    return isLeavingRun = step > 0;
  case 'q':
  case controlC:
  case HungUp:
    return isLeavingRun = isQuitting = true;
  case 'b':
    view.toggleBreakpoint();
    return false;
  default:
    view.moveCursor((key == Down) - (key == Up) +
                        page * ((key == PageDown) - (key == PageUp)),
                    (key == Right) - (key == Left));
    return false;
  }
}

std::string Pacer::askForLine() {
  for (std::u32string line; !isQuitting;) {
    show("input (Ctrl-D ends it): " + base::fromCells(line), true);
    int32_t key = screen.waitForKey();
    if (key == '\n' || key == controlD)
      return base::fromCells(line) + (key == '\n' ? "\n" : "");
    if (key == controlC || key == HungUp)
      isLeavingRun = isQuitting = true;
    else if (key == Backspace && !line.empty())
      line.pop_back();
    else if (key >= ' ')
      line += static_cast<char32_t>(key);
  }
  return "";
}

} // namespace bourse::stepper
