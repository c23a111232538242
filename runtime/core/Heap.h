// Storage for strings, lists and Marz values, freed when out of reach.
#ifndef BOURSE_RUNTIME_CORE_HEAP_H
#define BOURSE_RUNTIME_CORE_HEAP_H

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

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
  ~Heap() { clear(); }

  template <typename T, typename... Arguments>
  T *make(Arguments &&...arguments) {
    return makeWithTail<T>(0, std::forward<Arguments>(arguments)...);
  }

  /// Makes an object that has `tail` more bytes after it.
  template <typename T, typename... Arguments>
  T *makeWithTail(size_t tail, Arguments &&...arguments) {
    std::unique_ptr<void, Release> memory(::operator new(sizeof(T) + tail));
    blocks.push_back({nullptr, sizeof(T) + tail});
    T *object = new (memory.get()) T(std::forward<Arguments>(arguments)...);
    adopt(static_cast<T *>(memory.release()));
    return object;
  }

  /// Counts memory that an object has gained since it was made.
  void noteGrowth(size_t bytes) { usedBytes += bytes; }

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
    for (const Block &block : blocks)
      if (block.object)
        visit(*block.object);
  }

  size_t countObjects() const { return blocks.size(); }

private:
  struct Release {
    void operator()(void *memory) const { ::operator delete(memory); }
  };
  struct Block {
    Object *object;
    size_t size;
    bool isMarked = false;
  };

  static constexpr size_t leastThreshold = 1 << 20;

  void adopt(Object *object);
  void markStack();
  static void destroy(const Block &block);

  std::vector<Block> blocks;
  std::vector<const Object *> untraced;
  size_t usedBytes = 0;
  size_t threshold = leastThreshold;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_CORE_HEAP_H
