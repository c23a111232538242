#include "bourse/Transforms/Passes.h"

namespace bourse {
#define GEN_PASS_DEF_MERGEORDERS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

/// Adds in decimal, which takes linear time at any length, unlike a round trip
/// through binary.
static std::string addNaturals(StringRef lhs, StringRef rhs) {
  std::string sum;
  for (int carry = 0; !lhs.empty() || !rhs.empty() || carry; carry /= 10) {
    for (StringRef *term : {&lhs, &rhs})
      if (!term->empty()) {
        carry += term->back() - '0';
        *term = term->drop_back();
      }
    sum += static_cast<char>('0' + carry % 10);
  }
  return {sum.rbegin(), sum.rend()};
}

/// Gives whether `place` has nothing left to do.
static bool mergeWithPrevious(BookPlaceOp place) {
  auto previous = dyn_cast_if_present<BookPlaceOp>(place->getPrevNode());
  if (place.getQuantity() == "0")
    return true;
  if (!previous || previous.getSide() != place.getSide() ||
      previous.getBookAttr() != place.getBookAttr() ||
      previous.getLimitAttr() != place.getLimitAttr())
    return false;
  previous.setQuantity(
      addNaturals(previous.getQuantity(), place.getQuantity()));
  return true;
}

namespace {
struct MergeOrdersPass : bourse::impl::MergeOrdersBase<MergeOrdersPass> {
  void runOnOperation() override {
    getOperation().walk([&](BookPlaceOp place) {
      if (!mergeWithPrevious(place))
        return;
      place.erase();
      ++numRemoved;
    });
  }
};
} // namespace
