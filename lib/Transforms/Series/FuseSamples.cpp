// Why this is right. Within one iteration the clock stands still, so a sample
// gives the same wherever it is taken. A stream on the bars of all its inputs
// has, at its latest bar, the arithmetic of their latest values. Where that is
// not all there is to it (before the first bar, where a series could fail, or
// where a division would stop the program) the peek is infinite, and the
// iteration runs as it was written.

#include "bourse/Transforms/Passes.h"

#include "Definition.h"
#include "StreamBuilder.h"

#include "mlir/IR/IRMapping.h"
#include "mlir/IR/Matchers.h"

namespace bourse {
#define GEN_PASS_DEF_FUSESAMPLES
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

/// An iteration is compiled twice.
static constexpr size_t maxIterationSize = 400;
static constexpr size_t maxFlags = MarketPeekOp::flagBits - 1;

namespace {
/// The rest of an iteration, after it has taken a stock's name from a list.
class Iteration {
public:
  Iteration(UnboxOp name, FixedValues &fixed)
      : name(name), loop(cast<LoopLikeOpInterface>(name->getParentOp())),
        fixed(fixed) {}

  /// Gives how many reads it has saved.
  size_t fuse();

private:
  auto getRest() {
    return llvm::make_range(++name->getIterator(), --name->getBlock()->end());
  }
  bool isSteady(Value value) const;
  bool isOfStock(Value series) const;
  bool isKnown(Value value) const;
  bool isArithmetic(Operation *op) const;
  void findDerived(Operation *op);
  void takeOutSums(scf::IfOp branch);
  bool isRoot(Value value) const;
  /// The derived operations that `roots` are made by.
  SetVector<Operation *> findSources(ArrayRef<Value> roots) const;
  size_t countSamples(ArrayRef<Value> roots) const {
    return llvm::count_if(findSources(roots), llvm::IsaPred<MarketSampleOp>);
  }
  size_t countVariables(Value root) const;
  Value buildPeek(ImplicitLocOpBuilder &builder, ArrayRef<Value> roots);

  UnboxOp name;
  LoopLikeOpInterface loop;
  FixedValues &fixed;
  /// The operations that work on nothing but the stock's series and steady
  /// values.
  SetVector<Operation *> derived;
};

/// Copies derived operations into a stream.
struct Copier {
  Value get(Value value);
  void copy(Operation *op);
  Value getOutside(Value value);

