#include "bourse/Backtest/Prices/Containers/CellGrid.h"

#include "bourse/Base/Numbers.h"
#include "bourse/Base/Time.h"

#include <cmath>

namespace bourse::backtest {

static constexpr size_t maxRows = 1 << 20, maxColumns = 1 << 14;

/// Only the first section counts, without its quotes, colours and currencies. A
/// place for a digit makes it a number, whatever letters stand beside that.
static Display readFormat(std::string_view code) {
  std::string plain;
  for (size_t at = 0; at < code.size() && code[at] != ';'; ++at)
    if (char c = code[at]; c == '"' || c == '[') {
      size_t end = std::min(code.find(c == '"' ? c : ']', at + 1), code.size());
      std::string inner = toLower(code.substr(at + 1, end - at - 1));
      if (c == '[' && inner.find_first_not_of("hms") == inner.npos)
        plain += inner;
      at = end;
    } else if (c == '\\' || c == '_' || c == '*') {
      ++at;
    } else {
      plain += isLetter(c) ? static_cast<char>(c | 32) : c;
    }
  size_t fraction = plain.find("s.0");
  if (plain.find_first_of("dyhms") == plain.npos ||
      plain.find("general") != plain.npos ||
      plain.find_first_of("0#?") < fraction)
    return Display::Number;
  return fraction == plain.npos ? Display::Time : Display::FineTime;
}

void NumberFormats::define(size_t id, std::string_view code) {
  custom.emplace(id, readFormat(code));
}

static Display getBuiltIn(size_t id) {
  bool isTime = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || id == 45 ||
                id == 46 || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
  return id == 47 ? Display::FineTime
         : isTime ? Display::Time
                  : Display::Number;
}

std::string NumberFormats::spell(double number, size_t style) const {
  using namespace std::chrono;
  size_t id = style < styles.size() ? styles[style] : 0;
  Display display = custom.contains(id) ? custom.at(id) : getBuiltIn(id);
  if (display == Display::Number || !(std::fabs(number) <= 1e6))
    return formatShortest(number);
  milliseconds sinceStart = display == Display::Time
                                ? seconds(std::llround(number * 86400))
                                : milliseconds(std::llround(number * 86400000));
  Time time =
      sys_days(startsIn1904 ? 1904y / 1 / 1 : 1899y / 12 / 30) + sinceStart;
  bool isClock = number >= 0 && number < 1;
  std::string text =
      formatTime(floor<seconds>(time), isClock || time != getDay(time));
  if (int64_t rest = sinceStart.count() % 1000; rest > 0)
    text += '.' + concat(1000 + rest).substr(1);
  return isClock ? text.substr(text.find(' ') + 1) : text;
}

void CellGrid::set(size_t row, size_t column, std::string text) {
  if (text.empty() || row >= maxRows || column >= maxColumns)
    return;
  std::vector<std::string> &cells = rows[row];
  size_t added = column + 1 - std::min(column + 1, cells.size());
  allowance.spend(path, text.size() + (added > 1 ? added * sizeof text : 1));
  cells.resize(cells.size() + added);
  cells[column] = std::move(text);
  width = std::max(width, column + 1);
}

void CellGrid::noteBareFormula(size_t row, size_t column) {
  if (row < maxRows && column < maxColumns)
    bareFormulas[static_cast<int>(column)].push_back(row + 1);
}

/// A title across the page stays one cell, or it would pass for a header.
void CellGrid::spread(Range range) {
  auto first = rows.find(range.top);
  if (first == rows.end() || range.left >= first->second.size())
    return;
  std::string text = first->second[range.left];
  if (text.empty() || (first->second.size() == 1 && range.right > 0))
    return;
  for (auto row = first; row != rows.end() && row->first <= range.bottom; ++row)
    for (size_t column = range.left; column <= range.right && column < width;
         ++column)
      set(row->first, column, text);
}

void CellGrid::moveTo(Sheet &sheet) {
  for (Range range : merges)
    spread(range);
  size_t line = 0;
  for (const auto &[row, cells] : rows) {
    sheet.text.append(row - line, '\n');
    line = row + 1;
    allowance.spend(path, width);
    for (size_t at = 0; at < width; ++at)
      sheet.addCell(at < cells.size() ? std::string_view(cells[at]) : "");
    sheet.endRow();
  }
  sheet.bareFormulas = std::move(bareFormulas);
}

} // namespace bourse::backtest
