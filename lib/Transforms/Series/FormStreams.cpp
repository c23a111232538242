#include "bourse/Transforms/Passes.h"

#include "StreamBuilder.h"

namespace bourse {
#define GEN_PASS_DEF_FORMSTREAMS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

static Value createColumn(ImplicitLocOpBuilder &builder, Indicator column,
                          Value symbol) {
  return MarketSeriesOp::create(
      builder, NameLoc::get(builder.getStringAttr(stringifyIndicator(column))),
      column, symbol,
      createDefault(builder, builder.getLoc(), builder.getF64Type()));
}

/// A stream of one window or recurrence, on the bars of the first series.
template <typename Kind>
static Value createStream(ImplicitLocOpBuilder &builder, Kind kind,
                          ValueRange series, ValueRange settings) {
  StreamOp stream =
      StreamBuilder::createEmpty(builder, builder.getLoc(), series.front());
  StreamBuilder inside(stream);
  auto input = [&](Value outer) { return inside.input(outer); };
  auto values = llvm::map_to_vector(series, input);
  auto numbers = llvm::map_to_vector(settings, input);
  if constexpr (std::is_same_v<Kind, Window>)
    inside.finish(StreamWindowOp::create(inside, kind, values, numbers[0]));
  else
    inside.finish(StreamRecurrenceOp::create(inside, kind, values, numbers));
  return stream;
}

static Value createMoving(ImplicitLocOpBuilder &builder, Indicator kind,
                          Value series, Value bars) {
  if (kind == Indicator::Ago)
    return MarketMovingSeriesOp::create(builder, kind, series, bars);
  if (kind == Indicator::Deviation)
    return createStream(
        builder, Window::Deviation,
        {series, createStream(builder, Window::Sma, series, bars)}, bars);
  // The enumerations spell a figure alike.
  if (std::optional<Window> window = symbolizeWindow(stringifyIndicator(kind)))
    return createStream(builder, *window, series, bars);
  return createStream(
      builder, *symbolizeRecurrence(stringifyIndicator(kind)), series,
      kind == Indicator::Since ? ValueRange() : ValueRange(bars));
}

static Value createOfStock(ImplicitLocOpBuilder &builder, MarketSeriesOp op) {
  auto column = [&](Indicator kind) {
    return createColumn(builder, kind, op.getSymbol());
  };
  Value closes = column(Indicator::Close);
  if (op.getKind() == Indicator::Atr)
    return createStream(
        builder, Recurrence::Atr,
        {column(Indicator::High), column(Indicator::Low), closes},
        op.getWindow());
  if (op.getKind() != Indicator::Wma)
    return createMoving(builder, op.getKind(), closes, op.getWindow());
  Value volumes = column(Indicator::Volume);
  return createStream(builder, Window::Wma, {closes, volumes},
                      MarketWmaWindowOp::create(builder).getResult());
}

/// Null if `op` is to stay.
static Value formStream(Operation *op) {
  ImplicitLocOpBuilder builder(op->getLoc(), op);
  return TypeSwitch<Operation *, Value>(op)
      .Case([&](MarketSeriesOp op) {
        return isPlain(op.getKind()) ? Value() : createOfStock(builder, op);
      })
      .Case([&](MarketMovingSeriesOp op) {
        return op.getKind() == Indicator::Ago
                   ? Value()
                   : createMoving(builder, op.getKind(), op.getSeries(),
                                  op.getWindow());
      })
      .Case([&](MarketCorrelationOp op) {
        return createStream(builder, Window::Correlation,
                            {op.getX(), op.getY()}, op.getWindow());
      })
      .Case([&](MarketParabolicOp op) {
        return createStream(
            builder, Recurrence::Parabolic,
            {createColumn(builder, Indicator::High, op.getSymbol()),
             createColumn(builder, Indicator::Low, op.getSymbol())},
            {op.getStep(), op.getLimit()});
      })
      .Default(Value());
}

/// Whether the runtime can give the current value without a series.
static bool isReadDirectly(Operation *figure) {
  return TypeSwitch<Operation *, bool>(figure)
      .Case<MarketIndicatorOp, MarketMovingOp>([](auto op) {
        return isPlain(op.getKind()) || op.getKind() == Indicator::Ago;
      })
      .Default(isa<MarketQuoteOp>(figure));
}

namespace {
struct FormStreamsPass : bourse::impl::FormStreamsBase<FormStreamsPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void FormStreamsPass::runOnOperation() {
  getOperation().walk([](IndicatorOpInterface figure) {
    if (IRRewriter rewriter(figure); !isReadDirectly(figure))
      rewriter.replaceOpWithNewOp<MarketSampleOp>(figure,
                                                  figure.buildSeries(rewriter));
  });
  getOperation().walk([&](Operation *op) {
    if (Value stream = formStream(op)) {
      op->getResult(0).replaceAllUsesWith(stream);
      op->erase();
      ++numStreams;
    }
  });
}
