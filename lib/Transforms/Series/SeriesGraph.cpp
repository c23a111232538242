#include "SeriesGraph.h"
#include "StreamBuilder.h"

#include "mlir/IR/Matchers.h"

using namespace mlir;
using namespace bourse;

/// Formulas that call each other in many ways could fill a function.
static constexpr size_t maxCopies = 4000;
/// LLVM takes quadratic time on a long loop of vectors.
static constexpr size_t maxFormulaSize = 1000;

static bool isShareable(Operation *op) {
  return op->getNumResults() == 1 && isPure(op) &&
         (op->getNumRegions() == 0 || isa<StreamOp>(op));
}

/// Gives an equal operation that comes before `op` on every path, or `op`.
Operation *SeriesGraph::intern(Operation *op) {
  auto flags = OperationEquivalence::IgnoreLocations;
  auto &equals = byHash[static_cast<size_t>(OperationEquivalence::computeHash(
                            op, OperationEquivalence::directHashValue,
                            OperationEquivalence::ignoreHashValue, flags)) >>
                        1];
  for (Operation *other : llvm::reverse(equals))
    if (other->getBlock()->findAncestorOpInBlock(*op) &&
        OperationEquivalence::isEquivalentTo(op, other, flags))
      return other;
  equals.push_back(op);
  return op;
}

SeriesGraph::SeriesGraph(func::FuncOp function, SymbolTable &symbols)
    : symbols(symbols) {
  SmallVector<Operation *> ops;
  function.walk<WalkOrder::PreOrder>([&](Operation *op) {
    if (isShareable(op))
      ops.push_back(op);
    return isa<StreamOp, MarketPlaceOp, MarketPanelOp, MarketScanOp,
               MarketSiftOp, MarketSteerOp>(op)
               ? WalkResult::skip()
               : WalkResult::advance();
  });
  for (Operation *op : ops) {
    if (Operation *equal = intern(op); equal != op) {
      op->replaceAllUsesWith(equal);
      op->erase();
      continue;
    }
    OpBuilder after(op->getNextNode());
    add(op, after);
  }
  for (Node &node : nodes)
    settle(node);
}

void SeriesGraph::add(Operation *op, OpBuilder &after) {
  auto moving = dyn_cast<MarketMovingSeriesOp>(op);
  if (!isa<StreamOp, MarketApplyOp>(op) &&
      !(moving && moving.getKind() == Indicator::Ago))
    return;
  Node &node = *(byOp[op] = &nodes.emplace_back());
  node.op = op;
  if (moving) {
    node.inputs = {moving.getSeries()};
  } else if (auto stream = dyn_cast<StreamOp>(op)) {
    llvm::copy_if(stream.getInputs(), std::back_inserter(node.inputs),
                  [](Value input) { return isa<SeriesType>(input.getType()); });
    node.hasState = stream.hasState();
    node.size = stream.getBody()->getOperations().size();
    node.isSociable =
        !stream.getOtherwise() &&
        llvm::none_of(stream.getOps<StreamRecurrenceOp>(), [](auto op) {
          return op.getKind() == Recurrence::Since;
        });
    node.place =
        StreamBuilder::createEmpty(after, op->getLoc(), stream.getOver());
  } else {
    expose(node, after);
    node.place = StreamBuilder::createEmpty(after, op->getLoc(),
                                            cast<MarketApplyOp>(op).getOver());
  }
}

scf::WhileOp bourse::findRecordingLoop(func::FuncOp function) {
  if (!function || !function.getBody().hasOneBlock())
    return {};
  auto loop =
      dyn_cast_if_present<scf::WhileOp>(function.front().back().getPrevNode());
  if (!loop || loop->getNumOperands() > 0 ||
      !loop.getAfterBody()->without_terminator().empty() ||
      !llvm::all_of(
          llvm::make_range(function.front().begin(), loop->getIterator()),
          [](Operation &op) { return isShareable(&op); }))
    return {};
  auto record =
      loop.getConditionOp().getCondition().getDefiningOp<MarketRecordOp>();
  return record && record->getNextNode() == loop.getConditionOp() ? loop
                                                                  : nullptr;
}

