#include "bourse/Backtest/Results/SweepTable.h"

#include "bourse/Base/Numbers.h"
#include "bourse/Base/Text.h"

namespace bourse::backtest {

static constexpr size_t shownRanks = 10;

void Ranking::addTo(Options &options) {
  options.add("--rank STAT", "order a sweep by a JSON key (return_pct)",
              [this](std::string_view key) {
                std::vector<std::string_view> keys;
                for (const Figure &figure : getFigures())
                  keys.push_back(figure.key);
                if (!(figure = findFigure(toLower(key))))
                  Options::reject("--rank", key, "one of " + listNames(keys));
              });
  options.count("--min-trades N",
                "rank runs with fewer closed trades after the others",
                minTrades);
}

bool Ranking::isBetter(const Statistics &a, const Statistics &b) const {
  // Whatever a ruined run made on the way, it lost.
  auto getDoubts = [&](const Statistics &run) {
    return run.ruined == 1
               ? 2
               : int{run.fills == 0 ||
                     run.closedTrades < static_cast<double>(minTrades)};
  };
  return getDoubts(a) != getDoubts(b) ? getDoubts(a) < getDoubts(b)
                                      : figure->isBetter(a, b);
}

bool Ranking::isAsGood(Statistics a, const Statistics &b) const {
  double &own = a.*figure->field, other = b.*figure->field;
  if (std::fabs(own - other) <= 1e-9 * std::fabs(other))
    own = other;
  return !isBetter(b, a);
}

size_t SweepTable::getCoordinate(size_t row, size_t axis) const {
  size_t index = firstCombination + row;
  for (size_t later = axis + 1; later < axes.size(); ++later)
    index /= axes[later].values.size();
  return index % axes[axis].values.size();
}

std::vector<Parameter> SweepTable::getParameters(size_t row) const {
  std::vector<Parameter> parameters;
  for (size_t axis = 0; axis < axes.size(); ++axis)
    parameters.push_back({axes[axis].name, getValue(row, axis)});
  parameters.insert(parameters.end(), fixed.begin(), fixed.end());
  return parameters;
}

std::string describeParameters(std::span<const Parameter> parameters) {
  std::string text;
  for (const auto &[name, value] : parameters)
    text += concat(text.empty() ? "" : ", ", name, '=', formatRounded(value));
  return text;
}

std::string SweepTable::describeRow(size_t row) const {
  std::vector<Parameter> parameters = getParameters(row);
  return describeParameters(std::span(parameters).first(axes.size()));
}

std::vector<size_t> SweepTable::getFinished() const {
  std::vector<size_t> rows;
  for (size_t row = 0; row < size(); ++row)
    if (states[row] == State::Finished)
      rows.push_back(row);
  return rows;
}

std::vector<size_t> SweepTable::getBest(size_t count) const {
  std::vector<size_t> rows = getFinished();
  count = std::min(count, rows.size());
  std::ranges::partial_sort(
      rows, rows.begin() + static_cast<int64_t>(count),
      [&](size_t a, size_t b) {
        return rank.isBetter(statistics[a], statistics[b]) ||
               (a < b && !rank.isBetter(statistics[b], statistics[a]));
      });
  rows.resize(count);
  return rows;
}

std::vector<const Figure *> SweepTable::getRankingColumns() const {
  std::vector<const Figure *> columns = {rank.figure};
  for (std::string_view key :
       {"return_pct", "final_equity", "sharpe", "max_drawdown_pct", "fills"})
    if (key != rank.figure->key)
      columns.push_back(findFigure(key));
  for (const Figure *figure :
       {findFigure("rejected_orders"), findFigure("ruined")})
    if (figure != rank.figure &&
        std::ranges::any_of(getFinished(), [&](size_t row) {
          return statistics[row].*figure->field > 0;
        }))
      columns.push_back(figure);
  return columns;
}

std::string SweepTable::formatCsv(const Basis &basis) const {
  std::string text;
  for (const Axis &axis : axes)
    text += formatCsvText(axis.name) + ',';
  text += "start,end";
  for (const Figure &figure : getFigures())
    text += concat(',', figure.key);
  text += '\n';
  std::string dates = concat(basis.data.formatBar(basis.period.first), ',',
                             basis.data.formatBar(basis.period.last));
  for (size_t row = 0; row < size(); ++row) {
    State state = states[row];
    if (state == State::Waiting || state == State::Dropped)
      continue;
    for (size_t axis = 0; axis < axes.size(); ++axis)
      text += formatForFile(getValue(row, axis)) + ',';
    text += state == State::Failed ? "," : dates;
    for (const Figure &figure : getFigures()) {
      text += ',';
      if (state == State::Finished)
        text += formatForFile(statistics[row].*figure.field);
    }
    text += '\n';
  }
  return text;
}

std::string formatColumns(const std::vector<std::vector<std::string>> &rows) {
  std::vector<size_t> widths(rows.front().size());
  for (const auto &row : rows)
    for (size_t i = 0; i < row.size(); ++i)
      widths[i] = std::max(widths[i], countCodePoints(row[i]));
  std::string text;
  for (const auto &row : rows) {
    for (size_t i = 0; i < row.size(); ++i)
      text +=
          std::string(widths[i] + 2 - countCodePoints(row[i]), ' ') + row[i];
    text += '\n';
  }
  return text;
}

std::string SweepTable::formatRanking() const {
  std::vector<const Figure *> columns = getRankingColumns();
  std::vector<std::vector<std::string>> rows(1);
  for (const Axis &axis : axes)
    rows.back().push_back(axis.name);
  for (const Figure *figure : columns)
    rows.back().emplace_back(figure->key);
  for (size_t row : getBest(shownRanks)) {
    rows.emplace_back();
    for (size_t axis = 0; axis < axes.size(); ++axis)
      rows.back().push_back(formatRounded(getValue(row, axis)));
    for (const Figure *figure : columns)
      rows.back().push_back(figure->format(statistics[row]));
  }
  return concat("Best of ", plural(std::ssize(getFinished()), "combination"),
                " by ", rank.figure->key, '\n', formatColumns(rows));
}

} // namespace bourse::backtest
