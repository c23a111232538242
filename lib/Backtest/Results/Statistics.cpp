#include "bourse/Backtest/Results/Statistics.h"

#include "bourse/Base/Numbers.h"

#include <cmath>

namespace bourse::backtest {

Statistics computeStatistics(const Basis &basis, const Ledger &ledger) {
  CurveMeter meter(basis, ledger);
  return computeStatistics(meter);
}

Statistics computeStatistics(CurveMeter &meter) {
  const Basis &basis = meter.basis;
  const Ledger &ledger = meter.ledger;
  Statistics result{};
  result.bars = static_cast<double>(basis.period.size());
  result.barsPerYear = basis.barsPerYear;
  result.initialCash = basis.terms.cash;
  result.holdingReturnPercent = 100 * (basis.holdingGrowth - 1);
  meter.finish(result);
  for (const History &history : basis.data.symbols) {
    for (const Lot &lot : ledger.lots[history.index].getOpen())
      result.openProfit += history.multiplier * lot.units *
                           (history.getClose(basis.period.last) - lot.unitCost);
  }

  const Tally &tally = ledger.tally;
  result.commissionPaid = tally.commission;
  result.interestPaid = tally.interest;
  result.deposits = tally.deposits;
  result.dividends = tally.dividends;
  result.closedTrades = static_cast<double>(tally.closedTrades);
  result.fills = static_cast<double>(tally.fills);
  result.winRatePercent =
      ratio(100 * static_cast<double>(tally.wins), result.closedTrades);
  result.profitFactor = ratio(tally.gains, tally.losses);
  result.rejectedOrders = static_cast<double>(tally.rejectedOrders);
  result.doubtfulBars = static_cast<double>(tally.doubtfulBars);
  result.doubtfulCost = tally.doubtfulCost;
  result.cutTargets = static_cast<double>(tally.cutTargets);
  result.ruined = ledger.isRuined;
  return result;
}

template <double Statistics::*field>
static bool isSet(const Statistics &statistics) {
  return statistics.*field != 0;
}

std::span<const Figure> getFigures() {
  using S = Statistics;
  using enum Figure::Unit;
  static constexpr Figure figures[] = {
      {"bars", "Bars", &S::bars, Count},
      {"initial_cash", "Starting cash", &S::initialCash, Money},
      {"final_equity", "Final equity", &S::finalEquity, Money},
      {"return_pct", "Return", &S::returnPercent, Percent},
      {"buy_hold_return_pct", "Buy and hold", &S::holdingReturnPercent,
       Percent},
      {"cagr_pct", "Growth a year", &S::cagrPercent, Percent},
      {"volatility_pct", "Volatility", &S::volatilityPercent, Percent, true},
      {"sharpe", "Sharpe ratio", &S::sharpe, Ratio},
      {"sortino", "Sortino ratio", &S::sortino, Ratio},
      {"max_drawdown_pct", "Max drawdown", &S::maxDrawdownPercent, Percent,
       true},
      {"exposure_pct", "Time in market", &S::exposurePercent, Percent},
      {"fills", "Fills", &S::fills, Count},
      {"closed_trades", "Closed trades", &S::closedTrades, Count},
      {"win_rate_pct", "Win rate", &S::winRatePercent, Percent},
      {"profit_factor", "Profit factor", &S::profitFactor, Ratio},
      {"commission_paid", "Commission paid", &S::commissionPaid, Money, true},
      {"rejected_orders", "Rejected orders", &S::rejectedOrders, Count, true},
      {"bars_per_year", "Bars a year", &S::barsPerYear, Ratio, false,
       [](const S &run) { return run.barsPerYear != 252; }},
      {"ruined", "Ruined", &S::ruined, Flag, true, isSet<&S::ruined>},
      {"max_leverage", "Max leverage", &S::maxLeverage, Ratio, true,
       [](const S &run) { return run.maxLeverage > 1.005; }},
      {"open_profit", "Open profit", &S::openProfit, Money, false,
       isSet<&S::openProfit>},
      {"interest_paid", "Interest paid", &S::interestPaid, Money, true,
       isSet<&S::interestPaid>},
      {"dividends", "Dividends", &S::dividends, Money, false,
       isSet<&S::dividends>},
      {"deposits", "Deposits", &S::deposits, Money, false, isSet<&S::deposits>},
      {"irr_pct", "Money-weighted growth", &S::irrPercent, Percent, false,
       isSet<&S::deposits>},
      {"doubtful_bars", "Doubtful bars", &S::doubtfulBars, Count, true,
       isSet<&S::doubtfulBars>},
      {"doubtful_cost", "Cost of the doubt", &S::doubtfulCost, Money, true,
       isSet<&S::doubtfulBars>},
      {"cut_targets", "Cut targets", &S::cutTargets, Count, true,
       isSet<&S::cutTargets>}};
  return figures;
}

const Figure *findFigure(std::string_view key) {
  auto found = std::ranges::find(getFigures(), key, &Figure::key);
  return found == getFigures().end() ? nullptr : &*found;
}

std::string Figure::format(const Statistics &statistics) const {
  double value = statistics.*field;
  if (!std::isfinite(value))
    return "n/a";
  if (unit == Flag)
    return value != 0 ? "yes" : "no";
  return formatGrouped(value, unit == Count ? 0 : 2) +
         (unit == Percent ? "%" : "");
}

bool Figure::isBetter(const Statistics &a, const Statistics &b) const {
  auto getScore = [&](const Statistics &run) {
    bool neverLost = field == &Statistics::profitFactor &&
                     std::isnan(run.profitFactor) && run.winRatePercent > 0;
    return neverLost ? infinity : prefersLow ? -(run.*field) : run.*field;
  };
  return std::isnan(getScore(b)) ? !std::isnan(getScore(a))
                                 : getScore(a) > getScore(b);
}

std::string formatForFile(double number, std::string_view undefined) {
  return std::isfinite(number) ? formatRounded(number) : std::string(undefined);
}

} // namespace bourse::backtest
