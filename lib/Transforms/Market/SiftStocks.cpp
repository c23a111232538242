// Why skipping is right. An iteration is *idle* if it has no effect and no
// failure, and leaves each variable as it was, unless the next iteration sets
// that without reading it. The sift passes only over idle iterations, and never
// over the last, so one that runs as it is written comes after them.
//
// Why noting is right. A variable that the body does nothing with but to push
// or add to it may take those values later, in the same order. A list that was
// empty, and takes one kind of element, cannot refuse any. Targets may come
// later too, in the same order, since no lane sees them: they change a position
// only if they are due at this close, and then a sift that sees the account
// stops at each.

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
/// The operations that add to one variable, at most one on each path.
struct Gathering {
  /// Follows a value that is passed on, back to the variable.
  bool follow(Value value, Block *block);

  BlockArgument variable;
  /// Each with what it adds.
  SmallVector<std::pair<Operation *, Value>> steps{};
  size_t uses = 0;
};

/// A loop that takes each of `symbols()` in turn.
struct StockLoop {
  static std::optional<StockLoop> find(scf::WhileOp loop);

  /// What the body passes on for one of its arguments.
  Value getNext(BlockArgument variable) {
    Value tested = loop.getConditionOp().getArgs()[variable.getArgNumber()];
    return loop.getYieldOp().getOperand(
        cast<BlockArgument>(tested).getArgNumber());
  }
  /// Nothing if the body does more with `variable` than to add to it.
  std::optional<Gathering> findGathering(BlockArgument variable);
  /// Fills the sift's region, and has what it notes.
  void build(const LanePlan &plan, ArrayRef<BlockArgument> kept,
             const DenseSet<Value> &listsOfNames);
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

bool Gathering::follow(Value value, Block *block) {
  if (value == variable)
    return ++uses;
  Operation *op = value.getDefiningOp();
  if (!op || op->getBlock() != block || !value.hasOneUse())
    return false;
  if (auto branch = dyn_cast<scf::IfOp>(op)) {
    auto followArm = [&](scf::YieldOp yield) {
      return follow(yield.getOperand(cast<OpResult>(value).getResultNumber()),
                    yield->getBlock());
    };
    return followArm(branch.thenYield()) &&
           (branch->hasAttr(coldAttrName) || followArm(branch.elseYield()));
  }
  if (!isa<ListPushOp, arith::AddFOp>(op) ||
      !llvm::is_contained(op->getOperands(), variable))
    return false;
  steps.emplace_back(op, op->getOperand(op->getOperand(0) == variable));
  return ++uses;
}

std::optional<Gathering> StockLoop::findGathering(BlockArgument variable) {
  Gathering found{variable};
  if (!found.follow(getNext(variable), loop.getAfterBody()) ||
      found.steps.empty() ||
      llvm::count_if(variable.getUses(), [](OpOperand &use) {
        return !isCold(use.getOwner());
      }) != static_cast<ptrdiff_t>(found.uses))
    return std::nullopt;
  if (variable.getType().isF64())
    return found;
  ArrayAttr start;
  if (!matchPattern(loop.getInits()[variable.getArgNumber()],
                    m_Constant(&start)) ||
      !start.empty())
    return std::nullopt;
  for (auto &[push, added] : found.steps) {
    auto box = added.getDefiningOp<BoxOp>();
    if (!box)
      return std::nullopt;
    added = box->getOperand(0);
    if ((added != name && !added.getType().isF64()) ||
        added.getType() != found.steps.front().second.getType())
      return std::nullopt;
  }
  return found;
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
  SmallVector<BlockArgument> kept;
  DenseSet<Value> listsOfNames;
  size_t rows = 0;
  for (BlockArgument variable : body.getArguments()) {
    if (variable == counter || variable.use_empty())
      continue;
    std::optional<Gathering> gathering = findGathering(variable);
    if (!gathering || rows == MarketNoteOp::rowCount) {
      kept.push_back(variable);
      continue;
    }
    ++rows;
    for (auto [op, added] : gathering->steps) {
      plan.note(op, {variable, added == name ? Value() : added});
      if (added == name)
        listsOfNames.insert(variable);
      if (isa<ListPushOp>(op))
        plan.setAside(op->getOperand(1).getDefiningOp());
    }
  }
  body.walk([&](MarketTargetOp target) {
    if (rows == MarketNoteOp::rowCount || target.getOnClose() ||
        isCold(target) || !plan.isOwn(target.getSymbol()))
      return;
    ++rows;
    plan.note(target, {{}, target.getWeight()});
  });
  if (!plan.add(body))
    return plan.describeStop();
  // Neither is so in a market expression, whose steps must be counted.
  bool givesOrders = false;
  body.walk([&](Operation *op) { givesOrders |= op->hasTrait<GivesOrder>(); });
  if (!plan.samples && !givesOrders)
    return "it reads no series of the stock";
  for (BlockArgument variable : kept)
    if (LanePlan::Fact next = plan.getFact(getNext(variable));
        next.original != variable &&
        (!isLaneType(variable.getType()) ||
         isa_and_nonnull<MarketPanelOp, arith::AddFOp, arith::SubFOp,
                         arith::MulFOp>(next.source)))
      return "a variable changes with nearly every stock";
  build(plan, kept, listsOfNames);
  return {};
}

void StockLoop::build(const LanePlan &plan, ArrayRef<BlockArgument> kept,
                      const DenseSet<Value> &listsOfNames) {
  Block &body = *loop.getAfterBody();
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
  sift.setAccount(!llvm::all_of(reads, llvm::IsaPred<MarketPanelOp>));
  SmallVector<Value> standings;
  if (sift.getAccount()) {
    standings.push_back(widener.addGiven());
    widener.setDue(widener.addGiven(builder.getI1Type()));
  }
  while (sift.getEntries() && standings.size() < 3)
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
  uint32_t row = 0;
  for (Value variable : llvm::make_first_range(widener.gathered))
    later.map(variable,
              MarketGatherOp::create(builder, row++, counter, sift, variable,
                                     listsOfNames.contains(variable))
                  .getResult());
  SmallVector<Attribute> places;
  for (Location place : llvm::make_first_range(widener.notedWeights))
    places.push_back(place);
  if (!places.empty())
    MarketTargetEachOp::create(builder, row, counter, sift,
                               builder.getArrayAttr(places));
  for (OpOperand *use : uses)
    use->set(later.lookupOrDefault(use->get()));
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
