#include "bourse/Backtest/Sweep/Worker.h"

#include "bourse/Base/Restore.h"

#include <chrono>
#include <sys/resource.h>

using namespace std::chrono_literals;

namespace bourse::backtest {

namespace {
/// Unwinds a run that is to be done again later.
struct Dismissal {};
} // namespace

/// With fewer ticks, whole series are quicker.
static constexpr int64_t leastCohortTicks = 1 << 17;
static constexpr int64_t plainLegTicks = 4096;
/// An interrupt loses a cohort's work, and the progress shows none of it.
static constexpr std::chrono::nanoseconds longestCohort = 8s;
/// The first leg also sets the runs up, which says nothing of the others.
static constexpr std::chrono::nanoseconds setUpTime = 50ms;

/// It leaves out the page faults, which can be most of a first leg.
static std::chrono::microseconds getUserTime() {
  rusage usage{};
  getrusage(RUSAGE_THREAD, &usage);
  return usage.ru_utime.tv_sec * 1s + usage.ru_utime.tv_usec * 1us;
}

std::optional<Statistics> Seat::run(const Basis &basis, bool findsShape) {
  rt::Broker &broker = backtest.broker;
  Restore otherUses(broker.ledger.isForStatistics);
  Restore noPause(broker.pauseAt);
  broker.ledger.isForStatistics = true;
  CurveMeter meter(basis, broker.ledger, findsShape);
  if (fiber) {
    broker.pauseAt = basis.period.first | (legTicks - 1);
    broker.onPause = [&] { pause(meter); };
  }
  broker.ledger.swapRoom(spare);
  backtest.run(parameters);
  std::optional<Statistics> result;
  if (!backtest.isDropped) {
    result = computeStatistics(meter);
    shape = meter.getShape();
  }
  broker.ledger.swapRoom(spare);
  return result;
}

void Seat::endTurn() {
  if (fiber)
    fiber->suspend();
  if (isDismissed)
    throw Dismissal();
}

void Seat::pause(CurveMeter &meter) {
  rt::Broker &broker = backtest.broker;
  if (isValuedApart)
    endTurn();
  // A ruined run's ledger has the cash up to the last bar.
  bool lends =
      !broker.ledger.isRuined && meter.catchUp(broker.bar, broker.ledger);
  if (lends)
    broker.ledger.swapRoom(spare);
  endTurn();
  if (lends)
    broker.ledger.swapRoom(spare);
  broker.pauseAt += legTicks;
}

Worker::Worker(const Setup &setup)
    : setup(setup), commons(std::make_shared<rt::Commons>(setup)) {}

Seat &Worker::getSeat(size_t index) {
  if (index == seats.size()) {
    preferHugePages();
    seats.push_back(std::make_unique<Seat>(setup, commons, spareLedger));
  }
  return *seats[index];
}

bool Worker::hasBatches() const {
  return setup.program.panels > 0 && setup.data.symbols.size() >= laneCount;
}

/// A batch that runs share holds one block.
int64_t Worker::getLegTicks() const {
  return hasBatches() ? rt::Panel::blockTicks : plainLegTicks;
}

size_t Worker::getCohortSize() const {
  // Only a cohort can share batches.
  int64_t least = hasBatches() ? 2 * getLegTicks() : leastCohortTicks;
  return stack.exists() && setup.period.size() >= least ? mostSeats : 1;
}

void Worker::run(Shares::Rows rows, const Task &task) {
  while (rows.size() > 0 && !wasInterrupted.load(std::memory_order_relaxed)) {
    size_t count = std::min(rows.size(), getCohortSize());
    if (count == 1) {
      task(getSeat(0), rows.first++);
      continue;
    }
    Restore alone(commons->table.legStart);
    try {
      rows.first += runCohort({rows.first, rows.first + count}, task);
    } catch (...) {
      dismiss(0);
      throw;
    }
  }
}

bool Worker::isOverBudget() const {
  return bytes + commons->table.bytes > setup.seriesBudget / 2;
}

void Worker::takeTurn(Seat &seat) {
  if (!seat.fiber)
    return;
  seat.backtest.places.suspendedWords = {};
  if (seat.fiber->resume())
    seat.backtest.places.suspendedWords = seat.fiber->getWords();
  else
    seat.fiber.reset();
  bytes -= seat.bytes;
  bytes += seat.bytes = seat.backtest.countBytes();
}

void Worker::dismiss(size_t first) {
  for (; seats.size() > first; seats.pop_back()) {
    Seat &seat = *seats.back();
    seat.isDismissed = true;
    if (!seat.backtest.places.suspendedWords.empty())
      takeTurn(seat);
    bytes -= seat.bytes;
  }
}

/// A few batches at a time, so that the series which the runs share are still
/// in the nearest caches, however many stocks there are.
void Worker::preparePanels(size_t runs) {
  constexpr uint32_t groupSize = 8 * laneCount;
  rt::SeriesTable &table = commons->table;
  if (!hasBatches() || table.legStart > setup.period.last)
    return;
  for (uint32_t first = 0; first < setup.data.symbols.size();
       first += groupSize)
    for (const std::unique_ptr<Seat> &seat : std::span(seats).first(runs))
      for (rt::Panel &panel : seat->backtest.places.panels)
        for (uint32_t symbol = first; seat->fiber && symbol < first + groupSize;
             symbol += laneCount)
          panel.prepareBatch(symbol, table.legStart, setup.data.size(),
                             table.workspace);
}

size_t Worker::runCohort(Shares::Rows rows, const Task &task) {
  rt::SeriesTable &table = commons->table;
  int64_t legTicks = getLegTicks(), legs = setup.period.size() / legTicks + 1;
  table.startRun();
  table.legStart = setup.period.first;
  bytes = 0;
  for (const std::unique_ptr<Seat> &seat : seats)
    seat->bytes = 0;
  auto deadline = getUserTime() + setUpTime + longestCohort / legs;
  // A run that ends within its first leg leaves its seat to the next.
  std::vector<size_t> places;
  size_t end = rows.first;
  do {
    Seat &seat = getSeat(places.size());
    seat.legTicks = legTicks;
    seat.isValuedApart = hasBatches();
    seat.fiber.emplace(stack, [&task, &seat, place = end] {
      try {
        task(seat, place);
      } catch (const Dismissal &) {
        return;
      }
    });
    takeTurn(seat);
    if (seat.fiber)
      places.push_back(end);
  } while (++end < rows.end && !isOverBudget() &&
           (places.empty() || getUserTime() < deadline));

  for (bool isRunning = true; std::exchange(isRunning, false);) {
    for (size_t index = 0; index < places.size(); ++index)
      if (seats[index]->isValuedApart)
        takeTurn(*seats[index]);
    table.legStart = (table.legStart | (legTicks - 1)) + 1;
    preparePanels(places.size());
    for (size_t index = 0; index < places.size(); ++index) {
      size_t before = bytes + table.bytes;
      takeTurn(*seats[index]);
      isRunning |= seats[index]->fiber.has_value();
      // Halving bounds the work that is lost.
      if (bytes + table.bytes > std::max(before, setup.seriesBudget) &&
          places.size() > 1) {
        mostSeats = places.size() / 2;
        end = places[mostSeats];
        places.resize(mostSeats);
        dismiss(mostSeats);
      }
    }
  }
  return end - rows.first;
}

} // namespace bourse::backtest
