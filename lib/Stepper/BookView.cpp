#include "BookView.h"

namespace bourse::stepper {

using namespace base;

int64_t BookView::choose(rt::Exchange &running, int64_t scheduled) {
  exchange = &running;
  int64_t step = pacer.step;
  next = step < std::ssize(choices) ? choices[step] : scheduled;
  bool isReplay = pacer.isReplaying();
  pacer.arrive(*this, 0, breakpoints.contains(next));
  if (!isReplay) {
    choices.resize(step);
    choices.push_back(static_cast<int32_t>(next));
  }
  return next;
}

void BookView::atEnd(rt::Exchange &ended, const std::optional<Error> &error) {
  exchange = &ended;
  next = -1;
  pacer.finish(*this, error);
}

bool BookView::isActive(int64_t block) const {
  return next >= 0 && exchange->scheduler.findActive(block) == block;
}

void BookView::follow() { cursor = next >= 0 ? next : cursor; }

void BookView::moveCursor(int down, int right) {
  cursor = std::max<int64_t>(
      std::min(cursor + down, exchange->countBlocks() - 1), 0);
  if (isActive(cursor))
    next = cursor;
  if (firstBook + right < exchange->books.size())
    firstBook += right;
}

void BookView::toggleBreakpoint() {
  if (!breakpoints.erase(cursor))
    breakpoints.insert(cursor);
}

std::string BookView::spell(int64_t block) const {
  auto bits = static_cast<uint64_t>(exchange->getSite(block));
  size_t skipped = (bits & siteFieldMask) - 1;
  std::u32string text;
  for (size_t line = (bits >> siteFieldBits & siteFieldMask) - 1;
       line < lines.size() && text.size() < 300 && text.find('}') == text.npos;
       ++line, skipped = 0) {
    std::u32string cells =
        toCells(lines[line].substr(0, lines[line].find("//")));
    text += toCells(trim(fromCells(cells.erase(0, skipped)))) + U' ';
  }
  return fromCells(text.substr(0, std::min(text.find('}'), text.size()) + 1));
}

Picture BookView::draw(Extent room) {
  Picture picture;
  top = std::clamp<int64_t>(top, cursor - room.rows + 1, cursor);
  for (int64_t block = top;
       block < std::min(top + room.rows, exchange->countBlocks()); ++block) {
    Line line = breakpoints.contains(block) ? makeLine("*", Style::Breakpoint)
                                            : makeLine(" ");
    std::ranges::copy(makeLine(concat(block == next     ? "> "
                                      : isActive(block) ? "+ "
                                                        : "  ",
                                      block + 1, ' ', spell(block)),
                               block == next     ? Style::Current
                               : isActive(block) ? Style::Plain
                                                 : Style::Faint),
                      std::back_inserter(line));
    picture.program.push_back(std::move(line));
  }
  picture.cursor.rows = static_cast<int>(cursor - top);
  if (next >= 0)
    picture.place =
        concat(describe(exchange->getSite(next)), "  block ", next + 1);
  for (size_t book = firstBook;
       book < exchange->books.size() && std::ssize(picture.state) < room.rows;
       ++book) {
    std::string text = exchange->books[book].format();
    for (std::string_view line : split(trim(text), '\n'))
      picture.state.push_back(makeLine(
          line, line.starts_with("LAST") ? Style::Heading : Style::Plain));
  }
  return picture;
}

} // namespace bourse::stepper
