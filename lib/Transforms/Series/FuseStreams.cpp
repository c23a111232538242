// Why fusing is right. A window or a recurrence is a function of its input's
// values at its own bars. A producer moves into its reader's loop only if both
// have the same bars, so it sees the same values there. Branches become selects
// of pure arithmetic, which differs only where a series in an untaken branch
// could fail; for that case the stream keeps the original as its `otherwise`.

#include "bourse/Transforms/Passes.h"

#include "SeriesGraph.h"
#include "StreamBuilder.h"
#include "bourse/Base/Assert.h"
#include "bourse/Dialect/Formulas.h"

#include "mlir/IR/Matchers.h"

namespace bourse {
#define GEN_PASS_DEF_FUSESTREAMS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;
using Node = SeriesGraph::Node;

/// The most operations in one loop.
static constexpr size_t maxStreamSize = 400;

namespace {
/// Decides which series get a loop of their own: the *roots*. Any other is
/// worked out in the loops of the roots that read it.
class FusionPlan {
public:
  FusionPlan(const SeriesGraph &graph, func::FuncOp function);

  bool isInside(Node *node) const { return node && !roots.contains(node); }

  SetVector<Node *> roots;

private:
  void demand(Value series) {
    if (Node *node = graph.find(series))
      demanded.insert(node);
  }
  bool mayJoin(const Node &node, Node *root) const;

  const SeriesGraph &graph;
  DenseSet<Node *> demanded;
  DenseMap<Node *, SetVector<Node *>> readers;
  DenseMap<Node *, size_t> sizes;
};

/// Builds one root's loop.
class Fuser {
public:
  Fuser(const SeriesGraph &graph, const FusionPlan &plan, Node &root)
      : graph(graph), plan(plan), builder(root.place) {
    builder.finish(build(root));
  }

private:
  Value read(Value outer);
  Value build(Node &node);
  Value buildFormula(Node &node);
  void copy(Node &node, Block &block, IRMapping &values);

