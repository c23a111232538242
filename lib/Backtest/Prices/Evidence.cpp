#include "bourse/Backtest/Prices/Evidence.h"

#include "bourse/Backtest/Prices/Amounts.h"
#include "bourse/Backtest/Prices/Dates.h"
#include "bourse/Base/Numbers.h"

#include <algorithm>
#include <cmath>

namespace bourse::backtest {

double guessAmount(std::string_view cell) {
  std::optional<double> amount = parseAmount(cell, DecimalMark::Point);
  return amount ? *amount
                : parseAmount(cell, DecimalMark::Comma).value_or(notANumber);
}

Evidence::Evidence(RowReader reader) {
  constexpr size_t sampledRows = 100;
  for (Row row; rows.size() < sampledRows && reader.next(row);)
    rows.push_back(row);
}

bool Evidence::countsTime(int column) const {
  size_t rises = 0, falls = 0, ticks = 0;
  std::optional<Time> previous;
  for (const Row &row : rows) {
    std::optional<WrittenDate> date = parseDate(row[column], true);
    std::optional<Time> time =
        date ? date->resolve(DateOrder::YearFirst) : std::nullopt;
    if (!time)
      continue;
    if (previous &&
        std::chrono::abs(*time - *previous) < std::chrono::days(370)) {
      rises += *time >= *previous;
      falls += *time <= *previous;
    }
    ticks += previous.has_value();
    previous = time;
  }
  return ticks > 0 && 10 * std::max(rises, falls) >= 9 * ticks &&
         rises != falls;
}

std::optional<bool> Evidence::movesWith(int column, int close) const {
  int votes = 0, voters = 0;
  for (size_t i = 1; i < rows.size(); ++i) {
    double value = guessAmount(rows[i][column]);
    double move =
        std::log(guessAmount(rows[i][close]) / guessAmount(rows[i - 1][close]));
    if (!std::isfinite(move) || move == 0)
      continue;
    ++voters;
    double miss =
        std::fabs(std::log(value / guessAmount(rows[i - 1][column])) - move);
    // An adjusted close may be rounded to cents.
    votes += miss <= std::fabs(move) / 2 + std::min(0.01 / value, 0.02);
  }
  return voters ? std::optional(2 * votes > voters) : std::nullopt;
}

bool Evidence::liesBetween(int column, int low, int high) const {
  int inside = 0, outside = 0;
  for (const Row &row : rows)
    if (double value = guessAmount(row[column]); value > 0)
      ++(value >= 0.999 * guessAmount(row[low]) &&
                 value <= 1.001 * guessAmount(row[high])
             ? inside
             : outside);
  return inside > 9 * outside;
}

bool Evidence::holdsFigures(int column) const {
  int votes = 0;
  for (const Row &row : rows)
    if (!isMissing(row[column]))
      votes += isFigure(row[column]) ? 1 : -1;
  return votes > 0;
}

bool Evidence::holdsBars(std::span<const int> columns) const {
  constexpr size_t mostColumns = 12;
  if (columns.size() > mostColumns)
    return false;
  for (int low : columns)
    for (int high : columns) {
      auto isTight = [&](const Row &row) {
        return !(guessAmount(row[high]) > 1.1 * guessAmount(row[low]));
      };
      auto isInside = [&](int column) {
        return column != low && column != high &&
               liesBetween(column, low, high);
      };
      if (low != high &&
          2 * std::ranges::count_if(rows, isTight) > std::ssize(rows) &&
          std::ranges::any_of(columns, isInside))
        return true;
    }
  return false;
}

} // namespace bourse::backtest
