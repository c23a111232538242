// Takes an account along a row of weights, one for each bar.

#include "runtime/market/account/Adjustment.h"

namespace bourse::rt {

/// Each fill needs the cash of the one before, but not its lots. So all are
/// worked out first, and the processor can post one while it finds the next.
[[gnu::flatten]] void Broker::steer(int32_t symbol,
                                    std::span<const double> weights) {
  BOURSE_ASSERT(canSteer(symbol) && weights.size() <= laneCount,
                "nothing else could happen to the account");
  const Tape &tape = tapes[symbol];
  int64_t most = std::min(
      {std::ssize(weights), std::min({nextEventAt - 1, lastBar, pauseAt}) - bar,
       tape.first + static_cast<int64_t>(tape.count) - 1 - bar});
  Adjustment found[laneCount];
  double cash = account.cash, position = account.positions[symbol];
  int64_t count = 0;
  for (; count < most; ++count) {
    int64_t tick = bar + 1 + count;
    if (!findAdjustment(tape, tick, cash, position, weights[count],
                        found[count]))
      break;
    // All or nothing stays met, whatever the price does.
    if (weights[count] * (1 - weights[count]) == 0 && found[count].units == 0)
      break;
    cash -= found[count].cost;
    position += found[count].units;
    // Ruin is left to the clock.
    if (!(cash + position * (tape.close[tick - tape.first] * tape.multiplier) >
          0))
      break;
  }
  for (const Adjustment &made : std::span(found, count)) {
    ++bar;
    post(symbol, made);
  }
}

} // namespace bourse::rt
