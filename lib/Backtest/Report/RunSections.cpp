// The report's tables about one run.

#include "bourse/Backtest/Report/Sections.h"

#include "bourse/Backtest/Report/Chart.h"
#include "bourse/Backtest/Report/Html.h"

#include <array>
#include <map>

namespace bourse::backtest {

static constexpr size_t listedFills = 1000;
static constexpr size_t listedDrawdowns = 5;

std::string formatMonths(const Result &result) {
  const Basis &basis = result.basis;
  std::map<int, std::array<std::optional<double>, 12>> closes;
  int64_t bar = basis.period.first;
  for (double value : result.growth) {
    std::chrono::year_month_day date(getDay(basis.data.timeline.stamps[bar++]));
    closes[static_cast<int>(date.year())]
          [static_cast<unsigned>(date.month()) - 1] = value;
  }
  auto cell = [](double now, double before, double scale) {
    double change = before > 0 ? 100 * (now / before - 1) : notANumber;
    return element("td",
                   std::isnan(change) ? "n/a" : formatGrouped(change, 1) + "%",
                   tint(change / scale));
  };
  std::string rows;
  double previous = result.growthStart;
  for (const auto &[year, months] : closes) {
    double yearStart = previous;
    rows += concat("<tr>", element("th", concat(year)));
    for (std::optional<double> close : months) {
      rows += close ? cell(*close, previous, 10) : "<td></td>";
      previous = close.value_or(previous);
    }
    rows += concat(cell(previous, yearStart, 30), "</tr>\n");
  }
  return "<h2>Monthly returns</h2>" +
         table("months",
               {"", "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug",
                "Sep", "Oct", "Nov", "Dec", "Year"},
               rows);
}

std::string formatFills(const Result &result) {
  std::vector<Posting> fills = result.getFills();
  if (fills.empty())
    return "<h2>Trades</h2>" + note("The strategy made no trades.");
  const PriceData &data = result.basis.data;
  std::string rows;
  for (const Posting &fill :
       std::span(fills).first(std::min(fills.size(), listedFills)))
    rows += concat(
        "<tr>", element("th", result.formatDate(fill)),
        element("td", data.symbols[fill.symbol].name),
        element("td", fill.units > 0 ? "Buy" : "Sell"),
        element("td", formatRounded(std::fabs(fill.units))),
        element("td", formatAmount(fill.price)),
        element("td", formatGrouped(fill.commission, 2)),
        element("td",
                std::isnan(fill.profit) ? "" : formatGrouped(fill.profit, 2),
                fill.profit < 0 ? " class=\"loss\"" : " class=\"gain\""),
        "</tr>\n");
  return concat("<h2>Trades</h2>",
                note(fills.size() > listedFills
                         ? concat("The first 1,000 of ",
                                  plural(std::ssize(fills), "fill"),
                                  "; --trades writes them all.")
                         : ""),
                table("trades",
                      {"Date", "Symbol", "Side", "Quantity", "Price",
                       "Commission", "Profit"},
                      rows));
}

std::string formatDrawdowns(const Result &result) {
  struct Fall {
    double depth;
    int64_t peak, trough, end;
  };
  const std::vector<double> &growth = result.growth;
  std::vector<Fall> falls;
  double high = result.growthStart;
  for (int64_t bar = 0, peak = 0; bar < std::ssize(growth); ++bar) {
    bool isOpen = !falls.empty() && falls.back().end < 0;
    if (growth[bar] >= high || high <= 0) {
      if (isOpen)
        falls.back().end = bar;
      high = growth[peak = bar];
    } else if (Fall now{1 - growth[bar] / high, peak, bar, -1}; !isOpen) {
      falls.push_back(now);
    } else if (now.depth > falls.back().depth) {
      falls.back() = now;
    }
  }
  std::ranges::sort(falls, {}, [](const Fall &fall) {
    return std::pair(-fall.depth, fall.peak);
  });
  falls.resize(std::min(falls.size(), listedDrawdowns));
  auto date = [&](int64_t bar) {
    return element("td", bar < 0 ? "not yet"
                                 : result.basis.data.formatBar(
                                       result.basis.period.first + bar));
  };
  std::string rows;
  for (const Fall &fall : falls)
    rows += concat(
        "<tr>", element("th", formatGrouped(100 * fall.depth, 2) + "%"),
        date(fall.peak), date(fall.trough), date(fall.end),
        element("td",
                concat((fall.end < 0 ? std::ssize(growth) - 1 : fall.end) -
                       fall.peak)),
        "</tr>\n");
  return falls.empty()
             ? ""
             : "<h2>Worst drawdowns</h2>" +
                   table("drawdowns",
                         {"Depth", "Peak", "Low", "Recovered", "Bars"}, rows);
}

std::string formatProfits(const Result &result) {
  struct Tally {
    int32_t symbol;
    double profit;
    int64_t fills;
  };
  const PriceData &data = result.basis.data;
  std::vector<Tally> tallies(data.symbols.size());
  for (const Posting &posting : result.postings) {
    if (posting.symbol < 0)
      continue;
    Tally &tally = tallies[posting.symbol];
    tally.symbol = posting.symbol;
    tally.fills += posting.isFill();
    tally.profit += posting.movesPosition()
                        ? -posting.units * posting.price *
                                  data.symbols[posting.symbol].multiplier -
                              posting.commission
                        : posting.units;
  }
  for (auto [symbol, units] : result.holdings)
    tallies[symbol].profit +=
        units * data.symbols[symbol].getUnitValue(result.basis.period.last);
  std::erase_if(tallies, [](const Tally &tally) { return tally.fills == 0; });
  std::ranges::sort(tallies, {}, [](const Tally &tally) {
    return std::pair(-tally.profit, tally.symbol);
  });
  std::string rows;
  for (const Tally &tally : tallies)
    rows += concat(
        "<tr>", element("th", data.symbols[tally.symbol].name),
        element("td", concat(tally.fills)),
        element("td", formatGrouped(tally.profit, 2),
                tally.profit < 0 ? " class=\"loss\"" : " class=\"gain\""),
        "</tr>\n");
  return tallies.empty()
             ? ""
             : concat(
                   "<h2>Profit by stock</h2>",
                   note("With open positions and dividends, after commission."),
                   table("profits", {"Symbol", "Fills", "Profit"}, rows));
}

} // namespace bourse::backtest
