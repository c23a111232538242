#include "FoldBuilder.h"

#include "Definition.h"
#include "FoldBreaks.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/IR/Matchers.h"

using namespace mlir;
using namespace bourse;

/// LLVM takes quadratic time on a long loop of vectors.
static constexpr size_t maxImports = 200;

bool bourse::readsPast(Operation *op) {
  return TypeSwitch<Operation *, bool>(op)
      .Case<MarketIndicatorOp, MarketMovingOp>(
          [](auto op) { return op.getKind() == Indicator::Ago; })
      .Default(false);
}

bool bourse::isEverRead(Value value) {
  SetVector<Value> copies(&value, &value + 1);
  for (size_t next = 0; next < copies.size(); ++next)
    for (OpOperand &use : copies[next].getUses()) {
      Operation *user = use.getOwner(), *parent = user->getParentOp();
      unsigned index = use.getOperandNumber();
      auto loop =
          dyn_cast<scf::WhileOp>(isa<scf::YieldOp>(user) ? parent : user);
      if (loop) {
        copies.insert(loop.getBeforeArguments()[index]);
      } else if (isa<scf::ConditionOp>(user) && index > 0) {
        copies.insert(parent->getRegion(1).getArgument(index - 1));
        copies.insert(parent->getResult(index - 1));
      } else if (isa<scf::YieldOp>(user) && isa<scf::IfOp>(parent)) {
        copies.insert(parent->getResult(index));
      } else if (isStreamArithmetic(*user)) {
        copies.insert_range(user->getResults());
      } else {
        return true;
      }
    }
  return false;
}

/// Whether a value that leads up to `loop` can be used there: it may have come
/// out of a branch.
static bool isAtHand(Value value, Operation *loop) {
  return value.getParentBlock()->findAncestorOpInBlock(*loop);
}

/// Whether the clock stands still from `earlier` until `loop` has ended.
static bool isAtSameBar(Operation *earlier, Operation *loop) {
  Operation *last;
  while (!(last = earlier->getBlock()->findAncestorOpInBlock(*loop)))
    earlier = earlier->getParentOp();
  auto mayWait = [](Operation *op) {
    return WalkResult(
        failure(op->hasTrait<Waits>() || isa<CallOpInterface>(op)));
  };
  return llvm::none_of(
      llvm::make_range(earlier->getIterator(), ++last->getIterator()),
      [&](Operation &op) { return op.walk(mayWait).wasInterrupted(); });
}

/// Leaves the builder before it.
static StreamOp createStreamIn(Block &block, ImplicitLocOpBuilder &builder) {
  builder.setInsertionPointToEnd(&block);
  StreamOp stream = StreamBuilder::createEmpty(builder, builder.getLoc(), {});
  builder.setInsertionPoint(stream);
  return stream;
}

/// Its bars are the stream's first input, and 0 until they are known.
static StreamFoldOp createEmptyFold(ImplicitLocOpBuilder &outside,
                                    StreamBuilder &inside) {
  Value bars = createDefault(outside, outside.getLoc(), outside.getF64Type());
  auto fold = StreamFoldOp::create(inside, ValueRange(), ValueRange(),
                                   inside.input(bars));
  fold.getRegion().emplaceBlock();
  inside.finish(fold);
  inside.setInsertionPoint(fold);
  return fold;
}

FoldBuilder::FoldBuilder(scf::WhileOp loop, Operation *outermost,
                         const FoldedResults &folded)
    : loop(loop), outermost(outermost), folded(folded),
      outside(dropNames(loop.getLoc()), loop.getContext()),
      stream(createStreamIn(definitions, outside)), inStream(stream),
      fold(createEmptyFold(outside, inStream)),
      inFold(ImplicitLocOpBuilder::atBlockEnd(inStream.getLoc(),
                                              fold.getBody())) {}

Value FoldBuilder::refuse(StringRef why, Type type) {
  obstacle = obstacle.empty() ? why : obstacle;
  return createDefault(inStream, inStream.getLoc(), type);
}

bool FoldBuilder::isSteady(Value value) const {
  return !outermost->isAncestor(value.getParentBlock()->getParentOp());
}

/// Null if one of its operands is.
Value FoldBuilder::intern(Operation *definition) {
  auto operands = llvm::map_to_vector(definition->getOperands(),
                                      [&](Value each) { return define(each); });
  if (llvm::is_contained(operands, Value()))
    return {};
  Operation *copy = outside.clone(*definition);
  copy->setOperands(operands);
  for (Operation &earlier :
       llvm::make_range(++definitions.begin(), copy->getIterator()))
    if (OperationEquivalence::isEquivalentTo(
            &earlier, copy, OperationEquivalence::IgnoreLocations))
      return copy->erase(), earlier.getResult(0);
  return copy->getResult(0);
}

