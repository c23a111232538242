// A strategy's run over historical prices.
#ifndef BOURSE_RUNTIME_MARKET_BACKTEST_H
#define BOURSE_RUNTIME_MARKET_BACKTEST_H

#include "runtime/market/Backoff.h"
#include "runtime/market/Commons.h"
#include "runtime/market/account/Broker.h"
#include "runtime/market/data/Plot.h"
#include "runtime/market/series/Definitions.h"
#include "runtime/market/series/Sampler.h"

namespace bourse::rt {

/// What a strategy can ask and order. One object can do many runs,
/// one after another.
class Backtest final : public Market {
public:
  static constexpr int64_t maxOrdersPerBar = 1000000;

  /// A muted backtest prints nothing, not even warnings. Without `shared` it
  /// has series of its own.
  Backtest(const Setup &setup, bool isMuted,
           std::shared_ptr<Commons> shared = {});
  ~Backtest() override { std::erase(table.readers, &places); }

  /// Runs the program, then carries the account to the last bar.
  void run(std::span<const Parameter> values);

  /// About how much memory the run has to itself.
  size_t countBytes() const;

  double quote(Site site, const Instrument &instrument) override;
  void order(Site site, Side side, double quantity,
             const Instrument &instrument) override;
  double getPosition(Site site, const Instrument &instrument) override;
  double getCash(Site site) override;
  bool wait(Site site, double ticks) override;

  void placeUnits(Site site, Side side, double quantity,
                  const Instrument &instrument, Order::Kind kind,
                  double price = 0);
  void cancel(Site site, const Instrument &instrument);
  void aim(Site site, Order::Kind kind, const Instrument &instrument,
           double weight);
  void guard(Site site, Guard kind, const Instrument &instrument, double level);
  void takePart(Site site, const Instrument &instrument, double price,
                double part);
  void checkLevel(Site site, std::string_view what,
                  const Instrument &instrument, double level) const;
  void deposit(Site site, double amount);
  void require(Site site, bool holds);
  void plot(Site site, std::string_view name, double value);
  double getEquity(Site site);
  double getParameter(std::string_view name, double fallback);

  /// Fails with advice if the run has no prices.
  void needData(Site site) const;
  const History &getHistory(Site site, const Instrument &instrument) const;

  [[noreturn]] void failOutOfSteps(Site site) override;
  void trace(Heap &heap) const override;

  /// The moment at which prices are read: another while a formula runs.
  int64_t getMoment() const { return sampler.moment; }
  int64_t getTick() const { return getTickOf(sampler.moment); }

  /// Moves the clock on, if that is all there is to do.
  bool tryQuietTicks(int64_t count) {
    int64_t tick = sampler.moment + count;
    if (tick > broker.quietUntil)
      return false;
    broker.passQuietly(sampler.moment = tick);
    ordersOnBar = 0;
    return true;
  }
  /// These go by the address: of many stocks, few are in the cache.
  bool isTraded(const Instrument &instrument) const {
    return std::bit_cast<uintptr_t>(&instrument) -
               std::bit_cast<uintptr_t>(traded) <
           tradedBytes;
  }
  const History *getTraded(int64_t symbol) const { return traded + symbol; }
  int32_t getSymbol(const Instrument &instrument) const {
    return static_cast<int32_t>(&static_cast<const History &>(instrument) -
                                traded);
  }
  /// NaN if the instrument is none that can be held.
  double peekPosition(const Instrument &instrument) const {
    return isTraded(instrument) ? account.positions[getSymbol(instrument)]
                                : notANumber;
  }
  double peekPosition(int32_t symbol) const {
    return account.positions[symbol];
  }
  /// The stock's tape must have this tick.
  double peekBarsHeld(int32_t symbol) const {
    return account.positions[symbol] == 0
               ? notANumber
               : static_cast<double>(broker.bar -
                                     broker.ledger.lots[symbol].getEntryBar());
  }
  const double *peekPositions() const { return account.positions.data(); }
  double peekCash() const { return account.cash; }
  /// Whether an order needs no check but of its numbers. It has yet to count.
  bool mayOrder(const Instrument &instrument) const {
    return isTraded(instrument) && ordersOnBar < maxOrdersPerBar;
  }

  const Setup &setup;
  const uint32_t tradedCount;
  int64_t lastBar = 0;
  int64_t ordersOnBar = 0;
  Backoff scans, sifts, steerings;
  /// For how many bars a steering should work its weights out. Those that the
  /// broker does not take are lost.
  int64_t steerLength = laneCount;
  const std::shared_ptr<Commons> commons;
  Broker broker;
  /// It makes stocks of longer bars as they are named.
  Stocks &stocks;
  SeriesTable &table;
  Places places;
  Definitions definitions;
  Sampler sampler;
  /// Set until the first fill of a run that would be warned of having none.
  /// Scans skip no bars then, so that each test of a wait is noted.
  bool watchesWaits = false;
  /// The wait that the program is in, and whether each of its tests met a NaN.
  Site waitSite{};
  bool wasAlwaysNan = false;
  /// Whether `require` ended the last run of a muted backtest.
  bool isDropped = false;
  bool keepsPlots = false;
  /// What each deposit is multiplied by.
  double depositScale = 1;
  std::vector<Plot> plots;
  /// The list that `symbols()` gives, once it has been made.
  const List *symbolList = nullptr;
  /// What was last spelt as a date, and with its time of day.
  struct Spelling {
    Time time;
    const String *text;
  };
  std::array<Spelling, 2> lastSpellings{};
  std::vector<uint64_t> spareRow;

private:
  const Instrument *find(std::string_view name) const override;
  void printLine(std::string_view line) override;

  /// Checks that the instrument can be traded, and counts an order for it.
  int32_t admitOrder(Site site, const Instrument &instrument);
  void place(Site site, Order::Kind kind, int32_t symbol, double amount,
             double price = 0, bool isFromEntry = false);
  void warnOfNoFill() const;
  /// Brings the account up to date before the program looks at it.
  void settle(Site site);

  const History *const traded;
  const size_t tradedBytes;
  bool isMuted;
  std::span<const Parameter> parameters;
  std::vector<bool> wasParameterRead;

  bool hasWarnedOfZero = false;
  /// Set once the program has ended, when ruin no longer stops anything.
  bool isOver = false;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_BACKTEST_H
