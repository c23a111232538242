#include "bourse/Backtest/Results/SweepTable.h"

#include "bourse/Base/Numbers.h"
#include "bourse/Base/Text.h"

namespace bourse::backtest {

static constexpr size_t shownRanks = 10;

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

std::string SweepTable::describeRow(size_t row) const {
  std::string text;
  for (size_t axis = 0; axis < axes.size(); ++axis)
    text += concat(axis ? ", " : "", axes[axis].name, '=',
                   formatRounded(getValue(row, axis)));
  return text;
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
        // Whatever a ruined run made on the way, it lost.
        if (statistics[a].ruined != statistics[b].ruined)
          return statistics[a].ruined < statistics[b].ruined;
        return rank->isBetter(statistics[a], statistics[b]) ||
               (a < b && !rank->isBetter(statistics[b], statistics[a]));
      });
  rows.resize(count);
  return rows;
}

std::vector<const Figure *> SweepTable::getRankingColumns() const {
  std::vector<const Figure *> columns = {rank};
  for (std::string_view key :
       {"return_pct", "final_equity", "sharpe", "max_drawdown_pct", "fills"})
    if (key != rank->key)
      columns.push_back(findFigure(key));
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
    if (state == State::Waiting)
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

std::string SweepTable::formatRanking() const {
  std::vector<size_t> best = getBest(shownRanks);
  std::vector<std::string> lines(best.size() + 1);
  auto addColumn = [&](std::string_view heading, auto formatCell) {
    std::vector<std::string> cells = {std::string(heading)};
    for (size_t row : best)
      cells.push_back(formatCell(row));
    size_t width = std::ranges::max(cells, {}, &std::string::size).size();
    for (size_t i = 0; i < cells.size(); ++i)
      lines[i] += std::string(width + 2 - cells[i].size(), ' ') + cells[i];
  };
  for (size_t axis = 0; axis < axes.size(); ++axis)
    addColumn(axes[axis].name,
              [&](size_t row) { return formatRounded(getValue(row, axis)); });
  for (const Figure *figure : getRankingColumns())
    addColumn(figure->key,
              [&](size_t row) { return figure->format(statistics[row]); });
  std::string text =
      concat("Best of ", plural(std::ssize(getFinished()), "combination"),
             " by ", rank->key, '\n');
  for (const std::string &line : lines)
    text += line + '\n';
  return text;
}

} // namespace bourse::backtest
