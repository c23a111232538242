// Splits delimited text into rows and cells.
#ifndef BOURSE_BACKTEST_PRICES_CONTAINERS_CSV_H
#define BOURSE_BACKTEST_PRICES_CONTAINERS_CSV_H

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "bourse/Base/Text.h"

namespace bourse::backtest {

using namespace base;

struct Row {
  /// The cell in `column`, or an empty one if there is no such column.
  std::string_view operator[](int column) const {
    return static_cast<size_t>(column) < cells.size() ? cells[column] : "";
  }

  /// Without surrounding quotes and blanks.
  std::vector<std::string_view> cells;
  /// The number of cells up to the last that is not empty.
  size_t filled = 0;
  uint32_t line = 0;
  bool hasOpenQuote = false;
};

/// A position in delimited text. Copy it to read ahead.
class RowReader {
public:
  /// A space as the separator stands for any run of blanks.
  RowReader(std::string_view text, char separator)
      : rest(text), separator(separator) {}

  /// Goes on in the next piece of the text, once this one is used up.
  void goOnWith(std::string_view piece) { rest = piece; }

  /// Parts the rest into at most `most` readers of whole lines. A cut inside
  /// quotes leaves a row with an open quote.
  std::vector<RowReader> split(size_t most) const;
  size_t countBytes() const { return rest.size(); }
  size_t countLines() const;

  /// Reads the next row that is not empty.
  bool next(Row &row);

  /// Whether the last row ran into the end of the text without a newline.
  bool endedAbruptly() const { return abrupt; }
  bool hasQuotes() const { return rest.find('"') != rest.npos; }
  char getSeparator() const { return separator; }

private:
  void readRow(Row &row);
  /// Reads the row's first cells, as far as they need no cleaning, and gives
  /// whether that was all.
  bool readBareCells(Row &row);
  std::string_view readQuoted(Row &row);

  std::string_view rest;
  char separator;
  uint32_t line = 1;
  bool abrupt = false;
};

/// Reads each doubled quotation mark in a cell as one.
std::string unescapeQuotes(std::string_view cell);

/// A spreadsheet that expects semicolons reads a whole line of commas as one
/// cell, and saves it in quotes. This takes those quotes off again.
void unwrapQuotedLines(std::string &text);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_CONTAINERS_CSV_H
