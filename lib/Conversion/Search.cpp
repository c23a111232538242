// Most strategies wait for one thing with a position and for another without.
// So a flag that is the same in all lanes is tested once, and each answer has a
// loop of its own, which reads only its own series.
//
// Most of them wait for two lines to cross. If the code is false whenever one
// is above the other both now and a bar ago, then it is false for as long as
// that one stays above, which a single comparison tells.

#include "Search.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/IR/IRMapping.h"
#include "mlir/IR/Matchers.h"
#include "mlir/IR/TypeUtilities.h"

using namespace mlir;
using namespace bourse;

/// The most operations in all loops of one search.
static constexpr size_t maxSearchSize = 200;

Value bourse::splat(OpBuilder &builder, Location loc, Value scalar) {
  VectorType type = MarketScanOp::getLaneType(scalar.getType());
  Value first = LLVM::InsertElementOp::create(
      builder, loc, LLVM::PoisonOp::create(builder, loc, type), scalar,
      Lowering::getInt32(builder, loc, 0));
  return LLVM::ShuffleVectorOp::create(
      builder, loc, first, first, SmallVector<int32_t>(MarketScanOp::lanes, 0));
}

Value bourse::loadLanes(OpBuilder &builder, Location loc, Type element,
                        Value array, Value index) {
  return LLVM::LoadOp::create(
      builder, loc, MarketScanOp::getLaneType(element),
      LLVM::GEPOp::create(builder, loc, array.getType(), element, array, index),
      element.getIntOrFloatBitWidth() / 8);
}

Block *bourse::branchRound(Lowering::Rewriter &rewriter, Operation *op,
                           Value holds, Value otherwise) {
  Block *start = op->getBlock();
  Block *after = rewriter.splitBlock(start, op->getIterator());
  after->addArgument(otherwise.getType(), op->getLoc());
  Block *inside = rewriter.createBlock(after);
  rewriter.setInsertionPointToEnd(start);
  LLVM::CondBrOp::create(rewriter, op->getLoc(), holds, inside, ValueRange(),
                         after, otherwise);
  rewriter.setInsertionPointToEnd(inside);
  return after;
}

SmallVector<Value> bourse::takeIn(OpBuilder &builder, Block *code,
                                  ValueRange arguments) {
  IRMapping values;
  values.map(code->getArguments(), arguments);
  for (Operation &op : code->without_terminator())
    builder.clone(op, values);
  return llvm::map_to_vector(code->back().getOperands(), [&](Value each) {
    return values.lookupOrDefault(each);
  });
}

/// A copy of `code`, simplified by what `answer` knows of its flags.
static std::unique_ptr<Block>
assume(Block &code, function_ref<std::optional<bool>(Value)> answer) {
  auto copy = std::make_unique<Block>();
  OpBuilder builder(code.back().getContext());
  builder.setInsertionPointToEnd(copy.get());
  IRMapping values;
  auto pass = [&](Value from, Value to) {
    if (std::optional<bool> holds = answer(from))
      to = arith::ConstantOp::create(
          builder, from.getLoc(),
          DenseElementsAttr::get(cast<VectorType>(from.getType()), *holds));
    values.map(from, to);
  };
  for (Value argument : code.getArguments())
    pass(argument, copy->addArgument(argument.getType(), argument.getLoc()));
  for (Operation &op : code) {
    Operation *clone = builder.clone(op, values);
    SmallVector<Value> results;
    if (failed(builder.tryFold(clone, results)) || results.empty())
      results = clone->getResults();
    for (auto [from, to] : llvm::zip(op.getResults(), results))
      pass(from, to);
  }
  for (Operation &op : llvm::make_early_inc_range(llvm::reverse(*copy)))
    if (isOpTriviallyDead(&op))
      op.erase();
  return copy;
}

static size_t countOps(Block &code) { return code.getOperations().size(); }

static bool isConstant(Value value) {
  return matchPattern(value, m_Constant());
}

DenseSet<Value> Search::findUniforms(Block &code) const {
  DenseSet<Value> uniforms;
  for (auto [argument, scalar] : llvm::zip(code.getArguments(), scalars))
    if (scalar)
      uniforms.insert(argument);
  for (Operation &op : code)
    if (SplatElementsAttr splat;
        op.getNumOperands() == 0
            ? matchPattern(&op, m_Constant(&splat))
            : llvm::all_of(op.getOperands(),
                           [&](Value each) { return uniforms.contains(each); }))
      uniforms.insert_range(op.getResults());
  return uniforms;
}

