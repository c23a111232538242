#include "Screen.h"

#include "bourse/Base/Error.h"

#include <algorithm>
#include <clocale>
#include <cwchar>
#include <dlfcn.h>
#include <langinfo.h>
#include <poll.h>

#define NCURSES_NOMACROS
#define NCURSES_WIDECHAR 1
#include <curses.h>

namespace bourse::stepper {

#define BOURSE_CURSES_FUNCTIONS(EACH)                                          \
  EACH(endwin)                                                                 \
  EACH(getmaxx)                                                                \
  EACH(getmaxy)                                                                \
  EACH(init_pair)                                                              \
  EACH(keypad)                                                                 \
  EACH(newterm)                                                                \
  EACH(noecho)                                                                 \
  EACH(raw)                                                                    \
  EACH(start_color)                                                            \
  EACH(use_default_colors)                                                     \
  EACH(waddnwstr)                                                              \
  EACH(wattr_set)                                                              \
  EACH(werase)                                                                 \
  EACH(wget_wch)                                                               \
  EACH(wmove)                                                                  \
  EACH(wrefresh)

namespace {
struct Curses {
  // NOLINTNEXTLINE(bugprone-macro-parentheses): it declares the name.
#define DECLARE(name) decltype(&::name) name;
  // NOLINTNEXTLINE(readability-identifier-naming): the library names them.
  BOURSE_CURSES_FUNCTIONS(DECLARE)
#undef DECLARE
  WINDOW *window;
} curses;

struct Look {
  attr_t attributes;
  short colour = -1;
};
} // namespace

/// By style. Each differs from the others also without colours.
static constexpr Look looks[] = {{A_NORMAL},
                                 {A_DIM},
                                 {A_BOLD},
                                 {A_REVERSE},
                                 {A_BOLD, COLOR_GREEN},
                                 {A_UNDERLINE, COLOR_RED},
                                 {A_REVERSE | A_UNDERLINE, COLOR_MAGENTA}};

static bool isPrintable(char32_t code) {
  return wcwidth(static_cast<wchar_t>(code)) > 0;
}

int measureWidth(char32_t code) {
  return isPrintable(code) ? wcwidth(static_cast<wchar_t>(code)) : 1;
}

Screen::Screen() : terminal(std::fopen("/dev/tty", "r+e")) {
  if (!terminal)
    base::fail({}, "the stepper needs a terminal; without one, use --trace");
  void *library = dlopen("libncursesw.so.6", RTLD_NOW);
  if (!library)
    base::fail(
        {}, "the stepper needs the library ncurses, which cannot be loaded: ",
        dlerror());
#define LOAD(name)                                                             \
  curses.name = reinterpret_cast<decltype(&::name)>(dlsym(library, #name));
  BOURSE_CURSES_FUNCTIONS(LOAD)
#undef LOAD
  if (!std::setlocale(LC_CTYPE, "") ||
      nl_langinfo(CODESET) != std::string_view("UTF-8"))
    std::setlocale(LC_CTYPE, "C.UTF-8");
  if (!curses.newterm(nullptr, terminal, terminal))
    base::fail({}, "the stepper does not know this kind of terminal; set TERM");
  curses.window = *static_cast<WINDOW **>(dlsym(library, "stdscr"));
  curses.raw();
  curses.noecho();
  curses.keypad(curses.window, true);
  curses.start_color();
  curses.use_default_colors();
  for (size_t style = 1; style < std::size(looks); ++style)
    curses.init_pair(static_cast<short>(style), looks[style].colour, -1);
}

Screen::~Screen() { curses.endwin(); }

static Extent getExtent() {
  return {curses.getmaxy(curses.window), curses.getmaxx(curses.window)};
}

Extent Screen::getRoom() const {
  auto [rows, columns] = getExtent();
  return {std::max(rows - 3 - rows / 5, 1),
          std::max(columns - std::min(columns / 3, 48) - 1, 1)};
}

/// Gives the column after it.
static int put(const Line &line, int row, int column, int end) {
  curses.wmove(curses.window, row, column);
  for (auto [code, style] : line) {
    if (column + measureWidth(code) > end)
      break;
    column += measureWidth(code);
    auto shown = static_cast<wchar_t>(isPrintable(code) ? code : U'·');
    auto index = static_cast<short>(style);
    curses.wattr_set(curses.window, looks[index].attributes, index, nullptr);
    curses.waddnwstr(curses.window, &shown, 1);
  }
  return column;
}

/// The last `rows` rows of `text`, wrapped.
static std::vector<Line> wrapEnd(std::string_view text, Extent room) {
  std::vector<Line> lines(1);
  int used = 0;
  for (Glyph glyph :
       makeLine(text.substr(0, text.size() - text.ends_with('\n')))) {
    if (glyph.code == '\n' ||
        (used += measureWidth(glyph.code)) > room.columns) {
      lines.emplace_back();
      used = glyph.code == '\n' ? 0 : measureWidth(glyph.code);
    }
    if (glyph.code != '\n')
      lines.back().push_back(glyph);
  }
  lines.erase(lines.begin(),
              lines.end() -
                  std::clamp<int64_t>(room.rows, 0, std::ssize(lines)));
  return lines;
}

void Screen::show(std::string_view header, const Picture &picture,
                  std::string_view output, std::string_view footer,
                  bool isTyping) const {
  auto [rows, columns] = getExtent();
  Extent room = getRoom();
  curses.werase(curses.window);
  put(makeLine(header, Style::Heading), 0, 0, columns);
  for (int row = 0; row < room.rows; ++row) {
    if (row < std::ssize(picture.program))
      put(picture.program[row], row + 1, 0, room.columns);
    put(makeLine("│", Style::Faint), row + 1, room.columns, columns);
    if (row < std::ssize(picture.state))
      put(picture.state[row], row + 1, room.columns + 2, columns);
  }
  int row = room.rows + 1;
  put(Line(columns, {U'─', Style::Faint}), row, 0, columns);
  put(makeLine(" output ", Style::Faint), row, 1, columns);
  for (const Line &line : wrapEnd(output, {rows - row - 2, columns}))
    put(line, ++row, 0, columns);
  int end = put(makeLine(footer, isTyping ? Style::Heading : Style::Faint),
                rows - 1, 0, columns - 1);
  curses.wmove(curses.window, isTyping ? rows - 1 : picture.cursor.rows + 1,
               isTyping ? end : picture.cursor.columns);
  curses.wrefresh(curses.window);
}

int32_t Screen::waitForKey() const {
  static constexpr std::pair<wint_t, int32_t> keys[] = {
      {KEY_UP, Up},
      {KEY_DOWN, Down},
      {KEY_LEFT, Left},
      {KEY_RIGHT, Right},
      {KEY_PPAGE, PageUp},
      {KEY_NPAGE, PageDown},
      {KEY_BACKSPACE, Backspace},
      {KEY_ENTER, '\n'}};
  wint_t code = 0;
  errno = 0;
  int kind = curses.wget_wch(curses.window, &code);
  if (kind == ERR)
    return errno == EINTR || errno == EILSEQ ? Resized : HungUp;
  if (kind == OK)
    return code == 0x7F || code == '\b' ? Backspace
                                        : static_cast<int32_t>(code);
  const auto *found =
      std::ranges::find(keys, code, &std::pair<wint_t, int32_t>::first);
  return found == std::end(keys) ? Resized : found->second;
}

bool Screen::isKeyWaiting() const {
  pollfd request{fileno(terminal), POLLIN};
  return poll(&request, 1, 0) > 0;
}

} // namespace bourse::stepper
