#include "Counters.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/IR/Matchers.h"

using namespace mlir;
using namespace bourse;

/// The values in `loop` that `value` may be a copy of.
static SmallVector<Value> findCopied(scf::WhileOp loop, Value value) {
  if (auto argument = dyn_cast<BlockArgument>(value)) {
    if (argument.getOwner() == loop.getBeforeBody())
      return {loop.getYieldOp().getOperand(argument.getArgNumber())};
    if (argument.getOwner() == loop.getAfterBody())
      return {loop.getConditionOp().getArgs()[argument.getArgNumber()]};
  }
  if (auto select = value.getDefiningOp<arith::SelectOp>())
    return {select.getTrueValue(), select.getFalseValue()};
  if (auto branch = value.getDefiningOp<scf::IfOp>()) {
    unsigned index = cast<OpResult>(value).getResultNumber();
    return {branch.thenYield().getOperand(index),
            branch.elseYield().getOperand(index)};
  }
  return {};
}

std::optional<Counter> Counter::find(scf::WhileOp loop, Value value) {
  Counter counter{value};
  SetVector<Value> earlier;
  auto follow = [&](Value each) {
    Operation *op = each.getDefiningOp();
    if (!loop->isAncestor(each.getParentRegion()->getParentOp()))
      return;
    if (APFloat term(0.0);
        isa_and_present<arith::AddFOp, arith::SubFOp>(op) &&
        matchPattern(op->getOperand(1), m_ConstantFloat(&term)) &&
        term.isFinite()) {
      counter.strides.push_back(
          (isa<arith::SubFOp>(op) ? -term : term).convertToDouble());
      earlier.insert(op->getOperand(0));
    }
    earlier.insert_range(findCopied(loop, each));
  };
  if (value.getType().isF64())
    follow(value);
  for (size_t next = 0; next < earlier.size(); ++next)
    if (earlier[next] != value)
      follow(earlier[next]);
  if (!earlier.contains(value) || counter.strides.empty())
    return std::nullopt;
  return counter;
}

/// Adds a last variable, which both blocks pass on as it is.
static scf::WhileOp addVariable(scf::WhileOp loop, Value initial) {
  IRRewriter rewriter(loop);
  SmallVector<Type> types(loop.getResultTypes());
  SmallVector<Value> initials(loop.getInits());
  types.push_back(initial.getType());
  initials.push_back(initial);
  auto longer = scf::WhileOp::create(rewriter, loop.getLoc(), types, initials,
                                     loop->getAttrs());
  for (auto [from, to] : llvm::zip(loop->getRegions(), longer->getRegions())) {
    to.takeBody(from);
    Operation *terminator = to.front().getTerminator();
    terminator->insertOperands(
        terminator->getNumOperands(),
        Value(to.addArgument(initial.getType(), loop.getLoc())));
  }
  rewriter.replaceOp(loop, longer.getResults().drop_back());
  return longer;
}

void Counter::guess(scf::WhileOp &loop, Operation *wait) {
  ImplicitLocOpBuilder builder(wait->getLoc(), loop);
  auto getNumber = [&](double number) -> Value {
    return arith::ConstantOp::create(builder, builder.getF64FloatAttr(number));
  };
  loop = addVariable(loop, getNumber(NAN));
  Block *home = wait->getBlock();
  carriedAt = home->getTerminator()->getNumOperands() - 1;
  builder.setInsertionPoint(wait);
  stride = arith::SubFOp::create(builder, value, home->getArguments().back());
  for (double constant : strides) {
    Value matches = arith::CmpFOp::create(builder, arith::CmpFPredicate::OEQ,
                                          stride, getNumber(constant));
    moves = moves ? arith::OrIOp::create(builder, moves, matches) : matches;
  }
  // To add no strides to -0 would change it.
  Value isSafe = arith::CmpFOp::create(builder, arith::CmpFPredicate::ONE,
                                       value, getNumber(0));
  moves = arith::AndIOp::create(builder, moves, isSafe);
}

void Counter::passOver(Operation *scan, Value skipped) {
  Block *home = scan->getBlock();
  auto builder = ImplicitLocOpBuilder(scan->getLoc(), scan->getNextNode());
  auto sum = arith::AddFOp::create(
      builder, value, arith::MulFOp::create(builder, stride, skipped));
  auto later = arith::SelectOp::create(builder, moves, sum, value);
  value.replaceUsesWithIf(later, [&](OpOperand &use) {
    return later->isBeforeInBlock(home->findAncestorOpInBlock(*use.getOwner()));
  });
  home->getTerminator()->setOperand(carriedAt, later);
}
