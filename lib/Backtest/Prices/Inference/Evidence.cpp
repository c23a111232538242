#include "bourse/Backtest/Prices/Inference/Evidence.h"

#include "bourse/Backtest/Prices/Inference/Amounts.h"
#include "bourse/Backtest/Prices/Inference/Dates.h"
#include "bourse/Base/Numbers.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

namespace bourse::backtest {

double guessAmount(std::string_view cell) {
  std::optional<double> amount = parseAmount(cell, DecimalMark::Point);
  return amount ? *amount
                : parseAmount(cell, DecimalMark::Comma).value_or(notANumber);
}

Evidence::Evidence(const Layout &layout, size_t count) : layout(layout) {
  RowReader reader = layout.rows;
  for (Row row; rows.size() < count && reader.next(row);)
    rows.push_back(row);
}

const std::vector<double> &Evidence::getAmounts(int column) const {
  auto [entry, isNew] = amounts.try_emplace(column);
  for (size_t index = 0; isNew && index < rows.size(); ++index)
    entry->second.push_back(guessAmount(rows[index][column]));
  return entry->second;
}

std::optional<Time> Evidence::getTime(const Row &row, int column) const {
  std::optional<WrittenDate> date = layout.dates.parse(row[column], true);
  if (!date)
    return std::nullopt;
  if (column == layout.date && !date->hasTime)
    date->timeOfDay =
        parseTimeOfDay(row[layout.timeOfDay]).value_or(date->timeOfDay);
  std::optional<Time> time = date->resolve(
      date->isPacked ? DateOrder::YearFirst : DateOrder::DayFirst);
  return time ? time : date->resolve(DateOrder::MonthFirst);
}

std::vector<std::pair<const Row *, const Row *>>
Evidence::listNeighbours() const {
  std::map<std::string_view, const Row *> latest;
  std::vector<std::pair<const Row *, const Row *>> pairs;
  for (const Row &row : rows)
    if (const Row *before = std::exchange(latest[row[layout.symbol]], &row))
      pairs.emplace_back(before, &row);
  return pairs;
}

bool Evidence::countsTime(int column) const {
  using namespace std::chrono;
  size_t rises = 0, falls = 0, steps = 0;
  for (auto [before, row] : listNeighbours()) {
    std::optional<Time> from = getTime(*before, column),
                        to = getTime(*row, column);
    bool isNear = from && to && abs(*to - *from) < days(370);
    rises += isNear && *to >= *from;
    falls += isNear && *to <= *from;
    steps += from || to;
  }
  if (steps > 0 && rises != falls)
    return 10 * std::max(rises, falls) >= 9 * steps;
  // All stocks of one day, or trades of one second.
  std::optional<Time> time =
      rows.empty() ? std::nullopt : getTime(rows.front(), column);
  return rises == steps && time && guessAmount(rows.front()[column]) >= 1e9 &&
         *time < sys_days(2100y / 1 / 1) &&
         std::ranges::all_of(
             rows,
             [&](const Row &row) {
               return abs(getTime(row, column).value_or(Time()) - *time) <
                      days(7);
             });
}

bool Evidence::isConstant(int column) const {
  return std::ranges::all_of(rows, [&](const Row &row) {
    return row[column] == rows.front()[column];
  });
}

bool Evidence::staysWithinBars(int column, int start) const {
  std::set<Time> starts;
  for (const Row &row : rows)
    starts.insert(getTime(row, start).value_or(Time::min()));
  return std::ranges::all_of(rows, [&](const Row &row) {
    std::optional<Time> from = getTime(row, start), time = getTime(row, column);
    if (!from || !time)
      return true;
    auto next = starts.upper_bound(*from);
    return *time >= *from && (next == starts.end() || *time <= *next);
  });
}

bool Evidence::areStampedLikeBars(bool haveSizes) const {
  using namespace std::chrono;
  bool hasClock = layout.hour != noColumn;
  for (const Row &row : rows)
    if (std::optional<Time> time = getTime(row, layout.date)) {
      hasClock |= *time != getDay(*time);
      if (*time != floor<minutes>(*time))
        return false;
    }
  std::map<Time::duration, size_t> gaps;
  size_t count = 0, most = 0;
  for (auto [before, row] : listNeighbours())
    if (auto from = getTime(*before, layout.date),
        to = getTime(*row, layout.date);
        from && to) {
      most = std::max(most, ++gaps[abs(*to - *from)]);
      ++count;
    }
  if (haveSizes || gaps.contains({}))
    return false;
  return !hasClock || (count >= 3 && 2 * most > count);
}

bool Evidence::numbersRows(int column) const {
  const std::vector<double> &values = getAmounts(column);
  return std::ranges::adjacent_find(values,
                                    [](double before, double value) {
                                      return std::fabs(value - before) != 1;
                                    }) == values.end() &&
         values.size() > 1;
}

bool Evidence::staysBetween(int column, int low, int high) const {
  const std::vector<double> &values = getAmounts(column),
                            &lows = getAmounts(low), &highs = getAmounts(high);
  size_t inside = 0, outside = 0;
  for (size_t at = 0; at < rows.size(); ++at)
    if (!std::isnan(lows[at] + highs[at]) && lows[at] != 0)
      ++(values[at] >= lows[at] && values[at] <= highs[at] ? inside : outside);
  return inside > 0 && 100 * outside <= inside;
}

bool Evidence::encloses(int low, int high, int column) const {
  const std::vector<double> &values = getAmounts(column),
                            &lows = getAmounts(low), &highs = getAmounts(high);
  size_t strays = 0;
  for (size_t at = 0; at < rows.size(); ++at)
    strays += lows[at] != 0 && values[at] != 0 && highs[at] != 0 &&
              (values[at] < lows[at] || values[at] > highs[at]);
  return 10 * strays <= rows.size();
}

bool Evidence::isTight(int low, int high) const {
  const std::vector<double> &lows = getAmounts(low), &highs = getAmounts(high);
  size_t wide = 0;
  for (size_t at = 0; at < rows.size(); ++at)
    wide += lows[at] >= 0 && highs[at] > 3 * lows[at];
  return 4 * wide <= rows.size();
}

bool Evidence::isSpread(int bid, int ask) const {
  const std::vector<double> &bids = getAmounts(bid), &asks = getAmounts(ask);
  size_t near = 0;
  for (size_t at = 0; at < rows.size(); ++at)
    near += asks[at] >= bids[at] && asks[at] <= 1.05 * bids[at];
  return 10 * near > 9 * rows.size();
}

std::pair<double, int64_t> Evidence::sumGaps(int later, int earlier) const {
  auto pairs = listNeighbours();
  int64_t rises = 0, count = 0;
  for (auto [before, row] : pairs)
    rises +=
        getTime(*row, layout.date) < getTime(*before, layout.date) ? -1 : 1;
  double sum = 0;
  for (auto [before, row] : pairs) {
    if (rises < 0)
      std::swap(before, row);
    double gap = getAmounts(later)[row - rows.data()] -
                 getAmounts(earlier)[before - rows.data()];
    sum += std::isnan(gap) ? 0 : std::fabs(gap);
    count += !std::isnan(gap);
  }
  return {sum, count};
}

double Evidence::sumDistances(int one, int other) const {
  double sum = 0;
  for (size_t at = 0; at < rows.size(); ++at)
    if (double gap = getAmounts(one)[at] - getAmounts(other)[at];
        !std::isnan(gap))
      sum += std::fabs(gap);
  return sum;
}

bool Evidence::touches(int column, int low, int high) const {
  return std::ranges::any_of(rows, [&](const Row &row) {
    return (row[column] == row[low]) != (row[column] == row[high]);
  });
}

bool Evidence::holdsAmounts(int column) const {
  int votes = 0;
  for (const Row &row : rows)
    if (!isMissing(row[column]))
      votes += isAmount(row[column]) ? 1 : -1;
  return votes > 0;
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
      auto isNarrow = [&](const Row &row) {
        return !(guessAmount(row[high]) > 1.1 * guessAmount(row[low]));
      };
      auto isInside = [&](int column) {
        return column != low && column != high &&
               liesBetween(column, low, high);
      };
      if (low != high &&
          2 * std::ranges::count_if(rows, isNarrow) > std::ssize(rows) &&
          std::ranges::any_of(columns, isInside))
        return true;
    }
  return false;
}

} // namespace bourse::backtest
