// Shows Markont's blocks and books, and lets the user pick the next block.
#ifndef BOURSE_STEPPER_BOOKVIEW_H
#define BOURSE_STEPPER_BOOKVIEW_H

#include "Pacer.h"

#include "runtime/book/BookOnlooker.h"

#include <set>

namespace bourse::stepper {

class BookView final : public View, public rt::BookOnlooker {
public:
  BookView(Pacer &pacer, std::string_view source)
      : pacer(pacer), lines(base::split(source, '\n')) {}

  int64_t choose(rt::Exchange &running, int64_t scheduled) override;
  void atEnd(rt::Exchange &ended,
             const std::optional<base::Error> &error) override;

  Picture draw(Extent room) override;
  void follow() override;
  void moveCursor(int down, int right) override;
  void toggleBreakpoint() override;

private:
  bool isActive(int64_t block) const;
  /// Its source, on one line.
  std::string spell(int64_t block) const;

  Pacer &pacer;
  std::vector<std::string_view> lines;
  rt::Exchange *exchange = nullptr;
  /// `next` is -1 at the end.
  int64_t next = 0, cursor = 0, top = 0;
  size_t firstBook = 0;
  /// The block of each step so far, for a replay.
  std::vector<int32_t> choices;
  std::set<int64_t> breakpoints;
};

} // namespace bourse::stepper

#endif // BOURSE_STEPPER_BOOKVIEW_H