/// Null if it may change, other than with one stock.
Value FoldBuilder::define(Value part) {
  Operation *op = part.getDefiningOp();
  if (isSteady(part))
    return part;
  if (namesSeries(op) || matchPattern(part, m_Constant()))
    return intern(op);
  if (!stock && isa<StringType, SymbolType>(part.getType()) &&
      isAtHand(part, loop))
    stock = part;
  return part == stock ? part : Value();
}

/// The series that a sample, a figure or an `ago` reads. It may be named anew.
static Value findSeries(Operation *op) {
  if (isa<MarketSampleOp>(op) || (readsPast(op) && isa<MarketMovingOp>(op)))
    return op->getOperand(0);
  OpBuilder builder(op);
  if (!readsPast(op))
    return cast<IndicatorOpInterface>(op).buildSeries(builder);
  return MarketSeriesOp::create(
      builder, op->getLoc(), Indicator::Close, op->getOperand(0),
      createDefault(builder, op->getLoc(), builder.getF64Type()));
}

Value FoldBuilder::importSeries(Value series) {
  Value defined = define(series);
  return defined ? inStream.input(defined)
                 : refuse("a stock or a window in it changes",
                          inStream.getF64Type());
}

Value FoldBuilder::import(Value value) {
  if (imported.contains(value))
    return imported.lookup(value);
  Operation *op = value.getDefiningOp();
  Value result;
  if (++importCount > maxImports) {
    result = refuse("it is very long", value.getType());
  } else if (isSteady(value) && value.getType().isF64()) {
    result = inStream.input(value);
  } else if (matchPattern(value, m_Constant())) {
    result = inStream.clone(*op)->getResult(0);
  } else if (op && !isSteady(value) &&
             (isStreamArithmetic(*op) || isa<DivideOp>(op))) {
    for (Value operand : op->getOperands())
      import(operand);
    // A division has not failed, if the loop is reached.
    result = isa<DivideOp>(op)
                 ? arith::DivFOp::create(inStream,
                                         imported.lookup(op->getOperand(0)),
                                         imported.lookup(op->getOperand(1)))
                       ->getResult(0)
                 : inStream.clone(*op, imported)->getResult(0);
  } else if (isa_and_present<MarketSampleOp, IndicatorOpInterface>(op) &&
             !readsPast(op) && isAtSameBar(op, loop)) {
    result = importSeries(findSeries(op));
  } else if (folded.contains(value) && isAtHand(value, loop) &&
             isAtSameBar(op, loop)) {
    result = importSeries(folded.at(value).stream);
    premises.insert(folded.at(value).isKnown);
  } else if (auto branch = dyn_cast_if_present<scf::IfOp>(op);
             branch && !isSteady(value)) {
    unsigned index = cast<OpResult>(value).getResultNumber();
    Value condition = import(branch.getCondition()),
          left = import(branch.thenYield().getOperand(index)),
          right = import(branch.elseYield().getOperand(index));
    result = arith::SelectOp::create(inStream, condition, left, right);
  } else {
    result = refuse("it reads a variable that is no plain figure of this bar",
                    value.getType());
  }
  imported.map(value, result);
  return result;
}

Value FoldBuilder::addToFold(Value ofStream) {
  unsigned index =
      llvm::find(fold.getValues(), ofStream) - fold.getValues().begin();
  if (index == fold.getValues().size()) {
    fold.getValuesMutable().append(ofStream);
    fold.getBody()->insertArgument(index, ofStream.getType(), inFold.getLoc());
  }
  return fold.getBody()->getArgument(index);
}

Value FoldBuilder::get(Value value) {
  if (!copies.contains(value))
    copies.map(value, matchPattern(value, m_Constant())
                          ? inFold.clone(*value.getDefiningOp())->getResult(0)
                          : addToFold(import(value)));
  return copies.lookup(value);
}

static Value negate(ImplicitLocOpBuilder &builder, Value flag) {
  return builder.createOrFold<arith::XOrIOp>(flag, createFlag(builder, true));
}

void FoldBuilder::copyBranch(scf::IfOp branch, Value isReached) {
  Value condition = get(branch.getCondition());
  for (auto [arm, isTaken] : {std::pair(branch.thenBlock(), condition),
                              {branch.elseBlock(), negate(inFold, condition)}})
    if (arm)
      copy(*arm, inFold.createOrFold<arith::AndIOp>(isTaken, isReached));
  for (OpResult result : branch.getResults()) {
    Value left = get(branch.thenYield().getOperand(result.getResultNumber())),
          right = get(branch.elseYield().getOperand(result.getResultNumber()));
    copies.map(Value(result),
               inFold.createOrFold<arith::SelectOp>(condition, left, right));
  }
}

