// What the stepper shows of a program at one step.
#ifndef BOURSE_STEPPER_PICTURE_H
#define BOURSE_STEPPER_PICTURE_H

#include "bourse/Base/Text.h"

#include <vector>

namespace bourse::stepper {

enum class Style : uint8_t {
  Plain,
  Faint,
  Heading,
  Current,
  Written,
  Debris,
  Breakpoint
};

struct Glyph {
  char32_t code;
  Style style = Style::Plain;
};
using Line = std::vector<Glyph>;

inline Line makeLine(std::string_view text, Style style = Style::Plain) {
  Line line;
  for (char32_t code : base::toCells(text))
    line.push_back({code, style});
  return line;
}

/// In the terminal's rows and columns.
struct Extent {
  int rows = 0, columns = 0;
};

struct Picture {
  std::string place;
  std::vector<Line> program, state;
  /// Within `program`.
  Extent cursor;
};

/// One language's part of the stepper, while its program stands still.
struct View {
  virtual ~View() = default;
  virtual Picture draw(Extent room) = 0;
  /// Puts the cursor where the program is.
  virtual void follow() = 0;
  virtual void moveCursor(int down, int right) = 0;
  virtual void toggleBreakpoint() = 0;
};

} // namespace bourse::stepper

#endif // BOURSE_STEPPER_PICTURE_H
