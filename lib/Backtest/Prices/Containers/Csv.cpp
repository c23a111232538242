#include "bourse/Backtest/Prices/Containers/Csv.h"

#include "bourse/Base/Text.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace bourse::backtest {

static bool isVisibleAscii(char c) { return c > ' ' && c < 0x7F; }

/// Whether a cell with these ends has neither blanks nor quotes round it.
static bool isBare(char first, char last) {
  return isVisibleAscii(last) &&
         (isDigit(first) || (isVisibleAscii(first) && first != '"' &&
                             first != '\'' && first != '='));
}

static std::string_view clean(std::string_view cell) {
  if (cell.empty() || isBare(cell.front(), cell.back()))
    return cell;
  cell = trim(cell);
  // Spreadsheets mark text as ="..." or '..., and some tools quote as '...'.
  if (cell.size() >= 3 && cell.starts_with("=\"") && cell.ends_with('"'))
    return cell.substr(2, cell.size() - 3);
  if (cell.starts_with('\'')) {
    cell.remove_prefix(1);
    if (cell.ends_with('\''))
      cell.remove_suffix(1);
  }
  return cell;
}

std::string_view RowReader::readQuoted(Row &row) {
  size_t end = rest.find('"', 1);
  while (end != rest.npos && rest.substr(end).starts_with("\"\""))
    end = rest.find('"', end + 2);
  std::string_view cell = rest.substr(1, end - 1);
  std::string_view after = end == rest.npos ? "" : rest.substr(end + 1);
  size_t next = after.find_first_not_of(separator == ' ' ? "" : " ");
  bool closesCell =
      next == after.npos || after[next] == separator || after[next] == '\n';
  if (end == rest.npos || !closesCell) {
    row.hasOpenQuote = true;
    return {};
  }
  line += std::ranges::count(cell, '\n');
  rest = after;
  return cell;
}

static constexpr size_t vectorBytes = 16;

/// A bit for each separator or line end in one vector. Cells differ in length,
/// so a loop over their bytes would end at a wrong guess.
static uint64_t markCellEnds(const char *text, char separator) {
  using Bytes __attribute__((vector_size(vectorBytes))) = char;
  using Flags __attribute__((ext_vector_type(vectorBytes))) = bool;
  Bytes bytes;
  std::memcpy(&bytes, text, vectorBytes);
  return std::bit_cast<uint16_t>(
      __builtin_convertvector((bytes == separator) | (bytes == '\n'), Flags));
}

/// Where the first separator or line end stands, or else the end.
static size_t findCellEnd(std::string_view text, char separator) {
  size_t end = 0;
  for (; end + vectorBytes <= text.size(); end += vectorBytes)
    if (uint64_t ends = markCellEnds(&text[end], separator))
      return end + std::countr_zero(ends);
  while (end < text.size() && text[end] != separator && text[end] != '\n')
    ++end;
  return end;
}

bool RowReader::readBareCells(Row &row) {
  constexpr size_t width = 4 * vectorBytes;
  const std::string_view text = rest;
  size_t first = 0;
  auto stop = [&](bool isDone) {
    rest.remove_prefix(first);
    row.filled = row.cells.size();
    return isDone;
  };
  for (size_t block = 0; block + width <= text.size(); block += width) {
    uint64_t ends = 0;
    for (size_t at = 0; at < width; at += vectorBytes)
      ends |= markCellEnds(&text[block + at], separator) << at;
    for (; ends; ends &= ends - 1) {
      size_t end = block + std::countr_zero(ends);
      if (end == first || !isBare(text[first], text[end - 1]))
        return stop(false);
      row.cells.emplace_back(&text[first], end - first);
      first = end + 1;
      if (text[end] == '\n')
        return stop(true);
    }
  }
  return stop(false);
}

void RowReader::readRow(Row &row) {
  row.cells.clear();
  row.line = line;
  row.hasOpenQuote = false;
  abrupt = false;
  for (bool more = !readBareCells(row); more;) {
    while (rest.starts_with(' '))
      rest.remove_prefix(1);
    std::string_view quoted;
    if (rest.starts_with('"'))
      quoted = readQuoted(row);
    std::string_view text = rest;
    size_t end = findCellEnd(text, separator);
    std::string_view cell =
        clean(quoted.empty() ? text.substr(0, end) : quoted);
    row.cells.emplace_back(cell.data(), cell.size());
    if (!cell.empty())
      row.filled = row.cells.size();
    abrupt = end == text.size();
    more = !abrupt && text[end] == separator;
    rest = text.substr(end + !abrupt);
  }
  ++line;
}

bool RowReader::next(Row &row) {
  while (!rest.empty()) {
    readRow(row);
    if (row.filled > 0)
      return true;
  }
  return false;
}

size_t RowReader::countLines() const {
  size_t count = 1;
  // Counting in bytes lets the compiler take a whole vector at once.
  for (size_t at = 0; at < rest.size(); at += 240) {
    uint8_t some = 0;
    for (char byte : rest.substr(at, 240))
      some += byte == '\n';
    count += some;
  }
  return count;
}

std::vector<RowReader> RowReader::split(size_t most) const {
  std::vector<RowReader> parts = {*this};
  for (; most > 1; --most) {
    RowReader later = parts.back();
    size_t end = later.rest.find('\n', later.rest.size() / most);
    if (end == later.rest.npos)
      break;
    parts.back().rest = later.rest.substr(0, end + 1);
    later.rest.remove_prefix(end + 1);
    later.line += parts.back().countLines() - 1;
    parts.push_back(later);
  }
  return parts;
}

std::string unescapeQuotes(std::string_view cell) {
  std::string text;
  for (size_t at = 0; at < cell.size();
       at += 1 + cell.substr(at).starts_with("\"\""))
    text += cell[at];
  return text;
}

/// The contents of `line`, if it is one quoted cell with quoted cells inside.
static std::optional<std::string> unwrap(std::string_view line) {
  if (line.size() < 2 || !line.starts_with('"') || !line.ends_with('"') ||
      line.find(",\"\"") == line.npos)
    return std::nullopt;
  std::string inner;
  for (size_t at = 1; at + 1 < line.size(); ++at) {
    if (line[at] == '"' && (line[++at] != '"' || at + 1 == line.size()))
      return std::nullopt;
    inner += line[at];
  }
  return inner;
}

void unwrapQuotedLines(std::string &text) {
  if (std::string_view(text).substr(0, 4096).find(",\"\"") == text.npos)
    return;
  std::string unwrapped;
  for (std::string_view line : base::split(text, '\n'))
    unwrapped += unwrap(line).value_or(std::string(line)) + '\n';
  unwrapped.pop_back();
  text = std::move(unwrapped);
}

} // namespace bourse::backtest
