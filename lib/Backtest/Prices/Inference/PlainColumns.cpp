// Gives columns their roles by their values.

#include "LayoutFinder.h"

#include "bourse/Backtest/Prices/Inference/BarOrder.h"
#include "bourse/Base/Numbers.h"

namespace bourse::backtest {

std::vector<int> LayoutFinder::listSpareNumbers() const {
  Evidence evidence(layout);
  std::vector<int> columns;
  for (int column = 0; column < static_cast<int>(layout.width); ++column)
    if (!layout.isKey(column) && evidence.holdsAmounts(column) &&
        (column >= std::ssize(headings) || !headings[column]))
      columns.push_back(column);
  return columns;
}

/// Between a known high and low, the open or the close may have any heading.
void LayoutFinder::inferMissingPrices() {
  PriceColumns &prices = layout.prices.front();
  bool lacksClose = prices[Role::Close] == noColumn;
  if (prices[Role::High] == noColumn || prices[Role::Low] == noColumn ||
      lacksClose == (prices[Role::Open] == noColumn) ||
      (!lacksClose && hasChosen(Role::Open)))
    return;
  Evidence evidence(layout, Evidence::manyRows);
  std::vector<int> inside = listSpareNumbers();
  auto judge = [&](int column) {
    return lacksClose ? Likeness::Sure
           : namesOtherPrice(header[column])
               ? Likeness::None
               : judgeOpen(evidence, {column, prices[Role::High],
                                      prices[Role::Low], prices[Role::Close]});
  };
  std::erase_if(inside, [&](int column) {
    return !evidence.staysBetween(column, prices[Role::Low],
                                  prices[Role::High]) ||
           judge(column) == Likeness::None;
  });
  Role role = lacksClose ? Role::Close : Role::Open;
  if (inside.size() > 1 ||
      (!inside.empty() && judge(inside.front()) != Likeness::Sure)) {
    if (options.isSeries)
      return;
    failAt(header, "no column is headed '", lacksClose ? "Close" : "Open",
           "' or the like, and the values leave a doubt; ", offer(role, inside),
           lacksClose ? "" : ", or --column open= if there is none");
  }
  if (inside.size() == 1 && !namesOtherPrice(header[inside.front()]))
    layout.toldByValues.push_back(prices[role] = inside.front());
}

/// After the close come a volume; an adjusted close and a volume; or an average
/// price, a volume and a count.
void LayoutFinder::inferExtras(int sixth) {
  PriceColumns &prices = layout.prices.back();
  prices[Role::Volume] = sixth;
  std::vector<double> values;
  for (int column = sixth; isAmount(sample[column]); ++column)
    values.push_back(guessAmount(sample[column]));
  if (values.size() < 2)
    return;
  Evidence evidence(layout);
  double close = guessAmount(sample[prices[Role::Close]]);
  bool seemsAdjusted = values.size() == 2 && values[0] <= close &&
                       isWhole(values[1]) && values[1] > values[0] &&
                       (!isWhole(values[0]) || values[0] == close);
  if (values.size() == 3 &&
      evidence.liesBetween(sixth, prices[Role::Low], prices[Role::High]))
    ++prices[Role::Volume];
  else if (evidence.movesWith(sixth, prices[Role::Close])
               .value_or(seemsAdjusted))
    prices[Role::Adjusted] = prices[Role::Volume]++;
}

/// `first` is where the usual order would start, if there is room for it.
bool LayoutFinder::inferBar(std::span<const int> numbers, int first) {
  Evidence evidence(layout, Evidence::manyRows);
  PriceColumns &prices = layout.prices.back();
  BarOrder usual = {first, first + 1, first + 2, first + 3};
  bool isPossible = first != noColumn &&
                    evidence.encloses(usual[2], usual[1], usual[0]) &&
                    evidence.encloses(usual[2], usual[1], usual[3]);
  std::optional<BarOrder> order;
  if (isPossible && isPlausible(evidence, usual)) {
    order = usual;
  } else {
    order = findBarOrder(evidence, numbers);
    if (isPossible && evidence.isTight(usual[2], usual[1]) &&
        !hasChosen(Role::Close))
      failAt(sample,
             "the file has no header, and in the usual order its opens and "
             "closes seem to have changed places; add ",
             spell(layout, {usual[3], usual[1], usual[2], usual[0]}),
             ", or if they have not, ",
             spellChoice(layout, Role::Close, usual[3]));
    // Over years, a bar's high may be many times its low.
    if (isPossible && !order &&
        (numbers.size() == 4 || !evidence.holdsBars(numbers)))
      order = usual;
  }
  if (!order)
    return false;
  std::ranges::copy(*order, prices.columns.begin());
  if (*order != usual)
    layout.toldByValues.insert(layout.toldByValues.end(), order->begin(),
                               order->end());
  std::vector<int> rest;
  std::ranges::copy_if(numbers, std::back_inserter(rest), [&](int column) {
    return !std::ranges::count(*order, column);
  });
  if (first != noColumn && std::ranges::is_permutation(*order, usual) &&
      first + 4 < std::ssize(sample.cells) && first + 4 != layout.symbol)
    inferExtras(first + 4);
  else if (rest.size() == 1 && !evidence.numbersRows(rest.front()))
    prices[Role::Volume] = rest.front();
  else if (rest.size() > 1 && *order != usual && !hasChosen(Role::Volume))
    failAt(sample,
           "the file has no header, and several columns could be the volume; ",
           offer(Role::Volume, rest));
  return true;
}

/// A price and a size, or a bid and an ask that are never far apart.
bool LayoutFinder::inferTrades(int first, int count) {
  if (options.barLength.count() == 0 || count < 2)
    return false;
  bool areQuotes = Evidence(layout).isSpread(first, first + 1);
  if (!areQuotes && count > 3)
    return false;
  PriceColumns &prices = layout.prices.back();
  prices[Role::Close] = first;
  (areQuotes ? prices.asks.back() : prices[Role::Volume]) = first + 1;
  return true;
}

void LayoutFinder::inferColumns() {
  findDateColumn();
  int first = layout.date + 1;
  if (!hasChosen(Role::TimeOfDay) &&
      sample[first].find(':') != std::string_view::npos)
    layout.timeOfDay = first;
  first += first == layout.timeOfDay;
  auto isName = [&](int column) {
    return !layout.isTime(column) && !isMissing(sample[column]) &&
           !isAmount(sample[column]);
  };
  if (hasChosen(Role::Symbol))
    layout.symbol =
        chosen[Role::Symbol].empty() ? noColumn : chosen[Role::Symbol].front();
  else if (layout.date > 0 && isName(0))
    layout.symbol = 0;
  else if (isName(first))
    layout.symbol = first;
  first += first == layout.symbol;
  int count = 0;
  while (isAmount(sample[first + count]))
    ++count;
  std::vector<int> numbers = listSpareNumbers();
  PriceColumns &prices = layout.prices.emplace_back();
  bool isSettled = hasChosen(Role::Close) && !chosen[Role::Close].empty();
  // Whoever has named several prices has named them all.
  if (isSettled &&
      (hasChosen(Role::Open) || hasChosen(Role::High) || hasChosen(Role::Low)))
    return;
  if ((numbers.size() >= 4 &&
       inferBar(numbers, count >= 4 ? first : noColumn)) ||
      isSettled || inferTrades(first, count))
    return;
  if (count == 1 && numbers.size() < 4) {
    prices[Role::Close] = first;
    return;
  }
  std::string advice =
      "add a first line that names the columns, or options such as ";
  if (numbers.size() >= 4)
    failAt(sample,
           "the file has no header, and its numbers do not fit the order open, "
           "high, low, close, nor just one other; ",
           advice,
           spell(layout, {numbers[0], numbers[1], numbers[2], numbers[3]}));
  failAt(
      sample,
      "the file has no header, and its columns are neither a date and a close "
      "nor date, open, high, low and close; ",
      advice,
      spellChoice(layout, Role::Close, numbers.empty() ? noColumn : numbers[0]),
      "; for trades, add --bars 1m");
}

} // namespace bourse::backtest
