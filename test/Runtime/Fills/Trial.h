// A broker over a few bars, for the tests of each kind of order.
#ifndef BOURSE_TEST_RUNTIME_FILLS_TRIAL_H
#define BOURSE_TEST_RUNTIME_FILLS_TRIAL_H

#include "runtime/market/account/Broker.h"

#include <gtest/gtest.h>

namespace bourse::rt {

/// The units, negative for a sale, and the price of each fill.
using Fills = std::vector<std::pair<double, double>>;

inline constexpr Bar flatBar{100, 100, 100, 100};
inline const Terms shortTerms{.allowsShort = true};

class Trial {
public:
  /// The clock starts at a bar before `bars` that closes at 100.
  explicit Trial(std::vector<Bar> bars, const Terms &terms = shortTerms)
      : Trial(std::vector<std::vector<Bar>>{std::move(bars)}, terms) {}
  /// The same with several stocks. Orders and the multiplier are for the first.
  Trial(const std::vector<std::vector<Bar>> &stocks, const Terms &terms,
        double multiplier = 1)
      : data(makeData(stocks, multiplier)), tables(data),
        broker(data, account, tables, /*isMuted=*/true) {
    broker.open(terms, {0, data.size() - 1});
  }

  Trial &give(Order::Kind kind, double amount, double price = 0) {
    broker.place({}, kind, 0, amount, price);
    return *this;
  }
  Trial &guard(Order::Kind kind, double price) { return give(kind, 0, price); }
  Trial &guardFromEntry(Order::Kind kind, double fraction) {
    broker.place({}, kind, 0, fraction, 0, /*isFromEntry=*/true);
    return *this;
  }
  Trial &cancel() {
    broker.cancel(0);
    return *this;
  }
  Trial &next() {
    broker.advanceTo(broker.bar + 1);
    return *this;
  }

  /// Runs to the last bar.
  Fills finish() {
    broker.close();
    Fills fills;
    for (const Posting &posting : broker.ledger.postings)
      if (posting.isFill())
        fills.emplace_back(posting.units, posting.price);
    return fills;
  }
  const Tally &getTally() const { return broker.ledger.tally; }
  Broker &getBroker() { return broker; }
  double getEquity() const { return broker.getEquity(); }

private:
  static PriceData makeData(const std::vector<std::vector<Bar>> &stocks,
                            double multiplier) {
    std::vector<History> symbols;
    for (std::vector<Bar> bars : stocks) {
      bars.insert(bars.begin(), flatBar);
      History &history = symbols.emplace_back();
      history.index = static_cast<int32_t>(symbols.size()) - 1;
      history.multiplier = std::exchange(multiplier, 1);
      history.ticks = Ticks(0, std::ssize(bars));
      for (const Bar &bar : bars) {
        history.bars.open.push_back(bar.open);
        history.bars.high.push_back(bar.high);
        history.bars.low.push_back(bar.low);
        history.bars.close.push_back(bar.close);
      }
    }
    Timeline timeline;
    while (timeline.stamps.size() <= stocks.front().size())
      timeline.stamps.emplace_back(std::chrono::days(timeline.stamps.size()));
    return {std::move(symbols), std::move(timeline)};
  }

  PriceData data;
  Account account;
  Broker::Tables tables;
  Broker broker;
};

} // namespace bourse::rt

#endif // BOURSE_TEST_RUNTIME_FILLS_TRIAL_H
