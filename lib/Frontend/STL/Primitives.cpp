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
  return MarketLongerOp::create(builder, span, arguments[0]);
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

Value replaceZeroByNan(ImplicitLocOpBuilder &builder, Value divisor) {
  namespace arith = mlir::arith;
  Value isZero = arith::CmpFOp::create(builder, arith::CmpFPredicate::OEQ,
                                       divisor, createNumber(builder, 0));
  return arith::SelectOp::create(
      builder, isZero,
      createNumber(builder, std::numeric_limits<double>::quiet_NaN()), divisor);
}

Value emitRatio(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  return mlir::arith::DivFOp::create(builder, arguments[0],
                                     replaceZeroByNan(builder, arguments[1]));
}

template <Side side>
static Value emitOrder(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  MarketOrderOp::create(builder, side, arguments[0],
                        MarketSymbolOp::create(builder, arguments[1]));
  return {};
}

template <Side side, Trigger trigger>
static Value emitResting(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  MarketRestOp::create(builder, side, trigger, arguments[0],
                       MarketSymbolOp::create(builder, arguments[1]),
                       arguments[2]);
  return {};
}

static Value emitTarget(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  MarketTargetOp::create(builder, MarketSymbolOp::create(builder, arguments[0]),
                         arguments[1]);
  return {};
}

static Value emitUnwind(ImplicitLocOpBuilder &builder, ValueRange) {
  MarketUnwindOp::create(builder);
  return {};
}

template <Guard kind>
static Value emitGuard(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  MarketGuardOp::create(builder, kind,
                        MarketSymbolOp::create(builder, arguments[0]),
                        arguments[1]);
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
  using enum Access;
  using Field = bourse::Calendar;
  namespace math = mlir::math;
  static constexpr llvm::StringLiteral window = "%stock $bars";
  static constexpr llvm::StringLiteral moving = "$x $bars";
  static constexpr llvm::StringLiteral resting = "$quantity %stock $price";
  static constexpr Primitive primitives[] = {
      {"_buy", "$quantity %stock", Number, emitOrder<Side::Buy>, Orders},
      {"_sell", "$quantity %stock", Number, emitOrder<Side::Sell>, Orders},
      {"_wma", "%stock", Number, emitIndicator<Indicator::Wma>, Prices},
      {"_wma", "@stocks", Number, emitPlain<MarketPooledAverageOp>, Prices},
      {"_advance", "$bars", Number, emitAdvance, Clock},
      {"price", "%stock", Number, emitForSymbol<MarketQuoteOp>, Prices},
      {"open", "%stock", Number, emitIndicator<Indicator::Open>, Prices},
      {"high", "%stock", Number, emitIndicator<Indicator::High>, Prices},
      {"low", "%stock", Number, emitIndicator<Indicator::Low>, Prices},
      {"volume", "%stock", Number, emitIndicator<Indicator::Volume>, Prices},
      {"listed", "%stock", Number, emitIndicator<Indicator::Listed>, Prices},
      {"ago", window, Number, emitIndicator<Indicator::Ago>, Prices},
      {"sma", window, Number, emitIndicator<Indicator::Sma>, Prices},
      {"ema", window, Number, emitIndicator<Indicator::Ema>, Prices},
      {"rsi", window, Number, emitIndicator<Indicator::Rsi>, Prices},
      {"atr", window, Number, emitIndicator<Indicator::Atr>, Prices},
      {"stddev", window, Number, emitIndicator<Indicator::Stddev>, Prices},
      {"highest", window, Number, emitIndicator<Indicator::Highest>, Prices},
      {"lowest", window, Number, emitIndicator<Indicator::Lowest>, Prices},
      {"ago", moving, Number, emitMoving<Indicator::Ago>},
      {"sma", moving, Number, emitMoving<Indicator::Sma>},
      {"ema", moving, Number, emitMoving<Indicator::Ema>},
      {"rsi", moving, Number, emitMoving<Indicator::Rsi>},
      {"stddev", moving, Number, emitMoving<Indicator::Stddev>},
      {"highest", moving, Number, emitMoving<Indicator::Highest>},
      {"lowest", moving, Number, emitMoving<Indicator::Lowest>},
      {"total", moving, Number, emitMoving<Indicator::Total>},
      {"lwma", moving, Number, emitMoving<Indicator::Lwma>},
      {"since", "$x", Number, emitMoving<Indicator::Since>},
      {"_correlation", "$x $y $bars", Number, emitCorrelation},
      {"sar", "%stock $step $limit", Number, emitParabolic, Prices},
      {"_first_of_day", "%stock", Number, emitIndicator<Indicator::FirstOfDay>,
       Prices},
      {"daily", "%stock", String, emitLonger<Span::Daily>},
      {"weekly", "%stock", String, emitLonger<Span::Weekly>},
      {"monthly", "%stock", String, emitLonger<Span::Monthly>},

      {"date", "", String, emitPlain<MarketDateOp>, Calendar},
      {"year", "", Number, emitCalendar<Field::Year>, Calendar},
      {"month", "", Number, emitCalendar<Field::Month>, Calendar},
      {"day", "", Number, emitCalendar<Field::Day>, Calendar},
      {"weekday", "", Number, emitCalendar<Field::Weekday>, Calendar},
      {"hour", "", Number, emitCalendar<Field::Hour>, Calendar},
      {"minute", "", Number, emitCalendar<Field::Minute>, Calendar},
      {"new_day", "", Number, emitCalendar<Field::NewDay>, Calendar},
      {"new_week", "", Number, emitCalendar<Field::NewWeek>, Calendar},
      {"new_month", "", Number, emitCalendar<Field::NewMonth>, Calendar},
      {"new_quarter", "", Number, emitCalendar<Field::NewQuarter>, Calendar},
      {"new_year", "", Number, emitCalendar<Field::NewYear>, Calendar},

      {"position", "%stock", Number, emitForSymbol<MarketPositionOp>, Account},
      {"cash", "", Number, emitPlain<MarketCashOp>, Account},
      {"equity", "", Number, emitPlain<MarketEquityOp>, Account},
      {"buy_limit", resting, Number, emitResting<Side::Buy, Trigger::Limit>,
       Orders},
      {"sell_limit", resting, Number, emitResting<Side::Sell, Trigger::Limit>,
       Orders},
      {"buy_stop", resting, Number, emitResting<Side::Buy, Trigger::Stop>,
       Orders},
      {"sell_stop", resting, Number, emitResting<Side::Sell, Trigger::Stop>,
       Orders},
      {"cancel", "%stock", Number, emitForSymbol<MarketCancelOp>, Orders},
      {"target", "%stock $weight", Number, emitTarget, Orders},
      {"_unwind", "", Number, emitUnwind, Orders},
      {"stop_loss", "%stock $price", Number, emitGuard<Guard::StopLoss>,
       Orders},
      {"take_profit", "%stock $price", Number, emitGuard<Guard::TakeProfit>,
       Orders},
      {"trailing_stop", "%stock $fraction", Number,
       emitGuard<Guard::TrailingStop>, Orders},
      {"entry_price", "%stock", Number, emitForSymbol<MarketEntryPriceOp>,
       Account},
      {"bars_held", "%stock", Number, emitForSymbol<MarketBarsHeldOp>, Account},
      {"require", "$condition", Number, emitRequire, Account},
      {"plot", "%name $value", Number, emitPlot, Account},
      {"deposit", "$amount", Number, emitDeposit, Account},

      {"today", "", String, emitPlain<MarketTodayOp>, Calendar},
      {"bar", "", Number, emitPlain<MarketBarOp>, Calendar},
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
