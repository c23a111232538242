#include "bourse/Backtest/Sweep/PermutationTest.h"

#include "bourse/Backtest/Sweep/WalkForward.h"
#include "bourse/Base/Console.h"
#include "bourse/Base/Process.h"

#include <condition_variable>
#include <list>
#include <unistd.h>

namespace bourse::backtest {

Winner PermutationTest::repeat(PriceData &data, size_t number,
                               size_t threads) const {
  shuffler.shuffle(data, real.options.seed.value_or(0), number);
  const Setup &model = real.setup;
  Setup setup{model.program, data,           real.period,
              model.terms,   model.maxSteps, model.seriesBudget,
              model.axes,    model.maxDepth};
  setup.terms.cash = real.cash;
  Conventions conventions = real.conventions;
  if (conventions.benchmark)
    conventions.benchmark = data.find(conventions.benchmark->name);
  SweepOptions options = real.options;
  options.shard = options.shards = 1;
  options.jobs = static_cast<int64_t>(threads);
  Search search(setup, conventions, std::move(options), real.fixed);
  search.isQuiet = true;
  if (!search.options.walks())
    return search.sweep(search.period, /*throws=*/true);
  TestAccount account =
      walkForward(search, findPicks(search), /*keepsPlots=*/false);
  return {Winner::Found, 0, computeStatistics(account.basis, account.ledger)};
}

/// The shuffles are taken in order, so all before a failure are done too.
void PermutationTest::run() {
  auto [first, end] = real.options.getShare(winners.size());
  size_t threads = real.options.countThreads(end - first),
         all = real.options.countThreads(SIZE_MAX);
  std::atomic<size_t> next = first, done = 0;
  std::mutex mutex;
  std::condition_variable changed;
  size_t ended = 0;
  auto work = [&](size_t thread) {
    std::optional<PriceData> data;
    for (size_t number; (number = next++) < end; ++done)
      if (attempt([&] {
            if (!data)
              data.emplace(shuffler.copy());
            winners[number] = repeat(*data, number, (all + thread) / threads);
          })) {
        winners[number].state = Winner::Failed;
        next = end;
      }
    std::scoped_lock lock(mutex);
    ++ended;
    changed.notify_one();
  };
  std::list<Thread> started;
  while (started.size() < threads) {
    DeferInterrupts inherited;
    started.emplace_back([&, thread = started.size()] { work(thread); });
  }
  bool showsProgress = false;
  std::unique_lock lock(mutex);
  while (!changed.wait_for(lock, std::chrono::milliseconds(100),
                           [&] { return ended == threads; }))
    if ((showsProgress = isatty(STDERR_FILENO)))
      showProgress(done, end - first);
  if (showsProgress)
    writeAll(STDERR_FILENO, "\r\033[K");
}

Verdict PermutationTest::judge(const Statistics &statistics) const {
  const Ranking &rank = real.options.rank;
  Verdict verdict{rank.figure, statistics.*rank.figure->field};
  for (size_t number = 0; number < winners.size(); ++number) {
    if (winners[number].state == Winner::Failed) {
      PriceData data = shuffler.copy();
      Error error = attempt([&] {
                      repeat(data, number, real.options.countThreads(SIZE_MAX));
                    }).value_or(Error{"there was too little memory"});
      error.message += concat("; this was on shuffle ", number + 1,
                              " of --permute, not on the real prices");
      throw Error(error);
    }
    bool isFound = winners[number].state == Winner::Found;
    const Statistics &shuffled = winners[number].statistics;
    verdict.shuffled.push_back(isFound ? shuffled.*rank.figure->field
                                       : notANumber);
    verdict.asGood += isFound && rank.isAsGood(shuffled, statistics);
  }
  return verdict;
}

} // namespace bourse::backtest
