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
  auto [first, end] = options.getShare(combinations);
  table.firstCombination = first;
  size_t rows = end - first;
  states = std::vector<std::atomic<State>>(rows);
  table.statistics = std::make_unique_for_overwrite<Statistics[]>(rows);
}

void Sweep::askForShapes() {
  constexpr size_t mostRows = 100;
  if (size() <= mostRows)
    shapes.resize(size());
}

void Sweep::noteFailure(size_t row, Error error) {
  std::scoped_lock lock(failureMutex);
  failures.emplace(row, std::move(error));
  if (failures.size() > shownFailures)
    failures.erase(std::prev(failures.end()));
}

void Sweep::work(std::unique_ptr<Worker> &worker, Shares &shares,
                 size_t thread) {
  if (!worker)
    worker = std::make_unique<Worker>(setup);
  const std::vector<Parameter> parameters = table.getParameters(0);
  VisitOrder visits(options.axes, table.firstCombination, size());
  Worker::Task runRow = [&](Seat &seat, size_t place) {
    size_t row = visits.getRow(place);
    State state = State::Failed;
    auto run = [&] {
      seat.parameters = parameters;
      for (size_t axis = 0; axis < options.axes.size(); ++axis)
        seat.parameters[axis].value = table.getValue(row, axis);
      std::optional<Statistics> statistics = seat.run(basis, !shapes.empty());
      state = statistics ? State::Finished : State::Dropped;
      // A row that is done again may be being read after an interrupt.
      if (!statistics || states[row] != State::Waiting)
        return;
      table.statistics[row] = *statistics;
      if (!shapes.empty())
        shapes[row] = seat.shape;
    };
    if (std::optional<Error> error = attempt(std::ref(run)))
      noteFailure(row, *error);
    states[row].store(state, std::memory_order_release);
  };
  for (Shares::Rows batch;
       !wasInterrupted &&
       (batch = shares.claim(thread, worker->getCohortSize())).size() > 0;)
    worker->run(batch, runRow);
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

size_t SweepOptions::countThreads(size_t tasks) const {
  auto threads =
      std::min<size_t>({jobs ? static_cast<size_t>(jobs) : countProcessors(),
                        tasks, maxThreads});
  // Under a cap on addresses, each thread's stack takes a sixteenth, and its
  // heap some more.
  if (rlimit cap{};
      getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY)
    threads = std::min(threads, std::clamp<size_t>(cap.rlim_cur >> 29, 1, 6));
  return threads;
}

void Sweep::runQuietly(Workers &workers) {
  size_t threads = std::max<size_t>(options.countThreads(size()), 1);
  Shares shares(size(), threads);
  workers.resize(std::max(workers.size(), threads));
  std::vector<std::optional<Error>> setbacks(threads);
  auto takePart = [&](size_t thread) {
    setbacks[thread] = attempt([&] { work(workers[thread], shares, thread); });
  };
  std::list<Thread> helpers;
  for (size_t thread = 1; thread < threads; ++thread)
    helpers.emplace_back([&, thread] { takePart(thread); });
  takePart(0);
  helpers.clear();
  for (const std::optional<Error> &error : setbacks)
    if (error)
      throw *error;
}

void Sweep::run(Workers &workers, const std::function<void()> &salvage) {
  size_t threads = options.countThreads(size());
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
      std::optional<Error> error =
          attempt([&] { work(workers[thread], shares, thread); });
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

void Winner::merge(const Winner &later, const Ranking &rank) {
  if (later.state > state || (state == Found && later.state == Found &&
                              rank.isBetter(later.statistics, statistics)))
    *this = later;
}

Winner Sweep::getWinner() const {
  Winner best{failures.empty() ? Winner::None : Winner::Failed};
  for (size_t row = 0; row < size(); ++row)
    if (states[row] == State::Finished)
      best.merge(
          {Winner::Found, table.firstCombination + row, table.statistics[row]},
          table.rank);
  return best;
}

void Sweep::throwFirstFailure() {
  if (failures.empty())
    return;
  auto [row, error] = *failures.begin();
  if (!table.axes.empty())
    error.message += concat(" (with ", table.describeRow(row), ')');
  throw Error(error);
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
