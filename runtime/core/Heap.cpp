#include "runtime/core/Heap.h"

#include "bourse/Base/Process.h"
#include "runtime/Abi.h"

namespace bourse::rt {

void Heap::adopt(Object *object) {
  blocks.back().object = object;
  usedBytes += blocks.back().size + object->countOwnedBytes();
}

void Heap::destroy(const Block &block) {
  if (!block.object)
    return;
  block.object->~Object();
  ::operator delete(block.object);
}

void Heap::clear() {
  for (const Block &block : blocks)
    destroy(block);
  blocks.clear();
  usedBytes = 0;
  threshold = leastThreshold;
}

static uint64_t getAddress(const Object *object) {
  return reinterpret_cast<uint64_t>(object);
}

void Heap::mark(uint64_t word) {
  uint64_t address = word & addressMask;
  if (blocks.empty() || address < getAddress(blocks.front().object))
    return;
  Block &block =
      *--std::ranges::upper_bound(blocks, address, {}, [](const Block &block) {
        return getAddress(block.object);
      });
  if (block.isMarked || address >= getAddress(block.object) + block.size)
    return;
  block.isMarked = true;
  untraced.push_back(block.object);
}

// It reads whole frames, padding and all, which sanitizers would refuse.
[[gnu::noinline, clang::disable_sanitizer_instrumentation]] void
Heap::markStack() {
  const auto *top = static_cast<const uint64_t *>(getStackTop());
  const auto *word = static_cast<const uint64_t *>(__builtin_frame_address(0));
  for (; word < top; ++word)
    mark(*word);
}

void Heap::collect(const Object &roots) {
  // Spills the callee-saved registers into this frame, where the scan looks.
  __builtin_unwind_init();
  std::erase_if(blocks, [](const Block &block) { return !block.object; });
  std::ranges::sort(blocks, {}, &Block::object);
  markStack();
  roots.trace(*this);
  while (!untraced.empty()) {
    const Object *object = untraced.back();
    untraced.pop_back();
    object->trace(*this);
  }
  usedBytes = 0;
  size_t kept = 0;
  for (Block &block : blocks) {
    if (!block.isMarked) {
      destroy(block);
      continue;
    }
    usedBytes += block.size + block.object->countOwnedBytes();
    blocks[kept++] = {block.object, block.size};
  }
  blocks.resize(kept);
  // A deep stack is slow to scan, so it earns a longer pause too.
  size_t stackBytes = static_cast<const char *>(getStackTop()) -
                      static_cast<const char *>(__builtin_frame_address(0));
  threshold = std::max(leastThreshold, 2 * usedBytes + stackBytes);
}

} // namespace bourse::rt
