#include "runtime/market/backtest/Sweep.h"

#include "runtime/market/backtest/Backtest.h"
#include "runtime/market/backtest/Results.h"
#include "runtime/market/prices/Csv.h"
#include "runtime/support/Console.h"
#include "runtime/support/Numbers.h"
#include "runtime/support/Process.h"

#include <condition_variable>
#include <list>
#include <unistd.h>

using namespace std::chrono_literals;

namespace bourse::rt {

static constexpr size_t shownFailures = 10;
static constexpr size_t shownRanks = 10;
static constexpr size_t maxThreads = 1024;

Sweep::Sweep(Setup &setup, const SweepOptions &options,
             std::vector<Parameter> fixed)
    : options(options), setup(setup), fixed(std::move(fixed)) {
  size_t combinations = 1;
  for (const Axis &axis : options.axes) {
    if (axis.values.size() > maxRows * options.shards / combinations)
      failUsage("the sweep has more than 10,000,000 combinations; use fewer "
                "values, or split it with --shard");
    combinations *= axis.values.size();
  }
  firstCombination = combinations * (options.shard - 1) / options.shards;
  size_t rows =
      combinations * options.shard / options.shards - firstCombination;
  states = std::vector<std::atomic<State>>(rows);
  statistics = std::make_unique_for_overwrite<Statistics[]>(rows);
}

size_t Sweep::getCoordinate(size_t row, size_t axis) const {
  size_t index = firstCombination + row;
  for (size_t later = axis + 1; later < options.axes.size(); ++later)
    index /= options.axes[later].values.size();
  return index % options.axes[axis].values.size();
}

std::vector<Parameter> Sweep::getParameters(size_t row) const {
  std::vector<Parameter> parameters;
  for (size_t axis = 0; axis < options.axes.size(); ++axis)
    parameters.push_back({options.axes[axis].name, getValue(row, axis)});
  parameters.insert(parameters.end(), fixed.begin(), fixed.end());
  return parameters;
}

std::string Sweep::describeRow(size_t row) const {
  std::string text;
  for (size_t axis = 0; axis < options.axes.size(); ++axis)
    text += concat(axis ? ", " : "", options.axes[axis].name, '=',
                   formatRounded(getValue(row, axis)));
  return text;
}

void Sweep::noteFailure(size_t row, Error error) {
  std::scoped_lock lock(failureMutex);
  failures.emplace(row, std::move(error));
  if (failures.size() > shownFailures)
    failures.erase(std::prev(failures.end()));
}

void Sweep::work() {
  // Rows are claimed in batches, so that threads seldom share a cache line.
  size_t batch = std::clamp<size_t>(size() / 256, 1, 64);
  Backtest backtest(setup, /*isMuted=*/true);
  EquityCurve equity;
  std::vector<Parameter> parameters = getParameters(0);
  size_t row = 0;
  std::function<void()> runRow = [&] {
    for (size_t axis = 0; axis < options.axes.size(); ++axis)
      parameters[axis].value = getValue(row, axis);
    backtest.run(parameters);
    equity.compute(setup, backtest.ledger);
    statistics[row] = computeStatistics(setup, backtest.ledger, equity);
  };
  while ((row = nextRow.fetch_add(batch)) < size())
    for (size_t end = std::min(size(), row + batch); row < end; ++row) {
      if (wasInterrupted.load(std::memory_order_relaxed))
        return;
      std::optional<Error> error = attempt(runRow);
      if (error)
        noteFailure(row, *error);
      states[row].store(error ? State::Failed : State::Finished,
                        std::memory_order_release);
    }
}

size_t Sweep::countDone() const {
  return size() - std::count(states.begin(), states.end(), State::Waiting);
}

static void showProgress(size_t done, size_t total) {
  constexpr size_t width = 30;
  size_t filled = done * width / total;
  writeAll(STDERR_FILENO,
           concat("\r[", std::string(filled, '#'),
                  std::string(width - filled, '.'), "] ", done, " of ", total));
}

void Sweep::run(const std::function<void()> &salvage) {
  size_t threads = std::min<size_t>(
      {options.jobs ? static_cast<size_t>(options.jobs) : countProcessors(),
       size(), maxThreads});
  std::mutex mutex;
  std::condition_variable changed;
  size_t ended = 0;
  std::optional<Error> setbacks;
  std::list<Thread> workers;
  catchInterrupt();
  while (workers.size() < threads) {
    DeferInterrupts inherited;
    workers.emplace_back([&] {
      std::optional<Error> error = attempt([&] { work(); });
      std::scoped_lock lock(mutex);
      setbacks = error ? error : setbacks;
      ++ended;
      changed.notify_one();
    });
  }

  bool showsProgress = false;
  std::unique_lock lock(mutex);
  while (!changed.wait_for(lock, 100ms, [&] { return ended == threads; }) &&
         !wasInterrupted)
    if ((showsProgress = isatty(STDERR_FILENO)))
      showProgress(countDone(), size());
  if (showsProgress)
    writeAll(STDERR_FILENO, "\r\033[K");
  if (wasInterrupted) {
    // A combination may never end, so the workers are not joined.
    runAndReport(salvage);
    abandon(concat("interrupted after ", countDone(), " of ", size(),
                   " combinations")
                .c_str(),
            Interrupted);
  }
  if (setbacks)
    throw *setbacks;
}

std::vector<size_t> Sweep::getFinished() const {
  std::vector<size_t> rows;
  for (size_t row = 0; row < size(); ++row)
    if (states[row] == State::Finished)
      rows.push_back(row);
  return rows;
}

std::vector<size_t> Sweep::getBest(size_t count) const {
  std::vector<size_t> rows = getFinished();
  count = std::min(count, rows.size());
  std::ranges::partial_sort(
      rows, rows.begin() + static_cast<int64_t>(count),
      [&](size_t a, size_t b) {
        return options.rank->isBetter(statistics[a], statistics[b]) ||
               (a < b && !options.rank->isBetter(statistics[b], statistics[a]));
      });
  rows.resize(count);
  return rows;
}

std::vector<const Figure *> Sweep::getRankingColumns() const {
  std::vector<const Figure *> columns = {options.rank};
  for (std::string_view key :
       {"return_pct", "final_equity", "sharpe", "max_drawdown_pct", "fills"})
    if (key != options.rank->key)
      columns.push_back(findFigure(key));
  return columns;
}

std::string Sweep::formatCsv() const {
  std::string text;
  for (const Axis &axis : options.axes)
    text += formatCsvText(axis.name) + ',';
  text += "start,end";
  for (const Figure &figure : getFigures())
    text += concat(',', figure.key);
  text += '\n';
  std::string dates = concat(setup.data.formatBar(setup.period.first), ',',
                             setup.data.formatBar(setup.period.last));
  for (size_t row = 0; row < size(); ++row) {
    State state = states[row];
    if (state == State::Waiting)
      continue;
    for (size_t axis = 0; axis < options.axes.size(); ++axis)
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

std::string Sweep::formatRanking() const {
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
  for (size_t axis = 0; axis < options.axes.size(); ++axis)
    addColumn(options.axes[axis].name,
              [&](size_t row) { return formatRounded(getValue(row, axis)); });
  for (const Figure *figure : getRankingColumns())
    addColumn(figure->key,
              [&](size_t row) { return figure->format(statistics[row]); });
  std::string text =
      concat("Best of ", plural(std::ssize(getFinished()), "combination"),
             " by ", options.rank->key, '\n');
  for (const std::string &line : lines)
    text += line + '\n';
  return text;
}

void Sweep::checkFailures() {
  if (failures.empty())
    return;
  ExitStatus status = StepLimit;
  for (auto &[row, error] : failures) {
    error.message += concat(" (with ", describeRow(row), ')');
    writeError(describe(error) + '\n');
    status = std::min(status, error.status);
  }
  throw Error{concat(std::count(states.begin(), states.end(), State::Failed),
                     " of ", plural(std::ssize(states), "combination"),
                     " failed; the results of the others are complete"),
              status};
}

} // namespace bourse::rt