static StringRef findObstacle(scf::WhileOp loop) {
  StringRef obstacle;
  size_t size = 0;
  loop.getBefore().walk<WalkOrder::PreOrder>([&](Operation *op) {
    auto sample = dyn_cast<MarketSampleOp>(op);
    // Without a loop or a call, the limits on steps and depth are out of reach.
    if (isa<EnterOp>(op) || op == loop.getConditionOp() ||
        op == loop.getConditionOp()->getPrevNode() ||
        (sample && loop.isDefinedOutsideOfLoop(sample.getSeries())))
      return WalkResult::advance();
    if (++size > maxFormulaSize)
      obstacle = "it is very long";
    else if (isa<LoopLikeOpInterface>(op))
      obstacle = "it has a loop";
    else if (isa<CallOpInterface>(op))
      obstacle = "it calls a function that is recursive or large";
    else if (sample || isa<IndicatorOpInterface>(op) || definesSeries(op))
      obstacle = "a stock or a window in it changes from bar to bar";
    else if (!llvm::all_of(op->getOperandTypes(), isLaneType) ||
             !llvm::all_of(op->getResultTypes(), isLaneType))
      obstacle = "it works with strings or lists";
    else if (!isa<scf::IfOp, scf::YieldOp>(op) &&
             !(isPure(op) && op->hasTrait<OpTrait::Vectorizable>()))
      obstacle = "it does more than plain arithmetic on series";
    return WalkResult(success(obstacle.empty()));
  });
  return obstacle;
}

void SeriesGraph::expose(Node &node, OpBuilder &after) {
  auto apply = cast<MarketApplyOp>(node.op);
  auto function = symbols.lookup<func::FuncOp>(apply.getFunction());
  scf::WhileOp loop = findRecordingLoop(function);
  node.obstacle =
      !loop ? "it does more than plain arithmetic on series"
      : function->isAncestor(apply) || openFunctions.contains(function)
          ? "it uses itself with other arguments"
      : copies > maxCopies ? "its function is too large"
                           : findObstacle(loop);
  if (!node.obstacle.empty())
    return;
  openFunctions.insert(function);
  node.code = loop.getBeforeBody();
  node.outer.map(function.getArguments(), apply.getValues());
  for (Operation &op :
       llvm::make_range(function.front().begin(), loop->getIterator())) {
    Operation *copy = after.clone(op, node.outer);
    copy->setLoc(moveTo(copy->getLoc(), apply.getLoc()));
    ++copies;
    if (Operation *equal = intern(copy); equal != copy) {
      node.outer.map(op.getResult(0), equal->getResult(0));
      copy->erase();
    } else {
      add(copy, after);
    }
  }
  openFunctions.erase(function);
  readCode(node);
}

void SeriesGraph::readCode(Node &node) {
  node.code->walk([&](Operation *op) {
    ++node.size;
    node.divides |= isa<arith::DivFOp>(op);
    auto sample = dyn_cast<MarketSampleOp>(op);
    if (!sample)
      return;
    Value series = node.outer.lookup(sample.getSeries());
    auto delay = series.getDefiningOp<MarketMovingSeriesOp>();
    APFloat distance(0.0);
    if (delay && delay.getSeries() == node.op->getResult(0) &&
        matchPattern(delay.getWindow(), m_ConstantFloat(&distance)) &&
        distance.isInteger() && distance.convertToDouble() >= 1 &&
        distance.convertToDouble() <= maxOwnPast)
      node.ownPast[series] = static_cast<int>(distance.convertToDouble());
    else
      node.inputs.push_back(series);
  });
  node.hasState = !node.ownPast.empty();
}

void SeriesGraph::settle(Node &node) {
  if (!started.insert(node.op).second)
    return;
  for (Value series : node.inputs) {
    Node *input = find(series);
    if (input)
      settle(*input);
    if (!input || !node.obstacle.empty())
      continue;
    if (!settled.contains(input->op))
      node.obstacle = "it uses its own past other than by ago with a constant "
                      "of at most 8";
    else
      node.obstacle = input->obstacle;
  }
  node.bars = barSources.find(node.op->getResult(0));
  node.variables = findVariables(node.op->getResult(0));
  settled.insert(node.op);
  order.push_back(&node);
}

Leaves SeriesGraph::findVariables(Value value) {
  Operation *op = value.getDefiningOp();
  if (!op || !isShareable(op))
    return {value.getAsOpaquePointer()};
  if (auto known = variables.find(value); known != variables.end())
    return known->second;
  Leaves leaves;
  for (Value operand : op->getOperands())
    unite(leaves, findVariables(operand));
  return variables[value] = leaves;
}
