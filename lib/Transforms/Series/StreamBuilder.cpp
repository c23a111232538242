#include "StreamBuilder.h"

#include "mlir/IR/IRMapping.h"

using namespace mlir;
using namespace bourse;

StreamOp StreamBuilder::createEmpty(OpBuilder &outside, Location loc,
                                    ValueRange over) {
  auto stream = StreamOp::create(outside, loc, ValueRange(), over, Value(),
                                 /*wide=*/false, /*across=*/false);
  stream.getRegion().emplaceBlock();
  return stream;
}

StreamBuilder::StreamBuilder(StreamOp stream)
    : ImplicitLocOpBuilder(UnknownLoc::get(stream.getContext()),
                           stream.getBody(), stream.getBody()->end()),
      stream(stream) {}

Value StreamBuilder::input(Value outer) {
  Value &argument = inputs[outer];
  if (!argument) {
    argument = stream.getBody()->insertArgument(stream.getInputs().size(),
                                                getF64Type(), getLoc());
    stream.getInputsMutable().append(outer);
  }
  return argument;
}

Value StreamBuilder::addKept() {
  return stream.getBody()->addArgument(getF64Type(), getLoc());
}

Value StreamBuilder::takeIn(Operation *part, function_ref<Value(Value)> read) {
  if (auto delay = dyn_cast<MarketMovingSeriesOp>(part)) {
    Value value = read(delay.getSeries());
    return StreamWindowOp::create(*this, Window::Ago, value,
                                  input(delay.getWindow()));
  }
  auto other = cast<StreamOp>(part);
  IRMapping values;
  for (auto [argument, outer] :
       llvm::zip(other.getBody()->getArguments(), other.getInputs()))
    values.map(Value(argument), read(outer));
  for (Value argument : other.getKept())
    values.map(argument, addKept());
  for (Operation &op : other.getBody()->without_terminator())
    clone(op, values);
  auto yield = cast<StreamYieldOp>(other.getBody()->back());
  for (auto [argument, next] : llvm::zip(other.getKept(), yield.getKept()))
    keep(values.lookup(Value(argument)), values.lookup(next));
  return values.lookup(Value(yield.getValue()));
}

void StreamBuilder::finish(Value result) {
  StreamYieldOp::create(
      *this, result, llvm::map_to_vector(stream.getKept(), [&](Value argument) {
        return kept.at(argument);
      }));
}

bool bourse::definesSeries(Operation *op) {
  return isa_and_present<MarketSeriesOp, MarketMovingSeriesOp, MarketCalendarOp,
                         MarketColumnSeriesOp, MarketApplyOp, StreamOp>(op);
}

Location bourse::moveTo(Location loc, Location other) {
  auto name = dyn_cast<NameLoc>(loc);
  return name ? NameLoc::get(name.getName(), dropNames(other))
              : dropNames(other);
}
