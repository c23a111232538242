// Storage for strings, lists and Marz values, freed when out of reach.
#ifndef BOURSE_RUNTIME_CORE_HEAP_H
#define BOURSE_RUNTIME_CORE_HEAP_H

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "runtime/core/Poison.h"
#include "runtime/core/Slab.h"

namespace bourse::rt {

class Heap;

/// Anything that a heap owns.
class Object {
public:
  virtual ~Object() = default;

  /// Marks the objects that this one refers to.
  virtual void trace(Heap &heap) const {}

  /// Bytes held outside the object itself, which pace the collector.
  virtual size_t countOwnedBytes() const { return 0; }
};

/// Keeps `object` on the stack up to here, though only memory that it owns may
/// still be in use.
inline void keepAlive(const Object *object) {
  asm volatile("" : : "r"(object));
}

/// A mark-and-sweep collector. Any word on the machine stack that points into
/// an object keeps it, so compiled code carries no bookkeeping and a run can
/// unwind at any point. It collects only when asked to, never inside `make`.
class Heap {
public:
  Heap() = default;
  Heap(const Heap &) = delete;
  ~Heap();

  template <typename T, typename... Arguments>
  T *make(Arguments &&...arguments) {
    return makeWithTail<T>(0, std::forward<Arguments>(arguments)...);
  }

  /// Makes an object that has `tail` more bytes after it.
  template <typename T, typename... Arguments>
  T *makeWithTail(size_t tail, Arguments &&...arguments) {
    size_t size = (sizeof(T) + tail + grain - 1) / grain * grain;
    // If the constructor throws, the next sweep takes the cell back.
    Cell cell = take(size);
    T *object = new (cell.memory) T(std::forward<Arguments>(arguments)...);
    *cell.state = State::Live;
    usedBytes += size + object->T::countOwnedBytes();
    return object;
  }

  /// Counts memory that an object has gained since it was made.
  void noteGrowth(size_t bytes) { usedBytes += bytes; }

  size_t countBytes() const { return usedBytes; }
  bool isCollectionDue() const { return usedBytes > threshold; }

  /// Frees whatever neither the stack nor `roots` reaches.
  void collect(const Object &roots);

  /// Keeps the object that `word` points into, if any. Tag bits are ignored.
  void mark(uint64_t word);
  void mark(const void *pointer) { mark(reinterpret_cast<uint64_t>(pointer)); }

  /// Frees everything.
  void clear();

  template <typename Visit>
  void forEach(Visit visit) {
    for (Page &page : pages)
      for (size_t i = 0; i < page.count; ++i)
        if (page.states[i] != State::Free)
          visit(*page.get(i));
  }

  size_t countObjects() {
    size_t count = 0;
    forEach([&](Object &) { ++count; });
    return count;
  }

private:
  enum class State : uint8_t { Free, Live, Marked };

  /// Cells of one size, and then their states. A large object
  /// has a page to itself.
  struct Page {
    Object *get(size_t index) const {
      return reinterpret_cast<Object *>(cells + index * size);
    }

    char *cells;
    State *states;
    size_t size, count;
  };

  struct Cell {
    void *memory;
    State *state;
  };

  /// Where the cells of one size come from.
  struct Supply {
    Page page{};
    size_t next = 0;
    std::vector<Page> withRoom;
  };

  /// A little garbage is reused while it is still in the processor's cache.
  static constexpr size_t leastThreshold = 128 << 10;
  static constexpr size_t grain = 16, largestShared = 1024;

  Cell take(size_t size) {
    if (size > largestShared)
      return takeLarge(size);
    Supply &supply = supplies[size / grain - 1];
    for (;; ++supply.next) {
      if (supply.next == supply.page.count)
        refill(supply, size);
      if (supply.page.states[supply.next] == State::Free)
        break;
    }
    size_t index = supply.next++;
    unpoison(supply.page.get(index), size);
    return {supply.page.get(index), &supply.page.states[index]};
  }
  Cell takeLarge(size_t size);
  void refill(Supply &supply, size_t size);
  Page addPage(char *memory, size_t size, size_t count);
  char *takePage();
  void markStack();
  /// Frees what is not marked.
  void sweep();

  std::vector<Page> pages;
  std::vector<Slab> slabs;
  std::vector<char *> sparePages;
  /// The memory of large objects that the last sweep has freed, with its size.
  std::vector<std::pair<size_t, std::unique_ptr<char[]>>> spareBlocks;
  std::array<Supply, largestShared / grain> supplies;
  std::vector<const Object *> untraced;
  size_t usedBytes = 0, markedWords = 0;
  size_t threshold = leastThreshold;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_CORE_HEAP_H
