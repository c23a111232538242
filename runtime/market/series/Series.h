// A number for every bar, worked out as far as it is asked for.
#ifndef BOURSE_RUNTIME_MARKET_SERIES_SERIES_H
#define BOURSE_RUNTIME_MARKET_SERIES_SERIES_H

#include "runtime/core/Heap.h"
#include "runtime/market/data/PriceData.h"

namespace bourse::rt {

/// What `!bourse.series` points to. Equal requests share one.
struct Series final : Object {
  enum class Source : uint8_t {
    Stock,
    Parabolic,
    Calendar,
    Moving,
    Correlation,
    Formula
  };

  void trace(Heap &heap) const override;
  size_t countOwnedBytes() const override {
    return key.size() + arguments.size() * sizeof(uint64_t);
  }

  /// The stored value at each tick; for a recursive formula, only as far as
  /// `known`.
  double *getStored() const { return storage + seriesPadding; }
  bool isComplete() const { return whole != nullptr; }

  /// `whole`, if reading it is all that a sample has to do.
  const double *values = nullptr;
  /// A value for each tick of the timeline, once they are all worked out.
  const double *whole = nullptr;

  Source source = Source::Stock;
  Indicator kind = Indicator::Close;
  Calendar field = Calendar::Year;
  const Ticks *ticks = nullptr;
  /// Null if it is unknown; then `key` is its name, after a `?`.
  const History *history = nullptr;
  /// A correlation has both.
  Series *input = nullptr, *partner = nullptr;
  /// As it was asked for; and for a parabolic, its tick and its limit.
  double window = 0, limit = 0;
  /// The window in bars, or -1 if the request is invalid.
  int64_t bars = 0;

  FormulaFunction *function = nullptr;
  std::vector<uint64_t> arguments;
  /// A bit for each cycle of functions that use their own past, if its values
  /// may depend on that.
  uint64_t cycles = 0;
  bool isRecursive = false;
  /// The own bars that a recursive formula has stored.
  int64_t known = 0;
  /// Whether its formula has failed at some bar, which a sample there must
  /// report.
  bool hasFailed = false;
  bool isRunning = false;

  double *storage = nullptr;
  /// Its index among those that have storage.
  size_t place = 0;
  /// The series whose `values` point into its storage.
  std::vector<Series *> aliases;
  /// What has gone into parts of it. Once that is worth the whole, it is
  /// stored.
  int64_t work = 0;
  /// Doubles each time that later bars keep it from being stored.
  int64_t patience = 1;
  int64_t lastUse = 0, lastRun = 0;
  /// Whether it has been asked for again lately, and in more than one run.
  bool isWanted = false, isShared = false;
  std::string key;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_SERIES_SERIES_H
