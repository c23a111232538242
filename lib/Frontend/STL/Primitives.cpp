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
      {"price", "%stock", Number, emitForSymbol<MarketQuoteOp>},
      {"open", "%stock", Number, emitIndicator<Indicator::Open>},
      {"high", "%stock", Number, emitIndicator<Indicator::High>},
      {"low", "%stock", Number, emitIndicator<Indicator::Low>},
      {"volume", "%stock", Number, emitIndicator<Indicator::Volume>},
      {"listed", "%stock", Number, emitIndicator<Indicator::Listed>},
      {"new_bar", "%stock", Number, emitIndicator<Indicator::NewBar>},
      {"column", "%stock %heading", Number, emitColumn},
      {"ago", window, Number, emitIndicator<Indicator::Ago>},
      {"sma", window, Number, emitIndicator<Indicator::Sma>},
      {"ema", window, Number, emitIndicator<Indicator::Ema>},
      {"rsi", window, Number, emitIndicator<Indicator::Rsi>},
      {"atr", window, Number, emitIndicator<Indicator::Atr>},
      {"stddev", window, Number, emitIndicator<Indicator::Stddev>},
      {"highest", window, Number, emitIndicator<Indicator::Highest>},
      {"lowest", window, Number, emitIndicator<Indicator::Lowest>},
      {"ago", moving, Number, emitMoving<Indicator::Ago>, 1},
      {"sma", moving, Number, emitMoving<Indicator::Sma>, 1},
      {"ema", moving, Number, emitMoving<Indicator::Ema>, 1},
      {"rsi", moving, Number, emitMoving<Indicator::Rsi>, 1},
      {"stddev", moving, Number, emitMoving<Indicator::Stddev>, 1},
      {"highest", moving, Number, emitMoving<Indicator::Highest>, 1},
      {"lowest", moving, Number, emitMoving<Indicator::Lowest>, 1},
      {"total", moving, Number, emitMoving<Indicator::Total>, 1},
      {"lwma", moving, Number, emitMoving<Indicator::Lwma>, 1},
      {"_wilder", moving, Number, emitMoving<Indicator::Wilder>, 1},
      {"_deviation", moving, Number, emitMoving<Indicator::Deviation>, 1},
      {"since", "$x", Number, emitMoving<Indicator::Since>, 1},
      {"_correlation", "$x $y $bars", Number, emitCorrelation, 2},
      {"sar", "%stock $step $limit", Number, emitParabolic},
      {"_first_of_day", "%stock", Number, emitIndicator<Indicator::FirstOfDay>},
      {"daily", "%stock", String, emitLonger<Span::Daily>},
      {"weekly", "%stock", String, emitLonger<Span::Weekly>},
      {"monthly", "%stock", String, emitLonger<Span::Monthly>},
      {"every", "%stock $minutes", String, emitLonger<Span::Every>},

      {"date", "", String, emitPlain<MarketDateOp>},
      {"year", "", Number, emitCalendar<Calendar::Year>},
      {"month", "", Number, emitCalendar<Calendar::Month>},
      {"day", "", Number, emitCalendar<Calendar::Day>},
      {"weekday", "", Number, emitCalendar<Calendar::Weekday>},
      {"hour", "", Number, emitCalendar<Calendar::Hour>},
      {"minute", "", Number, emitCalendar<Calendar::Minute>},
      {"new_day", "", Number, emitCalendar<Calendar::NewDay>},
      {"new_week", "", Number, emitCalendar<Calendar::NewWeek>},
      {"new_month", "", Number, emitCalendar<Calendar::NewMonth>},
      {"new_quarter", "", Number, emitCalendar<Calendar::NewQuarter>},
      {"new_year", "", Number, emitCalendar<Calendar::NewYear>},
      {"_left_in_day", "", Number, emitCalendar<Calendar::LeftInDay>},
      {"_left_in_week", "", Number, emitCalendar<Calendar::LeftInWeek>},
      {"_left_in_month", "", Number, emitCalendar<Calendar::LeftInMonth>},
      {"_left_in_quarter", "", Number, emitCalendar<Calendar::LeftInQuarter>},
      {"_left_in_year", "", Number, emitCalendar<Calendar::LeftInYear>},

      {"position", "%stock", Number, emitForSymbol<MarketPositionOp>},
      {"cash", "", Number, emitPlain<MarketCashOp>},
      {"equity", "", Number, emitPlain<MarketEquityOp>},
      {"buy_limit", resting, Number, emitResting<Side::Buy, Trigger::Limit>},
      {"sell_limit", resting, Number, emitResting<Side::Sell, Trigger::Limit>},
      {"buy_stop", resting, Number, emitResting<Side::Buy, Trigger::Stop>},
      {"sell_stop", resting, Number, emitResting<Side::Sell, Trigger::Stop>},
      {"buy_limit_on_open", resting, Number,
       emitResting<Side::Buy, Trigger::LimitOnOpen>},
      {"sell_limit_on_open", resting, Number,
       emitResting<Side::Sell, Trigger::LimitOnOpen>},
      {"buy_on_close", "$quantity %stock", Number, emitOrder<Side::Buy, true>},
      {"sell_on_close", "$quantity %stock", Number,
       emitOrder<Side::Sell, true>},
      {"cancel", "%stock", Number, emitForSymbol<MarketCancelOp>},
      {"target", "%stock $weight", Number, emitTarget<false>},
      {"target_on_close", "%stock $weight", Number, emitTarget<true>},
      {"_unwind", "", Number, emitUnwind<false>},
      {"_unwind_on_close", "", Number, emitUnwind<true>},
      {"stop_loss", "%stock $price", Number, emitGuard<Guard::StopLoss>},
      {"take_profit", "%stock $price", Number, emitGuard<Guard::TakeProfit>},
      {"take_profit", "%stock $price $part", Number, emitTakePart},
      {"stop_loss_from_entry", "%stock $fraction", Number,
       emitGuard<Guard::StopLossFromEntry>},
      {"take_profit_from_entry", "%stock $fraction", Number,
       emitGuard<Guard::TakeProfitFromEntry>},
      {"trailing_stop", "%stock $fraction", Number,
       emitGuard<Guard::TrailingStop>},
      {"entry_price", "%stock", Number, emitForSymbol<MarketEntryPriceOp>},
      {"bars_held", "%stock", Number, emitForSymbol<MarketBarsHeldOp>},
      {"require", "$condition", Number, emitRequire},
      {"plot", "%name $value", Number, emitPlot},
      {"deposit", "$amount", Number, emitDeposit},

      {"today", "", String, emitPlain<MarketTodayOp>},
      {"bar", "", Number, emitPlain<MarketBarOp>},
      {"symbols", "", List, emitPlain<MarketSymbolsOp>},
      {"param", "%name $default", Number, emitPlain<ParameterOp>},
      {"len", "@list", Number, emitPlain<ListLengthOp>},
      {"at", "@list $position", Element, emitPlain<ListAtOp>},
      {"append", "@list element", List, emitPlain<ListAppendOp>},
      {"contains", "@list element", Number, emitPlain<ListContainsOp>},
      {"_ranking", "@keys", List, emitPlain<ListRankingOp>},
      {"_leaders", "@scores $count", List, emitPlain<ListLeadersOp>},
      {"_fail", "%message", Number, emitFailure},
      {"mod", "$number $divisor", Number, emitPlain<RemainderOp>},
      {"_ratio", "$top $bottom", Number, emitRatio},
      {"floor", "$number", Number, emitPlain<math::FloorOp>},
      {"sqrt", "$number", Number, emitPlain<math::SqrtOp>},
      {"pow", "$base $exponent", Number, emitPlain<math::PowFOp>},
      {"log", "$number", Number, emitPlain<math::LogOp>},
      {"exp", "$number", Number, emitPlain<math::ExpOp>},
  };
  return primitives;
}

} // namespace bourse::stl
