// Why skipping is right. An iteration is *idle* if it has no effect and no
// failure, and leaves each variable as it was, unless the next iteration sets
// that without reading it. The sift passes only over idle iterations, and never
// over the last, so one that runs as it is written comes after them. A variable
// that the body does nothing with but to push or add a panel's value may take
// those values later, in the same order.

#include "bourse/Transforms/Passes.h"

#include "Widener.h"

#include "mlir/IR/Matchers.h"

namespace bourse {
#define GEN_PASS_DEF_SIFTSTOCKS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

/// A longer body would cost more to follow than to run.
static constexpr size_t maxBodySize = 1200;

namespace {
/// A loop that takes each of `symbols()` in turn.
struct StockLoop {
  static std::optional<StockLoop> find(scf::WhileOp loop);

  /// What the body passes on for one of its arguments.
  Value getNext(BlockArgument variable) {
    Value tested = loop.getConditionOp().getArgs()[variable.getArgNumber()];
    return loop.getYieldOp().getOperand(
        cast<BlockArgument>(tested).getArgNumber());
  }
  /// The operation that pushes or adds to `variable`, and the panel it takes.
  std::pair<Operation *, MarketPanelOp> findGathering(BlockArgument variable);
  /// Gives why not, to follow "since"; or nothing.
  std::string sift();

