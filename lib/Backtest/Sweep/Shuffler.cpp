#include "bourse/Backtest/Sweep/Shuffler.h"

#include "bourse/Base/Error.h"

#include <numeric>
#include <random>

namespace bourse::backtest {

static void checkPositive(const PriceData &data, const History &history,
                          Period period) {
  const Bars &bars = history.bars;
  for (int64_t
           own = std::max<int64_t>(history.ticks.getLatest(period.first), 0),
           last = history.ticks.getLatest(period.last);
       own <= last; ++own)
    if (double least = std::min(
            {bars.open[own], bars.high[own], bars.low[own], bars.close[own]});
        !(least > 0))
      fail({},
           "--permute shuffles changes in percent, and so needs positive "
           "prices, but ",
           history.name, " is at ", formatRounded(least), " on ",
           data.formatBar(history.ticks[own], history));
}

Shuffler::Shuffler(const PriceData &real, Period period)
    : real(real), period(period) {
  // Each stock splits the kinds of ticks into those with its bar and without.
  std::vector<size_t> kinds(real.size());
  std::vector<bool> stays(real.size());
  size_t kindCount = 1;
  for (const History &history : real.symbols) {
    checkPositive(real, history, period);
    std::unordered_map<size_t, size_t> withBar;
    for (int64_t own = 0; own < history.ticks.size(); ++own) {
      size_t &kind = kinds[history.ticks[own]];
      auto [entry, isNew] = withBar.try_emplace(kind, kindCount);
      kindCount += isNew;
      kind = entry->second;
    }
    stays[history.ticks[0]] = true;
  }
  std::unordered_map<size_t, size_t> places;
  for (int64_t tick = period.first + 1; tick <= period.last; ++tick)
    if (!stays[tick]) {
      auto [entry, isNew] = places.try_emplace(kinds[tick], groups.size());
      if (isNew)
        groups.emplace_back();
      groups[entry->second].push_back(tick);
    }
}

/// The standard library's own distributions differ from one to the next.
static size_t drawBelow(std::mt19937_64 &random, size_t bound) {
  return static_cast<size_t>(static_cast<__uint128_t>(random()) * bound >> 64);
}

static void rebuild(const History &real, Bars &bars,
                    std::span<const int64_t> sources, Period period) {
  const Bars &from = real.bars;
  int64_t last = real.ticks.getLatest(period.last);
  for (int64_t own =
           std::max<int64_t>(real.ticks.getLatest(period.first), 0) + 1;
       own <= last; ++own) {
    int64_t source = real.ticks.find(sources[real.ticks[own]]);
    // The last close is the real one to the last digit, and equal prices stay
    // so.
    int64_t anchor = own == last ? source : source - 1;
    double level = own == last ? from.close[last] : bars.close[own - 1];
    for (auto column : {&Bars::open, &Bars::high, &Bars::low, &Bars::close})
      (bars.*column)[own] =
          level * ((from.*column)[source] / from.close[anchor]);
    bars.volume[own] = from.volume[source];
  }
}

void Shuffler::shuffle(PriceData &data, uint64_t seed, uint64_t number) const {
  std::seed_seq seeds{seed & UINT32_MAX, seed >> 32, number};
  std::mt19937_64 random(seeds);
  std::vector<int64_t> sources(real.size());
  std::iota(sources.begin(), sources.end(), 0);
  for (const std::vector<int64_t> &ticks : groups)
    for (size_t left = ticks.size(); left > 1; --left)
      std::swap(sources[ticks[left - 1]],
                sources[ticks[drawBelow(random, left)]]);
  for (const History &history : real.symbols)
    rebuild(history, data.symbols[history.index].bars, sources, period);
  data.measureRanges();
}

} // namespace bourse::backtest
