// The terminal, through ncurses, which is loaded only for this.
#ifndef BOURSE_STEPPER_SCREEN_H
#define BOURSE_STEPPER_SCREEN_H

#include "Picture.h"

#include <cstdio>
#include <optional>

namespace bourse::stepper {

/// A character, or one of these.
enum Key : int32_t {
  Up = -16,
  Down,
  Left,
  Right,
  PageUp,
  PageDown,
  Backspace,
  Resized,
  HungUp
};

/// The columns that `Screen` gives a character.
int measureWidth(char32_t code);

/// It uses the controlling terminal, so that the standard streams are free.
class Screen {
public:
  Screen();
  Screen(const Screen &) = delete;
  ~Screen();

  /// For `Picture::program`.
  Extent getRoom() const;
  /// While the user types, the cursor stands at the end of `footer`.
  void show(std::string_view header, const Picture &picture,
            std::string_view output, std::string_view footer,
            bool isTyping = false) const;
  int32_t waitForKey() const;
  bool isKeyWaiting() const;

private:
  FILE *terminal = nullptr;
};

} // namespace bourse::stepper

#endif // BOURSE_STEPPER_SCREEN_H