  scf::WhileOp loop;
  BlockArgument counter;
  ListAtOp element;
  UnboxOp name;
};
} // namespace

std::optional<StockLoop> StockLoop::find(scf::WhileOp loop) {
  scf::ConditionOp condition = loop.getConditionOp();
  auto test = condition.getCondition().getDefiningOp<arith::CmpFOp>();
  if (!test || test.getPredicate() != arith::CmpFPredicate::OLT ||
      !llvm::hasNItems(*loop.getBeforeBody(), 2) ||
      !llvm::equal(condition.getArgs(), loop.getBeforeArguments()))
    return std::nullopt;
  auto length = test.getRhs().getDefiningOp<ListLengthOp>();
  auto tested = dyn_cast<BlockArgument>(test.getLhs());
  if (!length || !length.getList().getDefiningOp<MarketSymbolsOp>() ||
      !tested || tested.getOwner() != loop.getBeforeBody() ||
      !matchPattern(loop.getInits()[tested.getArgNumber()], m_PosZeroFloat()))
    return std::nullopt;
  StockLoop found{
      loop, loop.getAfterArguments()[tested.getArgNumber()], {}, {}};
  auto count = found.getNext(found.counter).getDefiningOp<arith::AddFOp>();
  if (!count || count.getLhs() != found.counter || !count->hasOneUse() ||
      !matchPattern(count.getRhs(), m_OneFloat()) || !found.counter.hasNUses(2))
    return std::nullopt;
  for (auto element : loop.getAfterBody()->getOps<ListAtOp>())
    if (element.getList() == length.getList() &&
        element->getOperand(1) == found.counter && element->hasOneUse()) {
      found.element = element;
      found.name = dyn_cast<UnboxOp>(*element->user_begin());
    }
  if (!found.name || !isa<StringType>(found.name.getType()) ||
      found.name->getParentOp() != loop)
    return std::nullopt;
  return found;
}

std::pair<Operation *, MarketPanelOp>
StockLoop::findGathering(BlockArgument variable) {
  auto uses = llvm::make_filter_range(variable.getUses(), [&](OpOperand &use) {
    return !isCold(use.getOwner());
  });
  if (!llvm::hasSingleElement(uses))
    return {};
  Operation *op = uses.begin()->getOwner();
  if (!isa<ListPushOp, arith::AddFOp>(op) || !op->hasOneUse())
    return {};
  Value taken = op->getOperand(1 - uses.begin()->getOperandNumber());
  if (auto box = taken.getDefiningOp<BoxOp>())
    taken = box->getOperand(0);
  Value next = getNext(variable);
  if (auto choice = next.getDefiningOp<scf::IfOp>();
      choice && choice->hasAttr(coldAttrName) && next.hasOneUse())
    next =
        choice.thenYield().getOperand(cast<OpResult>(next).getResultNumber());
  auto panel = taken.getDefiningOp<MarketPanelOp>();
  if (next != op->getResult(0) || !panel || !loop->isAncestor(panel))
    return {};
  return {op, panel};
}

std::string StockLoop::sift() {
  Block &body = *loop.getAfterBody();
  size_t size = 0;
  body.walk([&](Operation *) { ++size; });
  if (size > maxBodySize)
    return "it is very long";
  LanePlan plan(name.getResult());
  plan.setAside(element);
  plan.setAside(name);
  plan.setAside(getNext(counter).getDefiningOp());
  SmallVector<std::pair<BlockArgument, MarketPanelOp>> gathered;
  SmallVector<BlockArgument> kept;
  for (BlockArgument variable : body.getArguments()) {
    if (variable == counter || variable.use_empty())
      continue;
    if (auto [op, panel] = findGathering(variable); op) {
      gathered.emplace_back(variable, panel);
      plan.setAside(op);
      if (auto box = op->getOperand(1).getDefiningOp<BoxOp>())
        plan.setAside(box);
    } else {
      kept.push_back(variable);
    }
  }
  if (!plan.add(body))
    return plan.describeStop();
  if (!plan.samples)
    return "it reads no series of the stock";
  for (BlockArgument variable : kept)
    if (LanePlan::Fact next = plan.getFact(getNext(variable));
        next.original != variable &&
        (!isLaneType(variable.getType()) ||
         isa_and_nonnull<MarketPanelOp, arith::AddFOp, arith::SubFOp,
                         arith::MulFOp>(next.source)))
      return "a variable changes with nearly every stock";

  SmallVector<Operation *> ops(
      llvm::make_pointer_range(body.without_terminator()));
  SmallVector<OpOperand *> uses;
  for (BlockArgument variable : body.getArguments())
    llvm::append_range(uses, llvm::make_pointer_range(variable.getUses()));
  auto builder =
      ImplicitLocOpBuilder::atBlockBegin(dropNames(loop.getLoc()), &body);
  auto sift =
      MarketSiftOp::create(builder, counter, ArrayRef<int32_t>(), ValueRange());
  Widener widener(plan, sift);
  SmallVector<Operation *> reads;
  body.walk([&](Operation *op) {
    if (plan.getTreatment(op) == LanePlan::Treatment::OfStock)
      reads.push_back(op);
  });
  sift.setEntries(
      llvm::any_of(reads, llvm::IsaPred<MarketEntryPriceOp, MarketBarsHeldOp>));
  SmallVector<Value> standings;
  while (standings.size() < sift.countStandings())
    standings.push_back(widener.addGiven());
  SmallVector<int32_t> panels;
  for (Operation *op : reads)
    if (auto panel = dyn_cast<MarketPanelOp>(op)) {
      widener.give(panel, widener.addGiven(panel.getType()));
      panels.push_back(static_cast<int32_t>(panel.getNumber()));
    } else {
      widener.give(op->getResult(0),
                   standings[isa<MarketPositionOp>(op)     ? 0
                             : isa<MarketEntryPriceOp>(op) ? 1
                                                           : 2]);
    }
  sift.setPanels(panels);
  for (Operation *op : ops)
    widener.add(*op);
  for (BlockArgument variable : kept)
    if (plan.getFact(getNext(variable)).original != variable)
      widener.stopIfChanged(getNext(variable), variable);
  widener.finish();

  IRMapping later;
  later.map(Value(counter), sift.getResult());
  for (auto [variable, panel] : gathered)
    later.map(Value(variable),
              MarketGatherOp::create(builder, panel.getNumber(), counter, sift,
                                     variable)
                  .getResult());
  for (OpOperand *use : uses)
    use->set(later.lookupOrDefault(use->get()));
  return {};
}

namespace {
struct SiftStocksPass : bourse::impl::SiftStocksBase<SiftStocksPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void SiftStocksPass::runOnOperation() {
  SmallVector<StockLoop> loops;
  getOperation().walk([&](scf::WhileOp loop) {
    if (std::optional<StockLoop> found = StockLoop::find(loop))
      loops.push_back(*found);
  });
  for (StockLoop &found : loops) {
    std::string obstacle = found.sift();
    ++(obstacle.empty() ? numSifts : numRefused);
    if (remarks)
      emitRemark(found.loop.getLoc())
          << (obstacle.empty()
                  ? "this loop sifts its stocks, eight at a time"
                  : "this loop takes its stocks one by one, since " + obstacle);
  }
}