void FoldBuilder::copy(Operation &op, Value isReached) {
  if (auto branch = dyn_cast<scf::IfOp>(op))
    return copyBranch(branch, isReached);
  if (isa<MarketSampleOp, IndicatorOpInterface>(op)) {
    Value value = addToFold(importSeries(findSeries(&op)));
    if (readsPast(&op)) {
      lookBacks.push_back({get(op.getOperand(1)), isReached});
      value = StreamPastOp::create(inFold, value, lookBacks.back().distance);
    }
    return copies.map(op.getResult(0), value);
  }
  auto checked = dyn_cast<LanewiseOpInterface>(op);
  // The rest counts steps or names series.
  if (!checked && !isStreamArithmetic(op))
    return;
  auto operands = llvm::map_to_vector(op.getOperands(),
                                      [&](Value each) { return get(each); });
  if (!checked)
    return inFold.clone(op, copies)->setLoc(inFold.getLoc());
  auto [result, stops] = checked.buildLanes(inFold, operands);
  fails = inFold.createOrFold<arith::OrIOp>(
      inFold.createOrFold<arith::AndIOp>(stops, isReached), fails);
  copies.map(op.getResult(0), result);
}

void FoldBuilder::copy(Block &block, Value isReached) {
  for (Operation &op : block.without_terminator())
    copy(op, isReached);
}

/// A lap is the test and then the body, which may be worked out in vain.
void FoldBuilder::copyLap() {
  for (auto [argument, initial] :
       llvm::zip(loop.getBeforeArguments(), loop.getInits())) {
    Type type = argument.getType();
    fold.getInitialsMutable().append(
        isEverRead(argument)
            ? import(initial)
            : createDefault(inStream, inStream.getLoc(), type));
    copies.map(argument, fold.getBody()->addArgument(type, inFold.getLoc()));
  }
  fails = createFlag(inFold, false);
  copy(*loop.getBeforeBody(), createFlag(inFold, true));
  Value goesOn = get(loop.getConditionOp().getCondition());
  for (auto [passed, argument] :
       llvm::zip(loop.getConditionOp().getArgs(), loop.getAfterArguments()))
    copies.map(Value(argument), get(passed));
  bool isTestPlain = lookBacks.empty() && matchPattern(fails, m_Zero());
  copy(*loop.getAfterBody(), goesOn);
  auto kept = llvm::map_to_vector(loop.getYieldOp().getOperands(),
                                  [&](Value each) { return get(each); });
  outcomes = llvm::map_to_vector(loop.getAfterArguments(),
                                 [&](Value each) { return get(each); });
  if (isTestPlain)
    runCountersOn(fold, goesOn, kept, outcomes);

  Value unknown = createNumber(inFold, INFINITY);
  for (Value &number : outcomes) {
    if (!number.getType().isF64())
      number = arith::UIToFPOp::create(inFold, unknown.getType(), number);
    number = inFold.createOrFold<arith::SelectOp>(fails, unknown, number);
  }
  StreamLapOp::create(
      inFold, inFold.createOrFold<arith::AndIOp>(goesOn, negate(inFold, fails)),
      unknown, kept);
}

StringRef FoldBuilder::build() {
  copyLap();
  if (!obstacle.empty())
    return obstacle;
  DenseSet<Value> varying = fold.findVarying();
  if (llvm::any_of(lookBacks, [&](LookBack each) {
        return varying.contains(each.distance);
      }))
    return "how far it looks back depends on the prices";
  BarSources bars;
  for (Value input : llvm::to_vector(stream.getInputs())) {
    if (input.getType().isF64())
      continue;
    if (stream.getOver().empty())
      stream.getOverMutable().append(input);
    if (bars.find(input) != bars.find(stream))
      return "its series have the bars of different stocks";
  }
  return {};
}

SmallVector<Value> FoldBuilder::takeStreams(ArrayRef<OpResult> results) {
  ImplicitLocOpBuilder beforeAll(outside.getLoc(), outermost);
  stream->setOperand(0, buildReach(beforeAll, fold, lookBacks));
  auto streams = llvm::map_to_vector(results, [&](OpResult result) {
    cast<StreamLapOp>(fold.getBody()->back())
        .getValueMutable()
        .assign(outcomes[result.getResultNumber()]);
    Operation *copy = outside.clone(*stream);
    eraseDeadCode(copy);
    return Value(copy->getResult(0));
  });
  stream.erase();
  Operation *next = stock ? loop : outermost;
  next->getBlock()->getOperations().splice(next->getIterator(),
                                           definitions.getOperations());
  return streams;
}
