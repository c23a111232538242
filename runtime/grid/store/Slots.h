// An array whose length takes compiled code one instruction to check.
#ifndef BOURSE_RUNTIME_GRID_STORE_SLOTS_H
#define BOURSE_RUNTIME_GRID_STORE_SLOTS_H

#include <algorithm>
#include <cstdint>
#include <memory>

namespace bourse::rt {

/// Unlike a vector it stores its length, rather than a pointer to its end.
template <typename Item>
class Slots {
public:
  bool has(int32_t index) const { return index < length; }
  int32_t size() const { return length; }
  Item &operator[](size_t index) const { return begin()[index]; }
  Item *begin() const { return items.get(); }
  Item *end() const { return begin() + length; }

  void clear() { length = 0; }

  /// Adds copies of `blank` until there are `wanted` items.
  void extendTo(size_t wanted, Item blank = {}) {
    auto count = static_cast<int32_t>(wanted);
    if (count <= length)
      return;
    if (count > room) {
      room = std::max(count, 2 * room);
      auto larger = std::make_unique_for_overwrite<Item[]>(room);
      std::copy(begin(), end(), larger.get());
      items = std::move(larger);
    }
    std::fill(end(), begin() + count, blank);
    length = count;
  }

private:
  std::unique_ptr<Item[]> items;
  int32_t length = 0, room = 0;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_SLOTS_H