  StreamBuilder inside;
  ImplicitLocOpBuilder outside;
  Block *home;
  IRMapping values{}, definitions{};
  /// Whether a division would stop, even one in a branch that is not taken.
  Value stops{};
};
} // namespace

/// Whether `value` is the same all through the run, and can be had beforehand.
bool Iteration::isSteady(Value value) const {
  return fixed.contains(value) &&
         (LoopLikeOpInterface(loop).isDefinedOutsideOfLoop(value) ||
          matchPattern(value, m_Constant()));
}

bool Iteration::isOfStock(Value series) const {
  Definition definition(series, loop);
  Value stock = UnboxOp(name);
  return definition.leaves.contains(stock) &&
         llvm::all_of(definition.leaves, [&](Value leaf) {
           return leaf == stock || isSteady(leaf);
         });
}

bool Iteration::isKnown(Value value) const {
  return derived.contains(value.getDefiningOp()) ||
         ((isSteady(value) && value.getType().isF64()) ||
          matchPattern(value, m_Constant()));
}

bool Iteration::isArithmetic(Operation *op) const {
  return llvm::all_of(op->getOperandTypes(), isLaneType) &&
         llvm::all_of(op->getResultTypes(), isLaneType) &&
         llvm::all_of(op->getOperands(),
                      [&](Value each) { return isKnown(each); });
}

/// A branch that only adds to running totals gives what it adds instead, and
/// the totals are raised after it. To add -0 changes no number.
void Iteration::takeOutSums(scf::IfOp branch) {
  auto isTotal = [&](Value value) {
    return isa<BlockArgument>(value) &&
           value.getParentBlock() == name->getBlock() &&
           value.getType().isF64() &&
           llvm::all_of(
               value.getUsers(),
               llvm::IsaPred<arith::AddFOp, arith::SubFOp, scf::YieldOp>);
  };
  auto findTotal = [&](Value yielded) -> Value {
    Operation *sum = yielded.getDefiningOp();
    if (isa_and_present<arith::AddFOp, arith::SubFOp>(sum) &&
        isKnown(sum->getOperand(1)))
      yielded = sum->getOperand(0);
    return isTotal(yielded) ? yielded : nullptr;
  };
  auto stopAtEffect = [&](Operation *op) {
    return WalkResult(success(op == branch || derived.contains(op) ||
                              isMemoryEffectFree(op)));
  };
  if (branch->walk(stopAtEffect).wasInterrupted())
    return;
  SmallVector<Value> totals =
      llvm::map_to_vector(branch.thenYield().getOperands(), findTotal);
  if (llvm::is_contained(totals, Value()) ||
      totals !=
          llvm::map_to_vector(branch.elseYield().getOperands(), findTotal))
    return;
  for (scf::YieldOp yield : {branch.thenYield(), branch.elseYield()})
    for (OpOperand &use : yield->getOpOperands()) {
      ImplicitLocOpBuilder builder(branch.getLoc(), yield);
      Operation *sum = use.get().getDefiningOp();
      Value term = sum ? sum->getOperand(1) : createNumber(builder, -0.0);
      if (isa_and_present<arith::SubFOp>(sum))
        derived.insert(
            (term = arith::NegFOp::create(builder, term)).getDefiningOp());
      use.set(term);
      if (sum && sum->use_empty())
        sum->erase();
    }
  ImplicitLocOpBuilder builder(branch.getLoc(), branch->getNextNode());
  for (auto [total, term] : llvm::zip(totals, branch.getResults())) {
    auto sum = arith::AddFOp::create(builder, total, term);
    term.replaceAllUsesExcept(sum, sum);
  }
}

void Iteration::findDerived(Operation *op) {
  bool isDerived = false;
  if (auto sample = dyn_cast<MarketSampleOp>(op)) {
    // A series on the clock's bars would keep all others out of batches.
    auto plain = sample.getSeries().getDefiningOp<MarketSeriesOp>();
    isDerived = isOfStock(sample.getSeries()) &&
                !(plain && hasClockBars(plain.getKind()));
  } else if (auto branch = dyn_cast<scf::IfOp>(op)) {
    for (Region &arm : branch->getRegions())
      for (Operation &inner : arm.getOps())
        findDerived(&inner);
    if (branch.getNumResults() > 0 && isArithmetic(op)) {
      takeOutSums(branch);
      isDerived =
          isArithmetic(branch.thenYield()) && isArithmetic(branch.elseYield());
    }
    // All in it that has an effect must go into its results.
    if (isDerived) {
      derived.insert(op);
      SetVector<Operation *> sources =
          findSources(llvm::to_vector_of<Value>(op->getResults()));
      op->walk([&](Operation *inner) {
        isDerived &= sources.contains(inner) || isMemoryEffectFree(inner);
      });
      derived.pop_back();
    }
  } else if (isa<LanewiseOpInterface>(op) ||
             (isPure(op) && op->hasTrait<OpTrait::Vectorizable>())) {
    isDerived = isArithmetic(op);
  }
  if (isDerived)
    derived.insert(op);
}

/// Whether the rest of the iteration needs a derived value itself.
bool Iteration::isRoot(Value value) const {
  return llvm::any_of(value.getUsers(), [&](Operation *user) {
    return !derived.contains(isa<scf::YieldOp>(user) ? user->getParentOp()
                                                     : user);
  });
}

SetVector<Operation *> Iteration::findSources(ArrayRef<Value> roots) const {
  SetVector<Operation *> ops;
  SetVector<Value> values(roots.begin(), roots.end());
  for (size_t next = 0; next < values.size(); ++next) {
    auto result = dyn_cast<OpResult>(values[next]);
    if (!result || !derived.contains(result.getOwner()))
      continue;
    ops.insert(result.getOwner());
    values.insert_range(result.getOwner()->getOperands());
    for (Region &arm : result.getOwner()->getRegions())
      values.insert_range(arm.front().back().getOperands());
  }
  return ops;
}

/// The numbers in it that may differ between the runs of a sweep.
size_t Iteration::countVariables(Value root) const {
  DenseSet<Value> numbers;
  for (Operation *op : findSources(root))
    for (Value operand : op->getOperands())
      if (isa<SeriesType>(operand.getType()))
        numbers.insert_range(Definition(operand, loop).leaves);
      else if (!derived.contains(operand.getDefiningOp()))
        numbers.insert(operand);
  return llvm::count_if(numbers, [](Value number) {
    return number.getType().isF64() && !matchPattern(number, m_Constant());
  });
}

/// A series' definition may stand in a branch, so it is made again.
Value Copier::getOutside(Value value) {
  Operation *op = value.getDefiningOp();
  if (definitions.contains(value) || !op || isa<UnboxOp>(op) ||
      !home->findAncestorOpInBlock(*op))
    return definitions.lookupOrDefault(value);
  llvm::for_each(op->getOperands(),
                 [&](Value operand) { getOutside(operand); });
  outside.clone(*op, definitions);
  return definitions.lookup(value);
}

Value Copier::get(Value value) {
  if (values.contains(value))
    return values.lookup(value);
  Operation *op = value.getDefiningOp();
  if (!matchPattern(value, m_Constant()) && !home->findAncestorOpInBlock(*op))
    return inside.input(value);
  copy(op);
  return values.lookup(value);
}

void Copier::copy(Operation *op) {
  if (auto sample = dyn_cast<MarketSampleOp>(op))
    return values.map(Value(sample),
                      inside.input(getOutside(sample.getSeries())));
  auto operands = llvm::map_to_vector(op->getOperands(),
                                      [&](Value each) { return get(each); });
  if (auto branch = dyn_cast<scf::IfOp>(op)) {
    for (auto [result, left, right] :
         llvm::zip(branch.getResults(), branch.thenYield().getOperands(),
                   branch.elseYield().getOperands())) {
      Value ifTrue = get(left), ifFalse = get(right);
      values.map(Value(result),
                 arith::SelectOp::create(inside, operands[0], ifTrue, ifFalse)
                     .getResult());
    }
  } else if (auto checked = dyn_cast<LanewiseOpInterface>(op)) {
    auto [result, fails] = checked.buildLanes(inside, operands);
    // One number then says both, so runs can share it.
    if (result.getType().isF64()) {
      Value unknown = createNumber(inside, INFINITY);
      result = arith::SelectOp::create(inside, fails, unknown, result);
      fails = arith::CmpFOp::create(inside, arith::CmpFPredicate::OEQ, result,
                                    unknown);
    }
    stops = stops ? arith::OrIOp::create(inside, stops, fails) : fails;
    values.map(op->getResult(0), result);
  } else {
    Operation *clone = inside.clone(*op, values);
    clone->setOperands(operands);
    clone->setLoc(inside.getLoc());
  }
}

/// Of one number, or of flags as the lowest bits of a number.
Value Iteration::buildPeek(ImplicitLocOpBuilder &builder,
                           ArrayRef<Value> roots) {
  StreamOp stream = StreamBuilder::createEmpty(
      builder, dropNames(roots.front().getLoc()), {});
  Copier copier{
      StreamBuilder(stream), {builder.getLoc(), stream}, name->getBlock()};
  StreamBuilder &inside = copier.inside;
  Value result;
  for (auto [bit, root] : llvm::enumerate(roots)) {
    Value value = copier.get(root);
    if (!value.getType().isF64()) {
      Value weight = createNumber(inside, std::ldexp(1, static_cast<int>(bit)));
      value = arith::SelectOp::create(inside, value, weight,
                                      createNumber(inside, 0));
    }
    result = result ? arith::AddFOp::create(inside, result, value) : value;
  }
  if (copier.stops)
    result = arith::SelectOp::create(inside, copier.stops,
                                     createNumber(inside, INFINITY), result);
  inside.finish(result);
  for (Value input : llvm::to_vector(stream.getInputs()))
    if (isa<SeriesType>(input.getType()))
      stream.getOverMutable().append(input);
  return MarketPeekOp::create(builder, stream,
                              /*flags=*/!roots.front().getType().isF64());
}

/// Erases what is unused, and is pure or `vouched` for.
static void eraseUnused(Block &block, const DenseSet<Operation *> &vouched) {
  for (Operation &op : llvm::make_early_inc_range(llvm::reverse(block))) {
    if (isOpTriviallyDead(&op) || (op.use_empty() && vouched.contains(&op)))
      op.erase();
    else if (isa<scf::IfOp>(op))
      for (Region &arm : op.getRegions())
        for (Block &inner : arm)
          eraseUnused(inner, vouched);
  }
}

/// A list or a total tends to take a number of most stocks.
static bool isGathered(Value number) {
  return !number.getDefiningOp<MarketSampleOp>() &&
         llvm::all_of(number.getUsers(), llvm::IsaPred<arith::AddFOp, BoxOp>);
}

size_t Iteration::fuse() {
  for (Operation &op : getRest())
    findDerived(&op);
  // A number that only a branch needs is better read there.
  SmallVector<Value> flags;
  SmallVector<SmallVector<Value>> groups;
  for (Operation *op : derived)
    for (Value result : op->getResults())
      if (!isRoot(result) || countSamples(result) == 0)
        continue;
      else if (!result.getType().isF64())
        flags.push_back(result);
      else if (isGathered(result) ||
               (op->getBlock() == name->getBlock() && countSamples(result) > 1))
        groups.push_back({result});
  // Runs can then share the sum of the first few.
  DenseMap<Value, std::pair<size_t, size_t>> ranks;
  for (auto [index, flag] : llvm::enumerate(flags))
    ranks[flag] = {countVariables(flag), index};
  llvm::sort(flags, [&](Value a, Value b) { return ranks[a] < ranks[b]; });
  for (ArrayRef<Value> rest = flags; countSamples(rest) > 1;
       rest = rest.drop_front(groups.back().size()))
    groups.emplace_back(rest.take_front(maxFlags));
  if (groups.empty())
    return 0;

  auto rest = llvm::to_vector(llvm::make_pointer_range(getRest()));
  ImplicitLocOpBuilder builder(name.getLoc(), rest.front());
  SmallVector<Value> peeks;
  size_t saved = 0;
  Value areKnown;
  auto getBits = [&](int64_t bits) -> Value {
    return arith::ConstantIntOp::create(builder, bits, MarketPeekOp::flagBits);
  };
  for (ArrayRef<Value> roots : groups) {
    saved += countSamples(roots) - 1;
    Value peek = peeks.emplace_back(buildPeek(builder, roots));
    Value isFinite =
        peek.getType().isF64()
            ? Value(arith::CmpFOp::create(builder, arith::CmpFPredicate::UNE,
                                          peek,
                                          createNumber(builder, INFINITY)))
            : arith::CmpIOp::create(builder, arith::CmpIPredicate::sge, peek,
                                    getBits(0));
    areKnown = areKnown ? arith::AndIOp::create(builder, areKnown, isFinite)
                        : isFinite;
  }
  SmallVector<OpOperand *> passed;
  for (OpOperand &use : name->getBlock()->getTerminator()->getOpOperands())
    if (llvm::is_contained(rest, use.get().getDefiningOp()))
      passed.push_back(&use);
  auto results =
      llvm::map_to_vector(passed, [](OpOperand *use) { return use->get(); });
  auto choice =
      scf::IfOp::create(builder, ValueRange(results).getTypes(), areKnown,
                        /*addThenBlock=*/true, /*addElseBlock=*/true);
  choice->setAttr(coldAttrName, builder.getUnitAttr());
  IRMapping copies;
  builder.setInsertionPointToEnd(choice.thenBlock());
  for (Operation *op : rest) {
    builder.clone(*op, copies);
    op->moveBefore(choice.elseBlock(), choice.elseBlock()->end());
    op->walk([&](MarketSampleOp sample) {
      sample->setAttr(coldAttrName, builder.getUnitAttr());
    });
  }
  builder.setInsertionPointToEnd(choice.elseBlock());
  auto yield = scf::YieldOp::create(builder, results);
  OpBuilder::atBlockEnd(choice.thenBlock()).clone(*yield, copies);
  for (auto [use, result] : llvm::zip(passed, choice.getResults()))
    use->set(result);

  builder.setInsertionPointToStart(choice.thenBlock());
  for (auto [roots, peek] : llvm::zip(groups, peeks)) {
    if (roots.front().getType().isF64()) {
      copies.lookup(roots.front()).replaceAllUsesWith(peek);
      continue;
    }
    for (auto [bit, root] : llvm::enumerate(roots)) {
      Value own =
          arith::AndIOp::create(builder, peek, getBits(int64_t{1} << bit));
      copies.lookup(root).replaceAllUsesWith(arith::CmpIOp::create(
          builder, arith::CmpIPredicate::ne, own, getBits(0)));
    }
  }
  // What could fail may go only if a peek has vouched for it.
  DenseSet<Operation *> vouched;
  for (ArrayRef<Value> roots : groups)
    for (Operation *op : findSources(roots))
      vouched.insert(copies.lookup(op));
  eraseUnused(*choice.thenBlock(), vouched);
  return saved;
}

/// Whether the clock stands still in it, and it is worth compiling twice.
static bool isSimple(Block &body) {
  size_t size = 0;
  return !body.walk([&](Operation *op) {
                return WalkResult(success(++size <= maxIterationSize &&
                                          !op->hasTrait<Waits>() &&
                                          !isa<CallOpInterface>(op)));
              })
              .wasInterrupted();
}

namespace {
struct FuseSamplesPass : bourse::impl::FuseSamplesBase<FuseSamplesPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void FuseSamplesPass::runOnOperation() {
  auto main = getOperation().lookupSymbol<func::FuncOp>(entryFunctionName);
  if (!main || getRuntime(getOperation()) != RuntimeKind::Backtest)
    return;
  SmallVector<UnboxOp> names;
  main.walk([&](scf::WhileOp loop) {
    for (auto name : loop.getAfterBody()->getOps<UnboxOp>())
      if (isa<StringType>(name.getType()) &&
          loop->getParentOfType<LoopLikeOpInterface>())
        return names.push_back(name);
  });
  for (UnboxOp name : names) {
    if (!isSimple(*name->getBlock()))
      continue;
    FixedValues fixed(main);
    // A price that is read directly costs more than one in a panel.
    name->getBlock()->walk([&](IndicatorOpInterface figure) {
      if (!llvm::all_of(figure->getOperands(), [&](Value operand) {
            return fixed.contains(operand) || !operand.getType().isF64();
          }))
        return;
      IRRewriter rewriter(figure);
      rewriter.replaceOpWithNewOp<MarketSampleOp>(figure,
                                                  figure.buildSeries(rewriter));
    });
    FixedValues afterwards(main);
    numSaved += Iteration(name, afterwards).fuse();
  }
}