  const SeriesGraph &graph;
  const FusionPlan &plan;
  StreamBuilder builder;
  DenseMap<Value, Value> built;
};
} // namespace

/// State or a quotient that fewer variables decide stays apart, where the runs
/// of a sweep and the bars of a run can share it while the others change.
bool FusionPlan::mayJoin(const Node &node, Node *root) const {
  return node.isSociable && root->isSociable && node.bars == root->bars &&
         (!(node.hasState || node.divides) ||
          node.variables == root->variables) &&
         sizes.lookup(root) + node.size <= maxStreamSize;
}

FusionPlan::FusionPlan(const SeriesGraph &graph, func::FuncOp function)
    : graph(graph) {
  function.walk([&](Operation *op) {
    // A sample that seldom runs can take its series as it stands.
    if (!definesSeries(op) && !op->hasAttr(coldAttrName))
      llvm::for_each(op->getOperands(), [&](Value value) { demand(value); });
  });
  for (Node *node : llvm::reverse(graph.order)) {
    SetVector<Node *> owners = readers.lookup(node);
    if (owners.empty() && !demanded.contains(node))
      continue;
    // Only arithmetic is cheap enough to be done in several loops.
    if (demanded.contains(node) || !node->obstacle.empty() ||
        (node->hasState && owners.size() > 1) ||
        !llvm::all_of(owners,
                      [&](Node *root) { return mayJoin(*node, root); })) {
      roots.insert(node);
      owners = SetVector<Node *>(&node, &node + 1);
      if (!node->obstacle.empty() || node->isDelay()) {
        llvm::for_each(node->op->getOperands(),
                       [&](Value value) { demand(value); });
        continue;
      }
    }
    for (Node *root : owners)
      sizes[root] += node->size;
    for (Value series : node->inputs)
      if (Node *input = graph.find(series))
        readers[input].insert_range(owners);
  }
}

/// What a value from outside is at the stream's current bar.
Value Fuser::read(Value outer) {
  if (Value known = built.lookup(outer))
    return known;
  Node *node = graph.find(outer);
  if (!plan.isInside(node))
    return builder.input(outer);
  Value value = build(*node);
  return built[outer] = value;
}

void Fuser::copy(Node &node, Block &block, IRMapping &values) {
  auto get = [&](Value value) -> Value {
    if (values.contains(value))
      return values.lookup(value);
    Value outer = node.outer.lookup(value);
    if (matchPattern(outer, m_Constant())) {
      values.map(value, builder.clone(*outer.getDefiningOp())->getResult(0));
    } else if (outer.getType().isInteger(1)) {
      ImplicitLocOpBuilder outside(builder.getLoc(),
                                   builder.getBlock()->getParentOp());
      Value number = builder.input(
          arith::UIToFPOp::create(outside, outside.getF64Type(), outer));
      values.map(value,
                 arith::FPToUIOp::create(builder, outer.getType(), number)
                     .getResult());
    } else {
      values.map(value, read(outer));
    }
    return values.lookup(value);
  };
  for (Operation &op : block) {
    llvm::for_each(op.getOperands(), [&](Value operand) {
      if (!isa<scf::ConditionOp>(op))
        get(operand);
    });
    if (auto branch = dyn_cast<scf::IfOp>(op)) {
      if (branch.getNumResults() == 0)
        continue;
      copy(node, *branch.thenBlock(), values);
      copy(node, *branch.elseBlock(), values);
      for (auto [result, left, right] :
           llvm::zip(branch.getResults(), branch.thenYield().getOperands(),
                     branch.elseYield().getOperands()))
        values.map(Value(result),
                   arith::SelectOp::create(builder, get(branch.getCondition()),
                                           get(left), get(right))
                       .getResult());
    } else if (isa<MarketSampleOp>(op)) {
      values.map(op.getResult(0), get(op.getOperand(0)));
    } else if (!isa<EnterOp, MarketRecordOp, scf::ConditionOp, scf::YieldOp>(
                   op)) {
      builder.clone(op, values)->setLoc(builder.getLoc());
    }
  }
}

Value Fuser::buildFormula(Node &node) {
  SmallVector<Value> past;
  IRMapping values;
  node.code->walk([&](MarketSampleOp sample) {
    size_t distance =
        node.ownPast.lookup(node.outer.lookup(sample.getSeries()));
    while (past.size() < distance)
      past.push_back(builder.addKept());
    if (distance > 0)
      values.map(Value(sample.getSeries()), past[distance - 1]);
  });
  copy(node, *node.code, values);
  Value result = values.lookup(node.code->back().getPrevNode()->getOperand(0));
  for (auto [index, argument] : llvm::enumerate(past))
    builder.keep(argument, index == 0 ? result : past[index - 1]);
  return result;
}

Value Fuser::build(Node &node) {
  BOURSE_ASSERT(node.obstacle.empty(), "no obstacle gets into a stream");
  return node.code ? buildFormula(node)
                   : builder.takeIn(node.op,
                                    [&](Value outer) { return read(outer); });
}

static bool isForeign(Value input) {
  if (auto delay = input.getDefiningOp<MarketMovingSeriesOp>())
    return isForeign(delay.getSeries());
  return isa<SeriesType>(input.getType()) &&
         !definesSeries(input.getDefiningOp());
}

/// Between the two stand copies of what a formula defines for itself, among
/// them its own past, which later code may read too.
static void replace(Value original, StreamOp stream) {
  auto isLater = [&](OpOperand &use) {
    return use.getOwner()->getBlock() != stream->getBlock() ||
           stream->isBeforeInBlock(use.getOwner());
  };
  original.replaceUsesWithIf(stream, isLater);
  OpBuilder after(stream->getNextNode());
  for (Operation *user : original.getUsers())
    if (auto past = dyn_cast<MarketMovingSeriesOp>(user))
      past.getResult().replaceUsesWithIf(
          MarketMovingSeriesOp::create(after, past.getLoc(), past.getKind(),
                                       stream, past.getWindow()),
          isLater);
  // A peek has its own way round a series that could fail.
  if (stream->use_empty() ||
      !llvm::all_of(stream->getUsers(), llvm::IsaPred<MarketPeekOp>))
    stream.getOtherwiseMutable().assign(original);
}

namespace {
struct FuseStreamsPass : bourse::impl::FuseStreamsBase<FuseStreamsPass> {
  using Base::Base;
  void runOnOperation() override;
  void fuse(func::FuncOp function, SymbolTable &symbols);
  void explain(Node &root, bool isFused);

