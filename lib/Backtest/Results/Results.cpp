#include "bourse/Backtest/Results/Results.h"

#include "bourse/Backtest/Results/Inference.h"
#include "bourse/Base/HugePages.h"
#include "bourse/Base/Numbers.h"
#include "bourse/Base/Text.h"

#include <cmath>

namespace bourse::backtest {

Result::Result(const Basis &basis, Ledger ledger)
    : basis(basis), statistics(computeStatistics(basis, ledger)) {
  EquityWalk walk(basis, ledger);
  size_t bars = basis.period.size();
  for (std::vector<double> *curve : {&equity, &cash, &growth})
    reserveInHugePages(*curve, bars);
  while (equity.size() < bars) {
    double piece[EquityWalk::pieceSize],
        cashes[EquityWalk::pieceSize + laneCount];
    size_t count = std::min(bars - equity.size(), EquityWalk::pieceSize);
    walk.takeWithCash({piece, count}, cashes);
    equity.insert(equity.end(), piece, piece + count);
    cash.insert(cash.end(), cashes, cashes + count);
  }
  std::vector<double> positions(basis.data.symbols.size());
  for (const Posting &posting : ledger.postings)
    if (posting.movesPosition())
      positions[posting.symbol] = posting.positionAfter;
  for (int32_t symbol = 0; symbol < std::ssize(positions); ++symbol)
    if (positions[symbol] != 0)
      holdings.emplace_back(symbol, positions[symbol]);
  for (const Lots &lots : ledger.lots)
    entryPrices.push_back(lots.getEntryPrice());
  DepositFilter filter(basis, ledger);
  filter.apply(growth = equity);
  growthStart = filter.start;
  postings = std::move(ledger.postings);
}

std::vector<Posting> Result::getFills() const {
  std::vector<Posting> fills;
  std::ranges::copy_if(postings, std::back_inserter(fills), &Posting::isFill);
  return fills;
}

std::string Result::formatDate(const Posting &posting) const {
  return basis.data.formatBar(posting.bar, basis.data.symbols[posting.symbol]);
}

std::vector<Figure> Result::getTellingFigures() const {
  std::vector<Figure> figures;
  for (const Figure &figure : getFigures())
    if (!figure.matters || figure.matters(statistics) ||
        (figure.field == &Statistics::openProfit && !holdings.empty()))
      figures.push_back(figure);
  return figures;
}

std::string Result::describeHoldings() const {
  std::vector<std::string> parts;
  for (auto [symbol, units] : holdings)
    parts.push_back(concat(formatRounded(std::fabs(units)), ' ',
                           basis.data.symbols[symbol].name,
                           units < 0 ? " short" : ""));
  if (parts.empty())
    return "";
  return concat(parts.size() == 1 ? "Open position" : "Open positions",
                " at the end: ", listNames({parts.begin(), parts.end()}), '.');
}

std::string Result::describePeriod() const {
  const PriceData &data = basis.data;
  std::vector<std::string_view> names;
  for (const History &history : data.symbols)
    names.push_back(history.name);
  return concat(names.size() > 6 ? plural(std::ssize(names), "symbol")
                                 : listNames(names),
                ", ", data.formatBar(basis.period.first), " to ",
                data.formatBar(basis.period.last));
}

std::string Result::describeAdjustment() const {
  std::string text;
  for (auto [flag, what] :
       {std::pair(&History::hasAdjustedClose, "splits and dividends"),
        {&History::hasAdjustedSplits, "splits"}}) {
    std::vector<std::string_view> names;
    for (const History &history : basis.data.symbols)
      if (history.*flag)
        names.push_back(history.name);
    if (!names.empty())
      text +=
          concat(text.empty() ? "" : " ", "Prices of ", listNames(names),
                 " are adjusted for ", what, " (--raw-prices turns this off).");
  }
  return text;
}

std::string Result::describeLuck() const {
  double chance = sweep ? findDeflatedSharpe(*this, *sweep) : notANumber;
  if (!sweep || std::isnan(chance))
    return "";
  return concat(
      "Deflated Sharpe ratio ", formatGrouped(chance, 2),
      ": the chance that the winner's true ratio is above what the luckiest "
      "of ",
      plural(std::ssize(sweep->getFinished()), "trial"),
      " with a true ratio of 0 would show. Merely holding a rising stock can "
      "score high",
      verdict ? "." : "; --permute 99 tests whether the timing is luck.");
}

std::vector<std::pair<std::string, std::string>>
Result::listBenchmarkFigures() const {
  if (!basis.conventions.benchmark)
    return {};
  Regression line(*this, *basis.conventions.benchmark);
  auto format = [](double value, std::string_view unit) {
    return std::isfinite(value) ? concat(formatGrouped(value, 2), unit) : "n/a";
  };
  return {{"Benchmark", basis.conventions.benchmark->name},
          {"Beta", format(line.beta, "")},
          {"Alpha a year", format(line.alphaPercent, "%")}};
}

std::vector<std::vector<std::string>> Result::tabulateFolds() const {
  std::vector<std::vector<std::string>> rows = {
      {"Test from", "to", "Pick", "Return in training", "in test",
       "Sharpe in training", "in test"}};
  for (const Fold &fold : folds) {
    rows.push_back({basis.data.formatBar(fold.test.first),
                    basis.data.formatBar(fold.test.last),
                    describeParameters(fold.parameters)});
    for (const Figure *figure :
         {findFigure("return_pct"), findFigure("sharpe")})
      rows.back().insert(rows.back().end(), {figure->format(fold.inSample),
                                             figure->format(fold.outOfSample)});
  }
  return rows;
}

std::string Result::formatSummary() const {
  std::string ending = verdict ? verdict->describe() + '\n' : "";
  if (sweep) {
    std::string luck = describeLuck();
    return concat(sweep->formatRanking(), luck, luck.empty() ? "" : "\n",
                  ending);
  }
  constexpr size_t width = 34;
  std::string text;
  if (!folds.empty())
    text = concat("Walk-forward test of ", plural(std::ssize(folds), "fold"),
                  '\n', formatColumns(tabulateFolds()));
  text += concat("\nBacktest of ", describePeriod(), '\n');
  auto addLine = [&](std::string_view label, std::string_view value) {
    size_t used = std::min(width - 1, label.size() + value.size());
    text += concat("  ", label, std::string(width - used, ' '), value, '\n');
  };
  for (const Figure &figure : getTellingFigures())
    addLine(figure.label, figure.format(statistics));
  for (const auto &[label, value] : listBenchmarkFigures())
    addLine(label, value);
  for (const std::string &note : {describeHoldings(), describeAdjustment()})
    if (!note.empty())
      text += note + '\n';
  return text + ending;
}

std::string Result::formatTrades() const {
  std::string text = "date,symbol,side,quantity,price,commission\n";
  for (const Posting &fill : getFills())
    text += concat(formatDate(fill), ',',
                   formatCsvText(basis.data.symbols[fill.symbol].name),
                   fill.units > 0 ? ",buy," : ",sell,",
                   formatForFile(std::fabs(fill.units)), ',',
                   formatForFile(fill.price), ',',
                   formatForFile(fill.commission), '\n');
  return text;
}

std::string Result::formatEquity() const {
  std::string text = "date,equity,cash\n";
  int64_t bar = basis.period.first;
  for (size_t at = 0; at < equity.size(); ++at)
    text += concat(basis.data.formatBar(bar++), ',', formatForFile(equity[at]),
                   ',', formatForFile(cash[at]), '\n');
  return text;
}

} // namespace bourse::backtest
