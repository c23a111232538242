// Why this is right. Each series that goes into the batch has the bars of the
// panel's stock and no other, so in one loop it sees the values that it saw in
// its own. The lanes never meet. The runtime takes the batch only where all its
// settings are allowed, and then none of the series could have failed.

#include "bourse/Transforms/Passes.h"

#include "Definition.h"
#include "Sharing.h"
#include "StreamBuilder.h"

#include "mlir/IR/IRMapping.h"
#include "mlir/IR/Matchers.h"

namespace bourse {
#define GEN_PASS_DEF_BATCHSTOCKS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

/// LLVM takes quadratic time on a long loop of vectors.
static constexpr size_t maxBatchSize = 600;

namespace {
class BatchPlan {
public:
  explicit BatchPlan(MarketPanelOp panel) : panel(panel) {}

  /// Gives why it cannot be a batch, to follow "since"; or nothing.
  StringRef findObstacle() { return add(getSeries()); }
  void build();

private:
  Value getSeries() { return panel.getBody()->back().getOperand(0); }
  bool hasStockBars(Value source);
  Leaves getVariables(Value value) const;
  StringRef add(Value input);
  StreamOp buildAcross(Value series);
  void splitOffArithmetic(StreamOp batch);

  MarketPanelOp panel;
  /// The streams and delays, each after its inputs.
  SetVector<Operation *> parts;
  /// The numbers that a value is made from, but for constants.
  DenseMap<Value, Leaves> variables;
  DenseMap<Value, StreamOp> apart;
  size_t size = 0;
};
} // namespace

bool BatchPlan::hasStockBars(Value source) {
  auto symbol = panel.getStock().getDefiningOp<MarketSymbolOp>();
  if (source == panel.getStock() || (symbol && source == symbol.getTicker()) ||
      parts.contains(source.getDefiningOp()))
    return true;
  if (!source.getDefiningOp())
    return false;
  return TypeSwitch<Operation *, bool>(source.getDefiningOp())
      .Case<MarketApplyOp, StreamOp>([&](auto op) {
        return !op.getOver().empty() &&
               llvm::all_of(op.getOver(),
                            [&](Value each) { return hasStockBars(each); });
      })
      .Case<MarketMovingSeriesOp, MarketSymbolOp>(
          [&](auto op) { return hasStockBars(op->getOperand(0)); })
      .Case([&](MarketSeriesOp op) {
        return !hasClockBars(op.getKind()) && hasStockBars(op.getSymbol());
      })
      .Default(false);
}

/// Of a series that has been added, or of a number outside any stream.
Leaves BatchPlan::getVariables(Value value) const {
  if (!value.getType().isF64())
    return variables.lookup(value);
  return matchPattern(value, m_Constant()) ? Leaves()
                                           : Leaves{value.getAsOpaquePointer()};
}

StringRef BatchPlan::add(Value input) {
  Operation *op = input.getDefiningOp();
  if (input.getType().isF64() || parts.contains(op))
    return {};
  auto column = dyn_cast_if_present<MarketSeriesOp>(op);
  auto delay = dyn_cast_if_present<MarketMovingSeriesOp>(op);
  auto stream = dyn_cast_if_present<StreamOp>(op);
  if (isa_and_present<MarketApplyOp>(op))
    return "a part of it is no stream";
  if (!stream && !(column && column.getKind() <= Indicator::Volume) &&
      !(delay && delay.getKind() == Indicator::Ago))
    return "it reads more than the stock's prices and volumes";
  if (!column)
    for (Value each : stream ? stream.getInputs() : op->getOperands())
      if (StringRef obstacle = add(each); !obstacle.empty())
        return obstacle;
  if (!hasStockBars(input))
    return "it has other bars than the stock's own";
  if (column)
    return {};
  parts.insert(op);
  Leaves own;
  for (Value each : stream ? stream.getInputs() : op->getOperands())
    unite(own, getVariables(each));
  variables[input] = own;
  if (!stream)
    return {};
  size += stream.getBody()->getOperations().size();
  return size > maxBatchSize ? "it is very long" : StringRef();
}

/// State that fewer variables decide stays apart, where the runs of a sweep can
/// share it.
StreamOp BatchPlan::buildAcross(Value series) {
  if (StreamOp known = apart.lookup(series))
    return known;
  Operation *yield = &panel.getBody()->back();
  OpBuilder outside(yield);
  StreamOp batch = StreamBuilder::createEmpty(outside, series.getLoc(), {});
  batch.setAcross(true);
  StreamBuilder builder(batch);
  size_t count = getVariables(series).size();
  DenseMap<Value, Value> built;
  DenseMap<Indicator, Value> columns;
  std::function<Value(Value)> read = [&](Value outer) -> Value {
    if (Value known = built.lookup(outer))
      return known;
    if (auto column = outer.getDefiningOp<MarketSeriesOp>())
      outer = columns.try_emplace(column.getKind(), outer).first->second;
    Operation *part = outer.getDefiningOp();
    if (outer.getType().isF64() || !parts.contains(part))
      return builder.input(outer);
    auto stream = dyn_cast<StreamOp>(part);
    Value value =
        stream && stream.hasState() && getVariables(outer).size() < count
            ? builder.input(buildAcross(outer))
            : builder.takeIn(part, read);
    return built[outer] = value;
  };
  builder.finish(read(series));
  batch->moveBefore(yield);
  variables[batch] = getVariables(series);
  splitOffArithmetic(batch);
  return apart[series] = batch;
}

/// So does arithmetic, where there is enough of it.
void BatchPlan::splitOffArithmetic(StreamOp batch) {
  if (!batch.getKept().empty())
    return;
  Block &body = *batch.getBody();
  auto getInput = [&](Value argument) {
    return batch.getInputs()[cast<BlockArgument>(argument).getArgNumber()];
  };
  DenseMap<Value, Leaves> inner;
  for (Value argument : body.getArguments())
    inner[argument] = getVariables(getInput(argument));
  for (Operation &op : body.without_terminator()) {
    Leaves own;
    for (Value operand : op.getOperands())
      unite(own, inner.lookup(operand));
    inner[op.getResult(0)] = own;
  }
  DenseSet<Value> taken;
  // From the end, so that each stream takes as much as it can.
  for (Operation &op : llvm::make_early_inc_range(llvm::reverse(body))) {
    Value value = op.use_empty() ? Value() : op.getResult(0);
    if (value && inner.lookup(value).size() < getVariables(batch).size() &&
        isWorthSharing(value, getInput)) {
      OpBuilder outside(batch);
      StreamOp part = StreamBuilder::createEmpty(outside, batch.getLoc(), {});
      part.setAcross(true);
      StreamBuilder builder(part);
      SetVector<Value> sources = findSources(value);
      taken.insert_range(sources);
      IRMapping copies;
      for (Value source : sources)
        if (isa<BlockArgument>(source))
          copies.map(source, builder.input(getInput(source)));
      for (Operation &each : body.without_terminator())
        if (sources.contains(each.getResult(0)))
          builder.clone(each, copies);
      builder.finish(copies.lookup(value));
      batch.getInputsMutable().append(part.getResult());
      value.replaceAllUsesWith(
          body.addArgument(value.getType(), value.getLoc()));
    }
    if (isOpTriviallyDead(&op))
      op.erase();
  }
  for (unsigned index = body.getNumArguments(); index-- > 0;)
    if (body.getArgument(index).use_empty() &&
        taken.contains(body.getArgument(index))) {
      body.eraseArgument(index);
      batch.getInputsMutable().erase(index);
    }
}

void BatchPlan::build() {
  StreamOp batch = buildAcross(getSeries());
  batch.getOtherwiseMutable().assign(getSeries());
  panel.getBody()->back().setOperand(0, batch);
}

namespace {
struct BatchStocksPass : bourse::impl::BatchStocksBase<BatchStocksPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

static bool isBatched(MarketPanelOp panel) {
  auto stream = panel.getBody()->back().getOperand(0).getDefiningOp<StreamOp>();
  return stream && stream.getAcross();
}

void BatchStocksPass::runOnOperation() {
  getOperation().walk([&](MarketPanelOp panel) {
    if (isCold(panel) || isBatched(panel))
      return;
    BatchPlan plan(panel);
    StringRef obstacle = plan.findObstacle();
    if (obstacle.empty())
      plan.build();
    ++(obstacle.empty() ? numBatches : numRefused);
    if (remarks)
      emitRemark(dropNames(panel.getLoc()))
          << (obstacle.empty()
                  ? "this is worked out for eight stocks at a time"
                  : "this is worked out stock by stock, since " + obstacle);
  });
}