  /// The functions that run even if every stream is sound.
  SetVector<StringAttr> live;
  bool hasForeignInputs = false;
  DenseSet<std::pair<Attribute, StringAttr>> explained;
};
} // namespace

void FuseStreamsPass::explain(Node &root, bool isFused) {
  auto place = root.op->getLoc()->findInstanceOf<FileLineColLoc>();
  if (!remarks || !place || root.isDelay() ||
      (!root.obstacle.empty() && !isa<MarketApplyOp>(root.op)))
    return;
  std::string message = "this became a stream";
  if (!root.obstacle.empty()) {
    message = "this is no stream, and is worked out bar by bar, since " +
              root.obstacle.str();
  } else {
    StreamOp stream = isFused ? root.place : cast<StreamOp>(root.op);
    SmallVector<StringRef> parts;
    for (Operation &op : *stream.getBody())
      if (auto window = dyn_cast<StreamWindowOp>(op))
        parts.push_back(stringifyWindow(window.getKind()));
      else if (auto recurrence = dyn_cast<StreamRecurrenceOp>(op))
        parts.push_back(stringifyRecurrence(recurrence.getKind()));
      else if (isa<StreamFoldOp>(op))
        parts.push_back("a loop");
    if (!stream.getKept().empty())
      parts.push_back("its own past");
    message += ", with " +
               (parts.empty() ? "arithmetic alone" : llvm::join(parts, ", "));
  }
  if (explained.insert({place, StringAttr::get(&getContext(), message)}).second)
    emitRemark(place, message);
}

void FuseStreamsPass::fuse(func::FuncOp function, SymbolTable &symbols) {
  function.walk(
      [&](func::CallOp call) { live.insert(call.getCalleeAttr().getAttr()); });
  if (!function
           .walk([](Operation *op) {
             return WalkResult(failure(isa<MarketApplyOp, StreamOp>(op)));
           })
           .wasInterrupted())
    return;
  SeriesGraph graph(function, symbols);
  FusionPlan plan(graph, function);
  SmallVector<Node *> fused;
  for (Node *root : llvm::reverse(plan.roots)) {
    auto apply = dyn_cast<MarketApplyOp>(root->op);
    if (apply && !root->obstacle.empty())
      live.insert(apply.getFunctionAttr().getAttr());
    bool gains = root->obstacle.empty() && !root->isDelay() &&
                 (apply || llvm::any_of(root->inputs, [&](Value series) {
                    return plan.isInside(graph.find(series));
                  }));
    if (gains) {
      Fuser fuser(graph, plan, *root);
      fused.push_back(root);
      hasForeignInputs |= llvm::any_of(root->place.getInputs(), isForeign);
    }
    explain(*root, gains);
  }
  for (Node *root : fused)
    replace(root->op->getResult(0), root->place);
  numStreams += fused.size();
  numRefused += llvm::count_if(plan.roots, [](Node *root) {
    return isa<MarketApplyOp>(root->op) && !root->obstacle.empty();
  });
  for (Node *node : graph.order)
    if (node->place && node->place.getBody()->empty())
      node->place.erase();
  eraseDeadCode(function);
}

void FuseStreamsPass::runOnOperation() {
  SymbolTable symbols(getOperation());
  live.clear();
  hasForeignInputs = false;
  for (auto function : getOperation().getOps<func::FuncOp>())
    if (function.isPublic())
      live.insert(function.getNameAttr());
  for (size_t next = 0; next < live.size(); ++next)
    fuse(symbols.lookup<func::FuncOp>(live[next]), symbols);
  // A series from elsewhere may be unsound in an ordinary program.
  for (Operation *function : findFormulaFunctions(getOperation()))
    if (!hasForeignInputs &&
        !live.contains(SymbolTable::getSymbolName(function)))
      function->setAttr(coldAttrName, UnitAttr::get(&getContext()));
}