/// A uniform flag that meets the lanes, or else one that such a flag is made
/// of.
Value Search::findSwitch(Block &code) const {
  DenseSet<Value> uniforms = findUniforms(code);
  for (Operation &op : code)
    for (Value flag : op.getOperands()) {
      if (!uniforms.contains(flag) || isConstant(flag) ||
          !getElementTypeOrSelf(flag).isInteger(1) ||
          (op.getNumResults() > 0 && uniforms.contains(op.getResult(0))))
        continue;
      for (Operation *logic;
           isa_and_present<arith::AndIOp, arith::OrIOp, arith::XOrIOp>(
               logic = flag.getDefiningOp());)
        flag = logic->getOperand(isConstant(logic->getOperand(0)));
      return flag;
    }
  return nullptr;
}

Value Search::buildScalar(Value uniform) {
  if (auto argument = dyn_cast<BlockArgument>(uniform))
    return scalars[argument.getArgNumber()];
  if (SplatElementsAttr splat; matchPattern(uniform, m_Constant(&splat)))
    return arith::ConstantOp::create(
        rewriter, loc, cast<TypedAttr>(splat.getSplatValue<Attribute>()));
  Operation *op = uniform.getDefiningOp();
  auto operands = llvm::map_to_vector(
      op->getOperands(), [&](Value each) { return buildScalar(each); });
  OperationState state(loc, op->getName(), operands,
                       getElementTypeOrSelf(uniform), op->getAttrs());
  return rewriter.create(state)->getResult(0);
}

std::optional<Search::Crossing> Search::findCrossing(Block &code) const {
  auto getNow = [&](Value before) -> Value {
    auto argument = dyn_cast<BlockArgument>(before);
    if (!argument)
      return isConstant(before) ? before : nullptr;
    auto source = delays.find(argument.getArgNumber());
    return source != delays.end()             ? code.getArgument(source->second)
           : scalars[argument.getArgNumber()] ? before
                                              : nullptr;
  };
  for (auto test : code.getOps<arith::CmpFOp>()) {
    Crossing crossing{{getNow(test.getLhs()), getNow(test.getRhs())},
                      {test.getLhs(), test.getRhs()}};
    if (!crossing.now[0] || !crossing.now[1] || crossing.now == crossing.before)
      continue;
    auto isIdle = [&](bool isAbove) {
      auto answer = [&](Value flag) -> std::optional<bool> {
        auto compare = flag.getDefiningOp<arith::CmpFOp>();
        for (const std::array<Value, 2> &pair : {crossing.now, crossing.before})
          for (bool isSwapped : {false, true})
            if (compare && compare.getLhs() == pair[isSwapped] &&
                compare.getRhs() == pair[!isSwapped])
              return arith::applyCmpPredicate(
                  compare.getPredicate(),
                  APFloat(isAbove != isSwapped ? 1.0 : -1.0), APFloat(0.0));
        return std::nullopt;
      };
      return matchPattern(assume(code, answer)->back().getOperand(0), m_Zero());
    };
    if (isIdle(true) && isIdle(false))
      return crossing;
  }
  return std::nullopt;
}

void Search::buildLoop(function_ref<Value(ValueRange)> buildStops, Value first,
                       Block *exit) {
  Type word = rewriter.getI64Type();
  Block *before = rewriter.getInsertionBlock();
  Block *body = rewriter.createBlock(exit, word, loc);
  Block *latch = rewriter.createBlock(exit);
  Value index = body->getArgument(0);
  rewriter.setInsertionPointToEnd(before);
  LLVM::BrOp::create(rewriter, loc, first, body);

  rewriter.setInsertionPointToEnd(body);
  Value stops = buildStops(getArguments(index));
  Value mask = LLVM::ZExtOp::create(
      rewriter, loc, word,
      LLVM::BitcastOp::create(
          rewriter, loc, rewriter.getIntegerType(MarketScanOp::lanes), stops));
  Value found = LLVM::AddOp::create(
      rewriter, loc, index,
      LLVM::CountTrailingZerosOp::create(rewriter, loc, word, mask,
                                         /*is_zero_poison=*/true));
  Value isFound =
      LLVM::ICmpOp::create(rewriter, loc, LLVM::ICmpPredicate::ne, mask,
                           Lowering::getInt64(rewriter, loc, 0));
  LLVM::CondBrOp::create(rewriter, loc, isFound, exit, found, latch,
                         ValueRange());

  rewriter.setInsertionPointToEnd(latch);
  Value next = LLVM::AddOp::create(
      rewriter, loc, index,
      Lowering::getInt64(rewriter, loc, MarketScanOp::lanes));
  Value isInside =
      LLVM::ICmpOp::create(rewriter, loc, LLVM::ICmpPredicate::slt, next, end);
  LLVM::CondBrOp::create(rewriter, loc, isInside, body, next, exit, next);
}

