#include "bourse/Backtest/Sweep/VisitOrder.h"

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
  const Box *box = boxes.data();
  for (; place >= box->size; ++box)
    place -= box->size;
  lengths = box->lengths;
  size_t corner = box->corner;
  while (place > 0) {
    auto longest = std::ranges::max_element(lengths);
    size_t whole = *longest, half = 1;
    *longest /= 2;
    for (size_t length : lengths)
      half *= length;
    if (place >= half) {
      place -= half;
      corner += *longest * strides[longest - lengths.begin()];
      *longest = whole - *longest;
    }
  }
  return corner - first;
}

} // namespace bourse::backtest
