// Lists of numbers or of strings.
#ifndef BOURSE_RUNTIME_CORE_LIST_H
#define BOURSE_RUNTIME_CORE_LIST_H

#include "runtime/Abi.h"
#include "runtime/core/Heap.h"

namespace bourse::rt {

/// The first `size` elements of some list's storage. A list that ends where
/// the storage's used part ends can be extended in place, since no other list
/// sees the cells after it.
struct List final : Object {
  /// Makes an empty list with storage of its own for `capacity` elements.
  static List *create(Heap &heap, int64_t capacity);

  /// Adds to a list from `create` that nothing else has seen yet.
  void fill(Any element) {
    elements[size++] = element;
    used = size;
  }

  const Any *begin() const { return elements; }
  const Any *end() const { return elements + size; }
  void trace(Heap &heap) const override;

  Any *elements = nullptr;
  int64_t size = 0;
  /// The list that the storage follows. The counts are kept in that one.
  List *owner = this;
  int64_t used = 0;
  int64_t capacity = 0;
  /// Whether only one variable has it, and may change it in place; see
  /// `bourse.list.set`.
  mutable bool isPrivate = false;
  /// Whether it has only strings that no heap owns, and no room for more.
  bool hasOnlyConstants = false;
  /// The size up to which it may grow in place; see `bourse.list.push`.
  mutable int64_t pushLimit = 0;
};

/// The same as a `bourse.list.push` of each. They must be of one kind.
const List *pushAll(Run &run, Site site, const List *list,
                    std::span<const Any> elements);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_CORE_LIST_H
