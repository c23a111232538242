// One thread's part in sweeps.
#ifndef BOURSE_BACKTEST_SWEEP_WORKER_H
#define BOURSE_BACKTEST_SWEEP_WORKER_H

#include "bourse/Backtest/Results/Statistics.h"
#include "bourse/Backtest/Sweep/Shares.h"
#include "bourse/Base/Fiber.h"
#include "runtime/market/Backtest.h"

namespace bourse::backtest {

/// The place of one run. Later runs use its memory again.
class Seat {
public:
  Seat(const Setup &setup, std::shared_ptr<rt::Commons> commons, Ledger &spare)
      : backtest(setup, /*isMuted=*/true, std::move(commons)), spare(spare) {}

  /// Runs the program with `parameters`. Gives nothing if `require` drops it.
  std::optional<Statistics> run(const Basis &basis, bool findsShape = false);

  Backtest backtest;
  std::vector<Parameter> parameters;
  /// That of the last finished run; see `CurveMeter::getShape`.
  std::optional<Shape> shape;

private:
  friend class Worker;

  void endTurn();
  void pause(CurveMeter &meter);

  /// Its memory goes from turn to turn, and so stays in the processor's cache.
  Ledger &spare;
  /// Set while it runs in a cohort.
  std::optional<Fiber> fiber;
  int64_t legTicks = 0;
  /// Whether it has a second turn in each leg, to value its account. The closes
  /// of many stocks then stay in the cache from one run to the next.
  bool isValuedApart = false;
  size_t bytes = 0;
  bool isDismissed = false;
};

/// Over a long history its runs go as a *cohort*: each in turn takes one *leg*
/// of the bars, so the prices and the series that they share are worked out
/// once, and read while they are in the processor's cache. No result depends on
/// it, since a series has the same values however it came to a bar.
class Worker {
public:
  using Task = std::function<void(Seat &seat, size_t place)>;

  /// It keeps its series from one sweep to the next.
  explicit Worker(const Setup &setup);

  /// How many rows it would take at once, over the period that is now set.
  size_t getCohortSize() const;
  /// Does `task` for each of `rows`, or until an interrupt. It may start a task
  /// more than once.
  void run(Shares::Rows rows, const Task &task);

  Backtest &getBacktest() { return getSeat(0).backtest; }

private:
  Seat &getSeat(size_t index);
  bool hasBatches() const;
  int64_t getLegTicks() const;
  /// Gives how many of the rows, from the first on, it has done.
  size_t runCohort(Shares::Rows rows, const Task &task);
  /// Works out the flags that the first `runs` seats will want in this leg.
  void preparePanels(size_t runs);
  void takeTurn(Seat &seat);
  /// Unwinds the runs from the seat `first` on, and frees their memory.
  void dismiss(size_t first);
  bool isOverBudget() const;

  const Setup &setup;
  const std::shared_ptr<rt::Commons> commons;
  FiberStack stack;
  Ledger spareLedger;
  std::vector<std::unique_ptr<Seat>> seats;
  /// What the seats of the cohort take.
  size_t bytes = 0;
  size_t mostSeats = 256;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_SWEEP_WORKER_H
