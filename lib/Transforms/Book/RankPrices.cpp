#include "bourse/Transforms/Passes.h"

namespace bourse {
#define GEN_PASS_DEF_RANKPRICES
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

namespace {
struct RankPricesPass : bourse::impl::RankPricesBase<RankPricesPass> {
  void runOnOperation() override;
};
} // namespace

void RankPricesPass::runOnOperation() {
  ModuleOp module = getOperation();
  DenseMap<StringAttr, std::vector<StringRef>> prices;
  module.walk([&](BookPlaceOp place) {
    if (std::optional<StringRef> limit = place.getLimit())
      prices[place.getBookAttr().getAttr()].push_back(*limit);
  });
  module.walk([&](BookSymbolOp book) {
    std::vector<StringRef> &own = prices[book.getNameAttr()];
    if (llvm::is_contained(own, "0"))
      book.setFree(true);
    own.emplace_back("0");
    // Keeping an earlier list keeps the ranks that refer to it.
    if (std::optional<ArrayAttr> listed = book.getPrices())
      llvm::append_range(own, listed->getAsValueRange<StringAttr>());
    llvm::sort(own, isLessNatural);
    own.erase(llvm::unique(own), own.end());
    numPrices += own.size();
    book.setPricesAttr(Builder(&getContext()).getStrArrayAttr(own));
  });

  auto countBefore = [&](FlatSymbolRefAttr book, StringRef price,
                         bool orEqual) {
    const std::vector<StringRef> &own = prices[book.getAttr()];
    return (orEqual ? llvm::upper_bound(own, price, isLessNatural)
                    : llvm::lower_bound(own, price, isLessNatural)) -
           own.begin();
  };
  module.walk([&](Operation *op) {
    if (auto place = dyn_cast<BookPlaceOp>(op); place && place.getLimit())
      place.setRank(
          countBefore(place.getBookAttr(), place.getLimitAttr(), false));
    else if (auto when = dyn_cast<BookWhenOp>(op))
      when.setRank(countBefore(when.getBookAttr(), when.getThreshold(),
                               when.getDirection() == Direction::Above));
  });
}
