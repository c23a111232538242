#include "bourse/Backtest/Sweep/VisitOrder.h"

#include <utility>

namespace bourse::backtest {

VisitOrder::VisitOrder(std::span<const Axis> axes, size_t first, size_t count)
    : first(first), strides(axes.size() + 1, 1) {
  std::vector<size_t> whole(strides.size(), 1);
  for (size_t axis = axes.size(); axis > 0; --axis) {
    whole[axis] = axes[axis - 1].values.size();
    strides[axis - 1] = strides[axis] * whole[axis];
  }
  // A shard is a few boxes, each the largest that starts where the last ended.
  for (size_t corner = first, end = first + count; corner < end;) {
    Box box{corner, 0, whole};
    size_t axis = 0;
    for (; corner % strides[axis] != 0 || strides[axis] > end - corner; ++axis)
      box.lengths[axis] = 1;
    box.lengths[axis] =
        std::min((end - corner) / strides[axis],
                 whole[axis] - corner / strides[axis] % whole[axis]);
    corner += box.size = box.lengths[axis] * strides[axis];
    boxes.push_back(std::move(box));
  }
}

size_t VisitOrder::getRow(size_t place) {
  // The next place is mostly a neighbour, so only the last halvings are undone.
  for (; !path.empty() && !path.back().has(place); path.pop_back())
    lengths[path.back().axis] = path.back().lengthBefore;
  if (path.empty()) {
    const Box *box = boxes.data();
    size_t start = 0;
    for (; place - start >= box->size; ++box)
      start += box->size;
    lengths = box->lengths;
    path.push_back({start, box->size, box->corner});
  }
  while (place > path.back().start) {
    Part part = path.back();
    auto longest = std::ranges::max_element(lengths);
    part.axis = longest - lengths.begin();
    part.lengthBefore = *longest;
    *longest /= 2;
    size_t whole = std::exchange(part.size, 1);
    for (size_t length : lengths)
      part.size *= length;
    if (!part.has(place)) {
      part.start += part.size;
      part.size = whole - part.size;
      part.corner += *longest * strides[part.axis];
      *longest = part.lengthBefore - *longest;
    }
    path.push_back(part);
  }
  return path.back().corner - first;
}

} // namespace bourse::backtest
