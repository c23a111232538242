// Runs a fold's laps for several vectors of bars at once. What is the same at
// all bars, such as a counter, stays one number and serves them all.

#include "Kernel.h"

#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/IR/IRMapping.h"

using namespace mlir;
using namespace bourse;

namespace {
/// Builds the laps for the bars from `first` on.
class Laps {
public:
  Laps(Kernel &kernel, StreamFoldOp fold, const FoldTask &task, Number first,
       int64_t ways);

  void build();

private:
  /// One number if the value is the same at all bars, or else one for each way.
  size_t countParts(Value value) const {
    return varying.contains(value) ? places.size() : 1;
  }
  Number getLanes(Value value, size_t way) {
    return kernel.spread(parts[value][varying.contains(value) ? way : 0]);
  }
  void add(Operation &op);
  /// What the next lap gets of `from`, as its argument `to`.
  void pass(Value from, Value to, SmallVector<Value> &state);
  void buildLap(ValueRange state);

  Kernel &kernel;
  StreamFoldOp fold;
  StreamLapOp lap;
  const FoldTask &task;
  const DenseSet<Value> varying;
  /// The first bar of each way.
  Numbers places;
  DenseMap<Value, Numbers> parts;
};
} // namespace

Laps::Laps(Kernel &kernel, StreamFoldOp fold, const FoldTask &task,
           Number first, int64_t ways)
    : kernel(kernel), fold(fold),
      lap(cast<StreamLapOp>(fold.getBody()->back())), task(task),
      varying(fold.findVarying()) {
  for (int64_t way = 0; way < ways; ++way)
    places.push_back(first + kernel.getIndex(way * kernel.step));
  for (Value argument : fold.getBody()->getArguments())
    for (Number at : ArrayRef(places).take_front(countParts(argument))) {
      if (Value uniform = task.uniforms.lookup(argument)) {
        Number number = kernel.wrap(uniform);
        parts[argument].push_back(
            varying.contains(argument) ? kernel.spread(number) : number);
        continue;
      }
      Number stored = kernel.load(task.rows.at(argument), at);
      parts[argument].push_back(argument.getType().isF64() ? stored
                                                           : stored.isTrue());
    }
}

void Laps::add(Operation &op) {
  Value result = op.getResult(0);
  Numbers made;
  if (auto past = dyn_cast<StreamPastOp>(op)) {
    Number distance = parts[past.getDistance()].front();
    Number back = kernel.toIndex(distance.constant(0).max(distance).min(
        kernel.toFloat(task.bars - kernel.getIndex(1))));
    for (Number at : places)
      made.push_back(kernel.load(task.rows.at(past.getValue()) - back, at));
  }
  for (size_t way = made.size(); way < countParts(result); ++way) {
    IRMapping operands;
    for (Value operand : op.getOperands())
      operands.map(operand, varying.contains(result)
                                ? getLanes(operand, way).value
                                : parts[operand].front().value);
    Operation *clone = kernel.builder.clone(op, operands);
    clone->setLoc(kernel.builder.getLoc());
    if (varying.contains(result))
      clone->getResult(0).setType(
          kernel.wrap(clone->getOperand(0)).getTypeWith(result.getType()));
    made.push_back(kernel.wrap(clone->getResult(0)));
  }
  parts[result] = made;
}

void Laps::pass(Value from, Value to, SmallVector<Value> &state) {
  for (size_t way = 0; way < countParts(to); ++way)
    state.push_back(varying.contains(to) ? getLanes(from, way).value
                                         : parts[from].front().value);
}

/// The state is the laps so far; for each way its results, and which bars have
/// yet to end; and what is kept.
void Laps::buildLap(ValueRange state) {
  auto take = [&] {
    return kernel.wrap(std::exchange(state, state.drop_front()).front());
  };
  Number count = take() + 1;
  SmallVector<std::pair<Number, Number>> outcomes;
  for (size_t way = 0; way < places.size(); ++way) {
    Number result = take();
    outcomes.emplace_back(result, take());
  }
  for (Value argument : fold.getKept())
    for (Number &part : parts[argument])
      part = take();
  for (Operation &op : fold.getBody()->without_terminator())
    add(op);

  SmallVector<Value> next = {count.value};
  bool endAlike = !varying.contains(lap.getAgain());
  Number isAnyOpen{};
  for (auto [way, outcome] : llvm::enumerate(outcomes)) {
    auto [result, wasOpen] = outcome;
    Number value = getLanes(lap.getValue(), way),
           again = getLanes(lap.getAgain(), way);
    Number isOpen = endAlike ? again : wasOpen & again;
    next.append(
        {(endAlike ? value : wasOpen.pick(value, result)).value, isOpen.value});
    isAnyOpen = way == 0 ? isOpen : isAnyOpen | isOpen;
  }
  for (auto [from, to] : llvm::zip(lap.getKept(), fold.getKept()))
    pass(from, to, next);
  Number goesOn =
      endAlike ? parts[lap.getAgain()].front() : kernel.holdsInAny(isAnyOpen);
  scf::ConditionOp::create(
      kernel.builder,
      (goesOn & (count < kernel.getIndex(StreamFoldOp::maxLaps))).value, next);
}

void Laps::build() {
  Number zero = kernel.getIndex(0), none = kernel.spread(zero);
  SmallVector<Value> state = {zero.value};
  for (size_t way = 0; way < places.size(); ++way)
    state.append({none.value, none.equals(none).value});
  for (Value argument : fold.getKept())
    pass(argument, argument, state);
  auto loop = scf::WhileOp::create(
      kernel.builder, ValueRange(state).getTypes(), state,
      [&](OpBuilder &, Location, ValueRange given) { buildLap(given); },
      [&](OpBuilder &, Location, ValueRange given) {
        scf::YieldOp::create(kernel.builder, given);
      });
  for (auto [way, at] : llvm::enumerate(places)) {
    Number result = kernel.wrap(loop.getResult(1 + 2 * way)),
           isOpen = kernel.wrap(loop.getResult(2 + 2 * way));
    kernel.store(task.out, at, isOpen.pick(result.constant(INFINITY), result));
  }
}

/// Each lap waits for the one before, so a short one leaves room for more bars.
void bourse::buildFold(Kernel &kernel, StreamFoldOp fold,
                       const FoldTask &task) {
  constexpr size_t longestShortLap = 40;
  int64_t ways =
      fold.getBody()->getOperations().size() <= longestShortLap ? 4 : 2;
  kernel.fold(kernel.getIndex(0), task.count, ways * kernel.step, {},
              [&](Number first, const Numbers &) {
                Laps(kernel, fold, task, first, ways).build();
                return Numbers();
              });
}
