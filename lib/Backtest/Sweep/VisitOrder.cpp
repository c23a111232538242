#include "bourse/Backtest/Sweep/VisitOrder.h"

namespace bourse::backtest {

namespace {
struct GridWalk {
  struct Side {
    size_t start, length, stride;
  };

  void visit() {
    size_t low = 0, high = 0;
    for (const Side &side : box) {
      low += side.start * side.stride;
      high += (side.start + side.length - 1) * side.stride;
    }
    if (high < first || low >= first + count)
      return;
    if (low == high)
      return rows.push_back(static_cast<uint32_t>(low - first));
    Side &longest = *std::ranges::max_element(box, {}, &Side::length);
    Side whole = longest;
    longest.length = whole.length / 2;
    visit();
    longest.start += longest.length;
    longest.length = whole.length - longest.length;
    visit();
    longest = whole;
  }

  size_t first, count;
  std::vector<Side> box;
  std::vector<uint32_t> rows;
};
} // namespace

std::vector<uint32_t> orderVisits(std::span<const Axis> axes, size_t first,
                                  size_t count) {
  GridWalk walk{first, count};
  size_t stride = 1;
  for (size_t axis = axes.size(); axis-- > 0;) {
    walk.box.insert(walk.box.begin(), {0, axes[axis].values.size(), stride});
    stride *= axes[axis].values.size();
  }
  walk.rows.reserve(count);
  walk.visit();
  return std::move(walk.rows);
}

} // namespace bourse::backtest
