#include "Primitives.h"

#include "mlir/Dialect/Math/IR/Math.h"

using mlir::ImplicitLocOpBuilder;
using mlir::Value;
using mlir::ValueRange;

namespace bourse::stl {

/// An operation that takes the arguments as they are.
template <typename Op>
static Value emitPlain(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  mlir::Operation *op = Op::create(builder, arguments);
  return op->getResult(0);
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

static Value emitAdvance(ImplicitLocOpBuilder &builder, ValueRange arguments) {
  MarketWaitOp::create(builder, arguments[0]);
  return {};
}

llvm::ArrayRef<Primitive> getPrimitives() {
  using enum Type;
  namespace math = mlir::math;
  static constexpr llvm::StringLiteral window = "%stock $bars";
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
      {"ago", window, Number, emitIndicator<Indicator::Ago>},
      {"sma", window, Number, emitIndicator<Indicator::Sma>},
      {"ema", window, Number, emitIndicator<Indicator::Ema>},
      {"rsi", window, Number, emitIndicator<Indicator::Rsi>},
      {"atr", window, Number, emitIndicator<Indicator::Atr>},
      {"stddev", window, Number, emitIndicator<Indicator::Stddev>},
      {"highest", window, Number, emitIndicator<Indicator::Highest>},
      {"lowest", window, Number, emitIndicator<Indicator::Lowest>},
      {"position", "%stock", Number, emitForSymbol<MarketPositionOp>},
      {"cash", "", Number, emitPlain<MarketCashOp>},
      {"equity", "", Number, emitPlain<MarketEquityOp>},
      {"buy_limit", resting, Number, emitResting<Side::Buy, Trigger::Limit>},
      {"sell_limit", resting, Number, emitResting<Side::Sell, Trigger::Limit>},
      {"buy_stop", resting, Number, emitResting<Side::Buy, Trigger::Stop>},
      {"sell_stop", resting, Number, emitResting<Side::Sell, Trigger::Stop>},
      {"cancel", "%stock", Number, emitForSymbol<MarketCancelOp>},
      {"today", "", String, emitPlain<MarketTodayOp>},
      {"bar", "", Number, emitPlain<MarketBarOp>},
      {"symbols", "", List, emitPlain<MarketSymbolsOp>},
      {"param", "%name $default", Number, emitPlain<ParameterOp>},
      {"len", "@list", Number, emitPlain<ListLengthOp>},
      {"at", "@list $position", Element, emitPlain<ListAtOp>},
      {"append", "@list element", List, emitPlain<ListAppendOp>},
      {"floor", "$number", Number, emitPlain<math::FloorOp>},
      {"sqrt", "$number", Number, emitPlain<math::SqrtOp>},
      {"pow", "$base $exponent", Number, emitPlain<math::PowFOp>},
      {"log", "$number", Number, emitPlain<math::LogOp>},
      {"exp", "$number", Number, emitPlain<math::ExpOp>},
  };
  return primitives;
}

} // namespace bourse::stl
