// A stream of numbers, one for each bar, and the part of it that is at hand.
#ifndef BOURSE_RUNTIME_MARKET_SERIES_SERIES_H
#define BOURSE_RUNTIME_MARKET_SERIES_SERIES_H

#include "runtime/core/Heap.h"
#include "runtime/core/Slab.h"
#include "runtime/market/data/PriceData.h"

#include <functional>
#include <list>

namespace bourse::rt {

/// What `!bourse.series` points to. Equal requests share one. Bars are counted
/// among its own, from 0.
struct Series final : Object {
  enum class Source : uint8_t { Column, Reader, Delay, Kernel, Formula };

  void trace(Heap &heap) const override {
    for (const Series *input : inputs)
      heap.mark(input);
    for (const Series *delay : borrowers)
      heap.mark(delay);
    for (uint64_t word : arguments)
      heap.mark(word);
  }
  size_t countBytes() const {
    return sizeof(Series) + key.size() +
           sizeof(double) *
               ((buffer.get() ? capacity : 0) + state.size() + spread.size());
  }
  double at(int64_t bar) const { return values[bar - base]; }
  /// Empties it, to run from the bar `from`.
  void startAt(int64_t from) {
    start = base = first = end = from;
    values = isWhole ? values : buffer.get();
    block = 1;
    noteMove();
  }
  /// Must follow any move or loss of its values.
  void noteMove() {
    view = {};
    for (Series *delay : borrowers) {
      delay->isBorrower = false;
      delay->startAt(0);
    }
    borrowers.clear();
  }

  /// The values by tick, where reading one is all that a sample has to do.
  struct View {
    bool has(int64_t tick) const {
      return static_cast<uint64_t>(tick - first) < count;
    }

    const double *values = nullptr;
    int64_t first = 0;
    uint64_t count = 0;
  } view;

  /// It holds the bars from `first` to `end`; `values` starts at bar `base`.
  double *values = nullptr;
  int64_t base = 0, first = 0, end = 0, capacity = 0;
  const Ticks *ticks = nullptr;
  /// Whether a sample may have an error to report.
  bool mayFail = false;
  bool isRunning = false;
  /// Whether it never drops a bar: a column, or a series in the archive.
  bool isWhole = false;

  Source source = Source::Column;
  /// Whether it is sure never to fail.
  bool isSound = true;
  /// Whether it is a formula that uses its own past.
  bool isRecursive = false;
  /// A bit for each cycle of such formulas that its values may depend on.
  uint64_t cycles = 0;
  /// A bit for each of the program's parameters that it is made from.
  uint64_t parameters = 0;
  Lookback lookback = Lookback::Windows;
  /// The bars that it must run before its values are right; or a delay's.
  int64_t warmUp = 0, distance = 0;
  /// What a kernel needs of scratch: its longest window, and its rows.
  int64_t lead = 0, rows = 0;
  /// The error that every sample gives, if it or an input was asked for
  /// wrongly.
  std::string fault;
  std::function<void(int64_t first, std::span<double> out)> reader;
  SeriesFunction *function = nullptr;
  std::vector<uint64_t> arguments;
  std::vector<Series *> inputs;
  /// The delays that may read its values in place, and whether it is one.
  std::vector<Series *> borrowers;
  bool isBorrower = false;

  /// The bar from which it has run, and the kernel's state at `end`.
  int64_t start = 0;
  size_t stateWords = 0;
  std::vector<double> state;
  /// The past bars that its readers need, and the bars that it does at once.
  int64_t reach = 0, block = 1;
  AlignedNumbers buffer;
  /// The view's values, where ticks and bars differ.
  std::vector<double> spread;

  std::string key;
  /// The last runs that asked for it and that advanced it.
  int64_t usedIn = 0, advancedIn = 0;
  int64_t barsDone = 0;
  /// The one run that has asked for it, or 0 if several have.
  int64_t owner = 0;
  bool isUsedSinceCollection = true;
  std::list<Series *>::iterator placeInArchive;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_SERIES_SERIES_H
