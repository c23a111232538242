#include "bourse/Backtest/Sweep/Sweep.h"

#include "bourse/Backtest/Sweep/VisitOrder.h"
#include "bourse/Base/Console.h"
#include "bourse/Base/Numbers.h"
#include "bourse/Base/Process.h"

#include <condition_variable>
#include <list>
#include <sys/resource.h>
#include <unistd.h>

using namespace std::chrono_literals;

namespace bourse::backtest {

static constexpr size_t shownFailures = 10;

static constexpr size_t maxThreads = 1024;

Sweep::Sweep(Setup &setup, const Basis &basis, const SweepOptions &options,
             std::vector<Parameter> fixed)
    : setup(setup), basis(basis), options(options),
      table{options.axes, std::move(fixed), options.rank} {
  size_t combinations = 1;
  for (const Axis &axis : options.axes) {
    if (axis.values.size() > maxRows * options.shards / combinations)
      failUsage("the sweep has more than 10,000,000 combinations; use fewer "
                "values, or split it with --shard");
    combinations *= axis.values.size();
  }
  table.firstCombination = combinations * (options.shard - 1) / options.shards;
  size_t rows =
      combinations * options.shard / options.shards - table.firstCombination;
  states = std::vector<std::atomic<State>>(rows);
  table.statistics = std::make_unique_for_overwrite<Statistics[]>(rows);
}

void Sweep::noteFailure(size_t row, Error error) {
  std::scoped_lock lock(failureMutex);
  failures.emplace(row, std::move(error));
  if (failures.size() > shownFailures)
    failures.erase(std::prev(failures.end()));
}

void Sweep::work(Backtest &backtest, Shares &shares, size_t thread) {
  std::vector<Parameter> parameters = table.getParameters(0);
  size_t row = 0;
  std::function<void()> runRow = [&] {
    for (size_t axis = 0; axis < options.axes.size(); ++axis)
      parameters[axis].value = table.getValue(row, axis);
    backtest.run(parameters);
    if (!backtest.isDropped)
      table.statistics[row] = computeStatistics(basis, backtest.broker.ledger);
  };
  VisitOrder visits(options.axes, table.firstCombination, size());
  for (Shares::Rows batch; (batch = shares.claim(thread)).size() > 0;)
    for (size_t place = batch.first; place < batch.end; ++place) {
      row = visits.getRow(place);
      if (wasInterrupted.load(std::memory_order_relaxed))
        return;
      std::optional<Error> error = attempt(runRow);
      if (error)
        noteFailure(row, *error);
      states[row].store(error                ? State::Failed
                        : backtest.isDropped ? State::Dropped
                                             : State::Finished,
                        std::memory_order_release);
    }
}

size_t Sweep::countDone() const {
  return size() - std::count(states.begin(), states.end(), State::Waiting);
}

void showProgress(size_t done, size_t total) {
  constexpr size_t width = 30;
  size_t filled = done * width / total;
  writeAll(STDERR_FILENO,
           concat("\r[", std::string(filled, '#'),
                  std::string(width - filled, '.'), "] ", done, " of ", total));
}

void Sweep::run(Workers &workers, const std::function<void()> &salvage) {
  auto threads = std::min<size_t>(
      {options.jobs ? static_cast<size_t>(options.jobs) : countProcessors(),
       size(), maxThreads});
  // Under a cap on addresses, each thread's stack takes a sixteenth, and its
  // heap some more.
  if (rlimit cap{};
      getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY)
    threads = std::min(threads, std::clamp<size_t>(cap.rlim_cur >> 29, 1, 6));
  Shares shares(size(), threads);
  std::mutex mutex;
  std::condition_variable changed;
  size_t ended = 0;
  std::optional<Error> setbacks;
  std::list<Thread> started;
  workers.resize(std::max(workers.size(), threads));
  catchInterrupt();
  while (started.size() < threads) {
    DeferInterrupts inherited;
    started.emplace_back([&, thread = started.size()] {
      std::unique_ptr<Backtest> &backtest = workers[thread];
      std::optional<Error> error = attempt([&] {
        if (!backtest)
          backtest = std::make_unique<Backtest>(setup, /*isMuted=*/true);
        work(*backtest, shares, thread);
      });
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
  releaseInterrupt();
  if (setbacks)
    throw *setbacks;
}

SweepTable Sweep::getTable() const {
  SweepTable now = table;
  now.states.assign(states.begin(), states.end());
  return now;
}

void Sweep::checkFailures() {
  if (failures.empty())
    return;
  ExitStatus status = StepLimit;
  for (auto &[row, error] : failures) {
    error.message += concat(" (with ", table.describeRow(row), ')');
    writeError(describe(error) + '\n');
    status = std::min(status, error.status);
  }
  throw Error{concat(std::count(states.begin(), states.end(), State::Failed),
                     " of ", plural(std::ssize(states), "combination"),
                     " failed; the results of the others are complete"),
              status};
}

} // namespace bourse::backtest
