// Strings and arrays: values that are cheap to change.
#ifndef BOURSE_RUNTIME_GRID_STORE_SEQUENCES_H
#define BOURSE_RUNTIME_GRID_STORE_SEQUENCES_H

#include "runtime/grid/store/Value.h"

namespace bourse::rt {

/// A sequence never changes, but a changed one takes over its storage, and
/// leaves it only the difference. It gets storage again if it is ever needed
/// whole.
template <typename Self, typename Items, Box::Kind which>
class Sequence : public BoxOf<which> {
public:
  using Item = Items::value_type;

  /// A shorter sequence is quicker to copy.
  static constexpr size_t leastHandedOn = 16;

  explicit Sequence(Items items = {}) : items(std::move(items)) {}

  size_t size() const { return successor ? formerSize : items.size(); }
  bool hasStorage() const { return !successor; }

  /// Good until this sequence is next changed or extended.
  const Items &get() const {
    if (successor)
      restore();
    return items;
  }
  /// Only if it has storage.
  Item getStored(size_t index) const { return items[index]; }
  Item operator[](size_t index) const {
    if (successor && !successor->successor)
      return index == changedAt ? formerItem : successor->items[index];
    return get()[index];
  }

  /// The index of the one item in which `other` may differ, if it was made so.
  std::optional<size_t> findChange(const Self &other) const {
    return successor == &other && changedAt != nowhere
               ? std::optional(changedAt)
               : std::nullopt;
  }

  /// Only in private custody.
  Item &edit(size_t index) { return items[index]; }
  Item *getItems() { return items.data(); }
  /// Adds to a sequence that no program has seen yet.
  void fill(Item item) { items.push_back(item); }

  Self *with(Heap &heap, size_t index, Item item) const {
    Self *next = handOn(heap);
    Item former = std::exchange(next->items[index], item);
    if (successor == next) {
      formerItem = former;
      changedAt = static_cast<uint32_t>(index);
    }
    return next;
  }

  Self *followedBy(Heap &heap, const Self &tail) const {
    if (&tail == this)
      return followedBy(heap, Self(get()));
    const Items &more = tail.get();
    Self *next = handOn(heap);
    next->items.insert(next->items.end(), more.begin(), more.end());
    heap.noteGrowth(more.size() * sizeof(Item));
    return next;
  }

  size_t countOwnedBytes() const override {
    return items.size() * sizeof(Item);
  }

  void trace(Heap &heap) const override {
    if (!std::exchange(isVetted, false) && hasLongChain())
      restore();
    if (successor)
      heap.mark(successor);
    if constexpr (std::is_same_v<Item, Value>) {
      if (successor)
        mark(heap, formerItem);
      for (Value item : items)
        mark(heap, item);
    }
  }

  /// As `measure` has found it, or 0.
  mutable int64_t textLength = 0;

private:
  static constexpr uint32_t nowhere = UINT32_MAX;

  Self *handOn(Heap &heap) const {
    this->custody = Box::Custody::Shared;
    if (size() < leastHandedOn)
      return heap.make<Self>(get());
    Self *next = heap.make<Self>();
    if (successor) {
      // It is wanted a second time, so it keeps a copy.
      restore();
      next->items = items;
      heap.noteGrowth(2 * countOwnedBytes());
      return next;
    }
    formerSize = static_cast<uint32_t>(items.size());
    next->items.swap(items);
    // The collector has not heard of storage that was restored.
    heap.noteGrowth(hasBeenRestored ? next->countOwnedBytes() : 0);
    successor = next;
    changedAt = nowhere;
    return next;
  }

  Items rebuild() const {
    std::vector<const Sequence *> changes;
    const Sequence *last = this;
    for (; last->successor; last = last->successor)
      if (last->changedAt < formerSize)
        changes.push_back(last);
    Items whole(last->items.begin(), last->items.begin() + formerSize);
    for (; !changes.empty(); changes.pop_back())
      whole[changes.back()->changedAt] = changes.back()->formerItem;
    return whole;
  }

  [[gnu::noinline]] void restore() const {
    items = rebuild();
    successor = nullptr;
    hasBeenRestored = true;
  }

  /// Whether the differences that it keeps alive take more memory than a copy.
  bool hasLongChain() const {
    size_t bytes = 0;
    for (const Sequence *next = successor; next; next = next->successor)
      if ((bytes += sizeof(Self)) > formerSize * sizeof(Item))
        return true;
    for (const Sequence *next = successor; next && next->successor;
         next = next->successor)
      next->isVetted = true;
    return false;
  }

  mutable Items items;
  mutable const Sequence *successor = nullptr;
  mutable Item formerItem{};
  mutable uint32_t changedAt = nowhere, formerSize = 0;
  /// Whether this collection has measured its chain already.
  mutable bool isVetted = false;
  mutable bool hasBeenRestored = false;
};

struct StringBox final
    : Sequence<StringBox, std::u32string, Box::Kind::String> {
  using Sequence::Sequence;
};

struct ArrayBox final
    : Sequence<ArrayBox, std::vector<Value>, Box::Kind::Array> {
  using Sequence::Sequence;

  /// Empty storage with room for `count` items.
  static std::vector<Value> reserve(size_t count) {
    std::vector<Value> items;
    base::reserveInHugePages(items, count);
    return items;
  }

  /// A canonical type that all its elements are known to have, or null.
  mutable const Type *elementType = nullptr;
  /// The changes that its parameter has made since it was last shared.
  uint32_t streak = 0;
};

template <typename Box>
[[gnu::always_inline]] inline bool isStoredAt(const Box *box, Value index) {
  return box && isSmall(index) && box->hasStorage() &&
         static_cast<size_t>(getSmall(index)) < box->size();
}

/// The code of a string of one character that is at hand; else -1.
[[gnu::always_inline]] inline int64_t findCharacter(Value value) {
  auto *string = unboxAs<StringBox>(value);
  return string && string->hasStorage() && string->size() == 1
             ? int64_t{string->getStored(0)}
             : -1;
}

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_SEQUENCES_H
