// What both kinds of Excel workbook have in common: cells, merges and formats.
#ifndef BOURSE_BACKTEST_PRICES_CONTAINERS_CELLGRID_H
#define BOURSE_BACKTEST_PRICES_CONTAINERS_CELLGRID_H

#include "bourse/Backtest/Prices/Containers/Containers.h"

namespace bourse::backtest {

/// What a number format makes of a number.
enum class Display : uint8_t { Number, Time, FineTime };

/// A workbook's ways to show numbers.
class NumberFormats {
public:
  void define(size_t id, std::string_view code);
  /// Styles are numbered as they are added.
  void addStyle(size_t formatId) { styles.push_back(formatId); }
  /// Dates and times in ISO form, and other numbers in full.
  std::string spell(double number, size_t style) const;

  bool startsIn1904 = false;

private:
  std::map<size_t, Display> custom;
  std::vector<size_t> styles;
};

/// Rows and columns count from 0.
class CellGrid {
public:
  struct Range {
    size_t top, bottom, left, right;
  };

  CellGrid(const std::string &path, Allowance &allowance)
      : path(path), allowance(allowance) {}

  void set(size_t row, size_t column, std::string text);
  void noteBareFormula(size_t row, size_t column);
  void merge(Range range) { merges.push_back(range); }
  /// Gives `sheet` its text, in which a merged cell has its value in all
  /// places.
  void moveTo(Sheet &sheet);

private:
  void spread(Range range);

  const std::string &path;
  Allowance &allowance;
  std::map<size_t, std::vector<std::string>> rows;
  std::map<int, std::vector<uint32_t>> bareFormulas;
  std::vector<Range> merges;
  size_t width = 0;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_CONTAINERS_CELLGRID_H