Value Search::buildApproach(const Crossing &crossing, Value first) {
  using enum LLVM::FCmpPredicate;
  auto compare = [&](LLVM::FCmpPredicate how, const std::array<Value, 2> &pair,
                     ValueRange arguments) -> Value {
    auto lanes = llvm::map_to_vector(pair, [&](Value each) {
      auto argument = dyn_cast<BlockArgument>(each);
      return argument ? arguments[argument.getArgNumber()]
                      : splat(rewriter, loc, buildScalar(each));
    });
    return LLVM::FCmpOp::create(rewriter, loc, how, lanes[0], lanes[1]);
  };
  SmallVector<unsigned, 2> series;
  for (auto [now, before] : llvm::zip(crossing.now, crossing.before))
    if (now != before)
      series.push_back(cast<BlockArgument>(now).getArgNumber());
  Value isInStep = buildInStep(series.front(), series.back());
  SmallVector<Value> arguments = getArguments(first);
  Block *test = rewriter.getInsertionBlock();
  Block *near = rewriter.createBlock(done, rewriter.getI64Type(), loc);
  for (auto [wasThere, hasLeft] : {std::pair(ogt, ule), {olt, uge}}) {
    Block *approach = rewriter.createBlock(near);
    buildLoop(
        [&](ValueRange lanes) { return compare(hasLeft, crossing.now, lanes); },
        first, near);
    Block *otherwise = rewriter.createBlock(near);
    rewriter.setInsertionPointToEnd(std::exchange(test, otherwise));
    Value stays = LLVM::AndOp::create(
        rewriter, loc, compare(wasThere, crossing.before, arguments),
        compare(wasThere, crossing.now, arguments));
    stays = LLVM::ExtractElementOp::create(
        rewriter, loc, stays, Lowering::getInt32(rewriter, loc, 0));
    LLVM::CondBrOp::create(rewriter, loc,
                           LLVM::AndOp::create(rewriter, loc, stays, isInStep),
                           approach, otherwise);
  }
  rewriter.setInsertionPointToEnd(test);
  LLVM::BrOp::create(rewriter, loc, first, near);

  Value index = near->getArgument(0);
  Block *rest = rewriter.createBlock(done);
  rewriter.setInsertionPointToEnd(near);
  LLVM::CondBrOp::create(
      rewriter, loc,
      LLVM::ICmpOp::create(rewriter, loc, LLVM::ICmpPredicate::slt, index, end),
      rest, ValueRange(), done, index);
  rewriter.setInsertionPointToEnd(rest);
  return index;
}

void Search::buildLeaf(Block &code, Value first) {
  if (SplatElementsAttr stops;
      matchPattern(code.back().getOperand(0), m_Constant(&stops)) &&
      code.getOps<LLVM::StoreOp>().empty()) {
    LLVM::BrOp::create(rewriter, loc, stops.getSplatValue<bool>() ? first : end,
                       done);
    return;
  }
  if (std::optional<Crossing> crossing = findCrossing(code))
    first = buildApproach(*crossing, first);
  buildLoop(
      [&](ValueRange lanes) { return takeIn(rewriter, &code, lanes).front(); },
      first, done);
}

void Search::buildVariants(Block &code, size_t budget, Value first) {
  Value flag = countOps(code) <= budget ? findSwitch(code) : nullptr;
  if (!flag)
    return buildLeaf(code, first);
  auto variants = llvm::map_to_vector(std::array{true, false}, [&](bool holds) {
    return assume(code, [&](Value each) {
      return each == flag ? std::optional(holds) : std::nullopt;
    });
  });
  size_t size = countOps(*variants[0]) + countOps(*variants[1]);
  if (size > budget)
    return buildLeaf(code, first);
  Value holds = buildScalar(flag);
  Block *before = rewriter.getInsertionBlock();
  auto arms =
      llvm::map_to_vector(variants, [&](const std::unique_ptr<Block> &variant) {
        Block *arm = rewriter.createBlock(done);
        buildVariants(*variant, budget * countOps(*variant) / size, first);
        return arm;
      });
  rewriter.setInsertionPointToEnd(before);
  LLVM::CondBrOp::create(rewriter, loc, holds, arms[0], arms[1]);
}

Value Search::build(Value first, Value limit, Block *after,
                    GetArguments lanes) {
  end = limit;
  getArguments = lanes;
  Block *before = rewriter.getInsertionBlock();
  done = rewriter.createBlock(after, rewriter.getI64Type(), loc);
  Block *start = rewriter.createBlock(done);
  buildVariants(*assume(whole, [](Value) { return std::nullopt; }),
                maxSearchSize, first);
  rewriter.setInsertionPointToEnd(before);
  Value isInside =
      LLVM::ICmpOp::create(rewriter, loc, LLVM::ICmpPredicate::slt, first, end);
  LLVM::CondBrOp::create(rewriter, loc, isInside, start, ValueRange(), done,
                         first);
  rewriter.setInsertionPointToStart(done);
  return LLVM::SMinOp::create(rewriter, loc, done->getArgument(0), end);
}
