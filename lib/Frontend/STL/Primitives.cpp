#include "Primitives.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/Math/IR/Math.h"

using mlir::ImplicitLocOpBuilder;
using mlir::Value;
using mlir::ValueRange;

namespace bourse::stl {

/// An operation that takes the arguments as they are.
template <typename Op>
static Value emitPlain(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  mlir::Operation *op = Op::create(builder, arguments);
  return op->getNumResults() ? op->getResult(0) : Value();
}

template <typename Op>
static Value emitForSymbol(ImplicitLocOpBuilder &builder,
                           ValueRange arguments) {
  mlir::Operation *op =
      Op::create(builder, MarketSymbolOp::create(builder, arguments[0]));
  return op->getNumResults() ? op->getResult(0) : Value();
}

template <Indicator kind>
static Value emitIndicator(ImplicitLocOpBuilder &builder,
                           ValueRange arguments) {
  Value symbol = MarketSymbolOp::create(builder, arguments[0]);
  Value window = arguments.size() > 1 ? arguments[1] : createNumber(builder, 0);
  return MarketIndicatorOp::create(builder, kind, symbol, window);
}

template <Indicator kind>
static Value emitMoving(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  return MarketMovingOp::create(
      builder, kind, arguments[0],
      arguments.size() > 1 ? arguments[1] : createNumber(builder, 0));
}

template <Calendar field>
static Value emitCalendar(ImplicitLocOpBuilder &builder, ValueRange) {
  return MarketSampleOp::create(builder,
                                MarketCalendarOp::create(builder, field));
}

template <Span span>
static Value emitLonger(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  return MarketLongerOp::create(builder, span, arguments[0],
                                span == Span::Every ? arguments[1] : Value());
}

static Value emitColumn(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  return MarketColumnOp::create(
      builder, MarketSymbolOp::create(builder, arguments[0]), arguments[1]);
}

static Value emitParabolic(ImplicitLocOpBuilder &builder,
                           ValueRange arguments) {
  Value symbol = MarketSymbolOp::create(builder, arguments[0]);
  return MarketSampleOp::create(
      builder,
      MarketParabolicOp::create(builder, symbol, arguments[1], arguments[2]));
}

static Value emitCorrelation(ImplicitLocOpBuilder &builder,
                             ValueRange arguments) {
  return MarketSampleOp::create(
      builder, MarketCorrelationOp::create(builder, arguments));
}

/// Divides two numbers, and gives NaN for a zero divisor.
static Value emitRatio(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  return mlir::arith::DivFOp::create(builder, arguments[0],
                                     replaceZeroByNan(builder, arguments[1]));
}

template <Side side, bool onClose = false>
static Value emitOrder(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  MarketOrderOp::create(builder, side, arguments[0],
                        MarketSymbolOp::create(builder, arguments[1]), onClose);
  return {};
}

template <Side side, Trigger trigger>
static Value emitResting(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  MarketRestOp::create(builder, side, trigger, arguments[0],
                       MarketSymbolOp::create(builder, arguments[1]),
                       arguments[2]);
  return {};
}

template <bool onClose>
static Value emitTarget(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  MarketTargetOp::create(builder, MarketSymbolOp::create(builder, arguments[0]),
                         arguments[1], onClose);
  return {};
}

template <bool onClose>
static Value emitUnwind(ImplicitLocOpBuilder &builder, ValueRange) {
  MarketUnwindOp::create(builder, onClose);
  return {};
}

template <Guard kind>
static Value emitGuard(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  MarketGuardOp::create(builder, kind,
                        MarketSymbolOp::create(builder, arguments[0]),
                        arguments[1]);
  return {};
}

static Value emitTakePart(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  MarketTakePartOp::create(builder,
                           MarketSymbolOp::create(builder, arguments[0]),
                           arguments[1], arguments[2]);
  return {};
}

static Value emitDeposit(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  MarketDepositOp::create(builder, arguments[0]);
  return {};
}

static Value emitRequire(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  MarketRequireOp::create(builder, arguments[0]);
  return {};
}

static Value emitPlot(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  MarketPlotOp::create(builder, arguments[0], arguments[1]);
  return {};
}

/// The library gives it only literals.
static Value emitFailure(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  FailOp::create(builder, arguments[0].getDefiningOp<StringOp>().getValue());
  return {};
}

static Value emitAdvance(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  MarketWaitOp::create(builder, arguments[0]);
  return {};
}

llvm::ArrayRef<Primitive> getPrimitives() {
  using enum Type;
  namespace math = mlir::math;
  static constexpr llvm::StringLiteral window = "%stock $bars";
  static constexpr llvm::StringLiteral moving = "$x $bars";
  static constexpr llvm::StringLiteral resting = "$quantity %stock $price";
  static constexpr Primitive primitives[] = {
      {"_buy", "$quantity %stock", Number, emitOrder<Side::Buy>},
      {"_sell", "$quantity %stock", Number, emitOrder<Side::Sell>},
      {"_wma", "%stock", Number, emitIndicator<Indicator::Wma>},
      {"_wma", "@stocks", Number, emitPlain<MarketPooledAverageOp>},
      {"_advance", "$bars", Number, emitAdvance},
      {"price", "%stock", Number, emitForSymbol<MarketQuoteOp>, 0,
       "Prices: The latest bar's close; `nan` before the first."},
      {"open", "%stock", Number, emitIndicator<Indicator::Open>, 0,
       "Prices: The latest bar's first price."},
      {"high", "%stock", Number, emitIndicator<Indicator::High>, 0,
       "Prices: The latest bar's highest price."},
      {"low", "%stock", Number, emitIndicator<Indicator::Low>, 0,
       "Prices: The latest bar's lowest price."},
      {"volume", "%stock", Number, emitIndicator<Indicator::Volume>, 0,
       "Prices: The units traded in the latest bar."},
      {"listed", "%stock", Number, emitIndicator<Indicator::Listed>, 0,
       "Prices: 1 from the first bar until the stock is delisted."},
      {"new_bar", "%stock", Number, emitIndicator<Indicator::NewBar>, 0,
       "Prices: 1 if the latest bar has just arrived. With it, a crossing of "
       "weekly bars acts once, not on five days."},
      {"column", "%stock %heading", Number, emitColumn, 0,
       "Prices: The number under that heading in the latest row of the stock's "
       "file."},
      {"ago", window, Number, emitIndicator<Indicator::Ago>, 0,
       "Prices: The value so many bars back."},
      {"sma", window, Number, emitIndicator<Indicator::Sma>, 0,
       "Indicators: The mean of so many bars, this one included."},
      {"ema", window, Number, emitIndicator<Indicator::Ema>, 0,
       "Indicators: The exponential average with weight 2 / (bars + 1), seeded "
       "with the `sma`."},
      {"rsi", window, Number, emitIndicator<Indicator::Rsi>, 0,
       "Indicators: Wilder's relative strength, from 0 to 100, seeded with "
       "plain means; 50 if nothing has moved."},
      {"atr", window, Number, emitIndicator<Indicator::Atr>, 0,
       "Indicators: Wilder's average true range, seeded with a plain mean. The "
       "first true range is high - low."},
      {"stddev", window, Number, emitIndicator<Indicator::Stddev>, 0,
       "Indicators: The population standard deviation of so many bars, this "
       "one included."},
      {"highest", window, Number, emitIndicator<Indicator::Highest>, 0,
       "Indicators: The highest value of so many bars, this one included. Of a "
       "stock, that is the highest close."},
      {"lowest", window, Number, emitIndicator<Indicator::Lowest>, 0,
       "Indicators: The lowest value of so many bars, this one included. Of a "
       "stock, that is the lowest close."},
      {"ago", moving, Number, emitMoving<Indicator::Ago>, 1},
      {"sma", moving, Number, emitMoving<Indicator::Sma>, 1},
      {"ema", moving, Number, emitMoving<Indicator::Ema>, 1},
      {"rsi", moving, Number, emitMoving<Indicator::Rsi>, 1},
      {"stddev", moving, Number, emitMoving<Indicator::Stddev>, 1},
      {"highest", moving, Number, emitMoving<Indicator::Highest>, 1},
      {"lowest", moving, Number, emitMoving<Indicator::Lowest>, 1},
      {"total", moving, Number, emitMoving<Indicator::Total>, 1,
       "Indicators: The sum of so many bars, this one included."},
      {"lwma", moving, Number, emitMoving<Indicator::Lwma>, 1,
       "Indicators: The linearly weighted average, in which this bar weighs "
       "most."},
      {"_wilder", moving, Number, emitMoving<Indicator::Wilder>, 1},
      {"_deviation", moving, Number, emitMoving<Indicator::Deviation>, 1},
      {"since", "$x", Number, emitMoving<Indicator::Since>, 1,
       "Indicators: The bars since it was last true: 0 if it is now, `nan` if "
       "it never was."},
      {"_correlation", "$x $y $bars", Number, emitCorrelation, 2},
      {"sar", "%stock $step $limit", Number, emitParabolic, 0,
       "Indicators: The parabolic stop-and-reverse."},
      {"_first_of_day", "%stock", Number, emitIndicator<Indicator::FirstOfDay>},
      {"daily", "%stock", String, emitLonger<Span::Daily>, 0,
       "Prices: The name of a stock made of the finished days of this one. A "
       "period's bar appears with the first bar of a later one. It is not in "
       "`symbols()`, and cannot be traded."},
      {"weekly", "%stock", String, emitLonger<Span::Weekly>, 0,
       "Prices: Like `daily`, for weeks, which start on Monday."},
      {"monthly", "%stock", String, emitLonger<Span::Monthly>, 0,
       "Prices: Like `daily`, for months."},
      {"every", "%stock $minutes", String, emitLonger<Span::Every>, 0,
       "Prices: Like `daily`, for periods of 1 to 1,440 whole minutes, counted "
       "from midnight."},

      {"date", "", String, emitPlain<MarketDateOp>, 0,
       "Time: The ISO date, as in `\"2020-06-01\"`."},
      {"year", "", Number, emitCalendar<Calendar::Year>, 0,
       "Time: The year of `today()`."},
      {"month", "", Number, emitCalendar<Calendar::Month>, 0,
       "Time: The month of `today()`, from 1."},
      {"day", "", Number, emitCalendar<Calendar::Day>, 0,
       "Time: The day of the month."},
      {"weekday", "", Number, emitCalendar<Calendar::Weekday>, 0,
       "Time: The day of the week; Monday is 1."},
      {"hour", "", Number, emitCalendar<Calendar::Hour>, 0,
       "Time: The hour of `today()`."},
      {"minute", "", Number, emitCalendar<Calendar::Minute>, 0,
       "Time: The minute of `today()`."},
      {"new_day", "", Number, emitCalendar<Calendar::NewDay>, 0,
       "Time: 1 on a day's first bar, but not on the data's first."},
      {"new_week", "", Number, emitCalendar<Calendar::NewWeek>, 0,
       "Time: Like `new_day`, for a week."},
      {"new_month", "", Number, emitCalendar<Calendar::NewMonth>, 0,
       "Time: Like `new_day`, for a month."},
      {"new_quarter", "", Number, emitCalendar<Calendar::NewQuarter>, 0,
       "Time: Like `new_day`, for a quarter."},
      {"new_year", "", Number, emitCalendar<Calendar::NewYear>, 0,
       "Time: Like `new_day`, for a year."},
      {"_left_in_day", "", Number, emitCalendar<Calendar::LeftInDay>},
      {"_left_in_week", "", Number, emitCalendar<Calendar::LeftInWeek>},
      {"_left_in_month", "", Number, emitCalendar<Calendar::LeftInMonth>},
      {"_left_in_quarter", "", Number, emitCalendar<Calendar::LeftInQuarter>},
      {"_left_in_year", "", Number, emitCalendar<Calendar::LeftInYear>},

      {"position", "%stock", Number, emitForSymbol<MarketPositionOp>, 0,
       "Account: The units held; negative if short. It changes only at a "
       "fill."},
      {"cash", "", Number, emitPlain<MarketCashOp>, 0,
       "Account: The cash in the account."},
      {"equity", "", Number, emitPlain<MarketEquityOp>, 0,
       "Account: The cash, plus what the positions are worth at the latest "
       "closes."},
      {"buy_limit", resting, Number, emitResting<Side::Buy, Trigger::Limit>, 0,
       "Orders: Buys once the price has fallen to this one. It rests until it "
       "fills or is cancelled."},
      {"sell_limit", resting, Number, emitResting<Side::Sell, Trigger::Limit>,
       0,
       "Orders: Sells once the price has risen to this one. It rests until it "
       "fills or is cancelled."},
      {"buy_stop", resting, Number, emitResting<Side::Buy, Trigger::Stop>, 0,
       "Orders: Buys once the price has risen to this one. It rests until it "
       "fills or is cancelled."},
      {"sell_stop", resting, Number, emitResting<Side::Sell, Trigger::Stop>, 0,
       "Orders: Sells once the price has fallen to this one. It rests until it "
       "fills or is cancelled."},
      {"buy_limit_on_open", resting, Number,
       emitResting<Side::Buy, Trigger::LimitOnOpen>, 0,
       "Orders: Buys at the next open if that is at most this price, and "
       "otherwise lapses."},
      {"sell_limit_on_open", resting, Number,
       emitResting<Side::Sell, Trigger::LimitOnOpen>, 0,
       "Orders: Sells at the next open if that is at least this price, and "
       "otherwise lapses."},
      {"buy_on_close", "$quantity %stock", Number, emitOrder<Side::Buy, true>,
       0, "Orders: Buys at the close of the next bar."},
      {"sell_on_close", "$quantity %stock", Number, emitOrder<Side::Sell, true>,
       0, "Orders: Sells at the close of the next bar."},
      {"cancel", "%stock", Number, emitForSymbol<MarketCancelOp>, 0,
       "Orders: Withdraws the stock's resting orders and exits."},
      {"target", "%stock $weight", Number, emitTarget<false>, 0,
       "Orders: Trades until the stock is this share of the equity: 1 for all, "
       "0 for none."},
      {"target_on_close", "%stock $weight", Number, emitTarget<true>, 0,
       "Orders: A `target` that fills at the close of the next bar."},
      {"_unwind", "", Number, emitUnwind<false>},
      {"_unwind_on_close", "", Number, emitUnwind<true>},
      {"stop_loss", "%stock $price", Number, emitGuard<Guard::StopLoss>, 0,
       "Orders: Closes the whole position if the price goes against it as far "
       "as this."},
      {"take_profit", "%stock $price", Number, emitGuard<Guard::TakeProfit>, 0,
       "Orders: Closes the whole position, or this part of it, if the price "
       "goes its way as far as this."},
      {"take_profit", "%stock $price $part", Number, emitTakePart},
      {"stop_loss_from_entry", "%stock $fraction", Number,
       emitGuard<Guard::StopLossFromEntry>, 0,
       "Orders: A `stop_loss` that lies this fraction from the entry price; "
       "0.05 for 5%."},
      {"take_profit_from_entry", "%stock $fraction", Number,
       emitGuard<Guard::TakeProfitFromEntry>, 0,
       "Orders: A `take_profit` that lies this fraction from the entry price."},
      {"trailing_stop", "%stock $fraction", Number,
       emitGuard<Guard::TrailingStop>, 0,
       "Orders: A stop that follows the best close since it was given, this "
       "fraction behind."},
      {"entry_price", "%stock", Number, emitForSymbol<MarketEntryPriceOp>, 0,
       "Account: The mean fill price of the open lots; `nan` without a "
       "position."},
      {"bars_held", "%stock", Number, emitForSymbol<MarketBarsHeldOp>, 0,
       "Account: The bars since entry, from 0; `nan` without a position."},
      {"require", "$condition", Number, emitRequire, 0,
       "Research: Leaves a combination out of a sweep unless this holds."},
      {"plot", "%name $value", Number, emitPlot, 0,
       "Research: Draws a line in the report."},
      {"deposit", "$amount", Number, emitDeposit, 0,
       "Account: Adds cash, or withdraws it if the amount is negative."},

      {"today", "", String, emitPlain<MarketTodayOp>, 0,
       "Time: The ISO date, with a time for intraday bars."},
      {"bar", "", Number, emitPlain<MarketBarOp>, 0,
       "Time: The bar's number, from 0."},
      {"symbols", "", List, emitPlain<MarketSymbolsOp>, 0,
       "Lists: The loaded stocks, sorted."},
      {"param", "%name $default", Number, emitPlain<ParameterOp>, 0,
       "Research: A number that `--set` or `--sweep` can replace."},
      {"len", "@list", Number, emitPlain<ListLengthOp>, 0,
       "Lists: How many elements it has."},
      {"at", "@list $position", Element, emitPlain<ListAtOp>, 0,
       "Lists: An element, counted from 0."},
      {"append", "@list element", List, emitPlain<ListAppendOp>, 0,
       "Lists: A new list, with this element at the end."},
      {"contains", "@list element", Number, emitPlain<ListContainsOp>, 0,
       "Lists: 1 if the list has this element."},
      {"_ranking", "@keys", List, emitPlain<ListRankingOp>},
      {"_leaders", "@scores $count", List, emitPlain<ListLeadersOp>},
      {"_fail", "%message", Number, emitFailure},
      {"mod", "$number $divisor", Number, emitPlain<RemainderOp>, 0,
       "Numbers: The remainder, with the sign of the divisor."},
      {"_ratio", "$top $bottom", Number, emitRatio},
      {"floor", "$number", Number, emitPlain<math::FloorOp>, 0,
       "Numbers: The number, rounded down."},
      {"sqrt", "$number", Number, emitPlain<math::SqrtOp>, 0,
       "Numbers: The square root."},
      {"pow", "$base $exponent", Number, emitPlain<math::PowFOp>, 0,
       "Numbers: The base to the power of the exponent."},
      {"log", "$number", Number, emitPlain<math::LogOp>, 0,
       "Numbers: The natural logarithm."},
      {"exp", "$number", Number, emitPlain<math::ExpOp>, 0,
       "Numbers: e to the power of the number."},
  };
  return primitives;
}

} // namespace bourse::stl
