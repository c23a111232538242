#include "bourse/Transforms/Passes.h"

namespace bourse {
#define GEN_PASS_DEF_REMOVEDEADBLOCKS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

namespace {
/// What the blocks found to be live so far can do to one symbol.
struct Reach {
  void add(BookPlaceOp place);

  /// A bound on the last price. A trade takes the price of a resting limit
  /// order that something on the other side crosses.
  StringRef getHighestTrade() const;

  // Empty while there is no such order.
  StringRef highestBid, lowestAsk, highestAsk;
  bool buysAtMarket = false, sellsAtMarket = false;
  /// The `above` blocks not yet found to be live, the lowest threshold last.
  SmallVector<BookWhenOp> waiting;
};

struct RemoveDeadBlocksPass
    : bourse::impl::RemoveDeadBlocksBase<RemoveDeadBlocksPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void Reach::add(BookPlaceOp place) {
  if (place.getQuantity() == "0")
    return;
  bool buys = place.getSide() == Side::Buy;
  std::optional<StringRef> limit = place.getLimit();
  if (!limit) {
    (buys ? buysAtMarket : sellsAtMarket) = true;
    return;
  }
  StringRef &highest = buys ? highestBid : highestAsk;
  highest = std::max(highest, *limit, isLessNatural);
  if (!buys && (lowestAsk.empty() || isLessNatural(*limit, lowestAsk)))
    lowestAsk = *limit;
}

StringRef Reach::getHighestTrade() const {
  StringRef highest = "0";
  if (sellsAtMarket ||
      (!lowestAsk.empty() && !isLessNatural(highestBid, lowestAsk)))
    highest = std::max(highest, highestBid, isLessNatural);
  return buysAtMarket ? std::max(highest, highestAsk, isLessNatural) : highest;
}

void RemoveDeadBlocksPass::runOnOperation() {
  SmallVector<BookWhenOp> blocks;
  SmallVector<BookPlaceOp> orders;
  DenseMap<Attribute, Reach> symbols;
  getOperation().walk([&](Operation *op) {
    if (auto when = dyn_cast<BookWhenOp>(op))
      blocks.push_back(when);
    else if (auto place = dyn_cast<BookPlaceOp>(op);
             place && !isa<BookWhenOp>(op->getParentOp()))
      orders.push_back(place);
  });
  DenseSet<Operation *> live;
  auto markLive = [&](BookWhenOp when) {
    live.insert(when);
    llvm::append_range(orders, when.getOps<BookPlaceOp>());
  };
  for (BookWhenOp when : blocks)
    if (when.getDirection() == Direction::Above)
      symbols[when.getBookAttr()].waiting.push_back(when);
    else if (when.getThreshold() != "0")
      markLive(when);
  for (Reach &reach : llvm::make_second_range(symbols))
    llvm::sort(reach.waiting, [](BookWhenOp a, BookWhenOp b) {
      return isLessNatural(b.getThreshold(), a.getThreshold());
    });

  while (!orders.empty()) {
    BookPlaceOp place = orders.pop_back_val();
    Reach &reach = symbols[place.getBookAttr()];
    reach.add(place);
    while (!reach.waiting.empty() &&
           isLessNatural(reach.waiting.back().getThreshold(),
                         reach.getHighestTrade()))
      markLive(reach.waiting.pop_back_val());
  }

  constexpr int maxWarnings = 20;
  int removed = 0;
  for (BookWhenOp when : blocks) {
    if (live.contains(when))
      continue;
    if (++removed <= maxWarnings)
      emitWarning(when.getLoc())
          << "this block can never be active: the last price of "
          << when.getBook() << " is never "
          << stringifyDirection(when.getDirection()) << " "
          << when.getThreshold();
    if (!keeps)
      when.erase();
  }
  numDead += removed;
  if (removed > maxWarnings)
    emitWarning(getOperation().getLoc())
        << removed - maxWarnings << " more blocks can never be active";
}
