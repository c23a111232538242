#include "runtime/core/Heap.h"

#include "bourse/Base/Process.h"
#include "runtime/Abi.h"

#include <algorithm>

namespace bourse::rt {

static constexpr size_t pageBytes = 8 << 10;

Heap::~Heap() { sweep(); }

Heap::Page Heap::addPage(char *memory, size_t size, size_t count) {
  auto *states = reinterpret_cast<State *>(memory + size * count);
  unpoison(states, count);
  std::fill_n(states, count, State::Free);
  return pages.emplace_back(Page{memory, states, size, count});
}

Heap::Cell Heap::takeLarge(size_t size) {
  std::unique_ptr<char[]> memory;
  if (!spareBlocks.empty() && spareBlocks.back().first == size) {
    memory = std::move(spareBlocks.back().second);
    spareBlocks.pop_back();
    unpoison(memory.get(), size);
  } else {
    spareBlocks.clear();
    memory = std::make_unique_for_overwrite<char[]>(size + 1);
  }
  addPage(memory.get(), size, 1);
  return {memory.release(), pages.back().states};
}

char *Heap::takePage() {
  if (sparePages.empty()) {
    // A small heap stays small, since a cohort has one for each run.
    constexpr size_t smallSlabs = 5;
    size_t bytes = slabs.size() < smallSlabs ? 2 * pageBytes << slabs.size()
                                             : hugePageBytes;
    char *slab = slabs.emplace_back(makeSlab(bytes)).get();
    for (; bytes > 0; bytes -= pageBytes)
      sparePages.push_back(slab + bytes - pageBytes);
  }
  char *page = sparePages.back();
  sparePages.pop_back();
  return page;
}

void Heap::refill(Supply &supply, size_t size) {
  if (supply.withRoom.empty()) {
    supply.page = addPage(takePage(), size, pageBytes / (size + 1));
  } else {
    supply.page = supply.withRoom.back();
    supply.withRoom.pop_back();
  }
  supply.next = 0;
}

void Heap::sweep() {
  if (pages.empty())
    return;
  usedBytes = 0;
  spareBlocks.clear();
  for (Supply &supply : supplies) {
    supply.next = supply.page.count = 0;
    supply.withRoom.clear();
  }
  std::erase_if(pages, [&](const Page &page) {
    size_t live = 0;
    for (size_t i = 0; i < page.count; ++i) {
      State &state = page.states[i];
      if (state == State::Marked) {
        state = State::Live;
        usedBytes += page.size + page.get(i)->countOwnedBytes();
        ++live;
      } else if (state == State::Live) {
        state = State::Free;
        page.get(i)->~Object();
        poison(page.get(i), page.size);
      }
    }
    // A loop tends to want the same again.
    if (live == 0 && page.size > leastThreshold)
      delete[] page.cells;
    else if (live == 0 && page.size > largestShared)
      spareBlocks.emplace_back(page.size, page.cells);
    else if (live == 0)
      sparePages.push_back(page.cells);
    else if (live < page.count)
      supplies[page.size / grain - 1].withRoom.push_back(page);
    return live == 0;
  });
}

void Heap::clear() {
  sweep();
  threshold = leastThreshold;
}

void Heap::mark(uint64_t word) {
  ++markedWords;
  uint64_t address = word & addressMask;
  auto getStart = [](const Page &page) {
    return reinterpret_cast<uint64_t>(page.cells);
  };
  if (pages.empty() || address < getStart(pages.front()))
    return;
  Page &page = *--std::ranges::upper_bound(pages, address, {}, getStart);
  size_t index = (address - getStart(page)) / page.size;
  if (index >= page.count || page.states[index] != State::Live)
    return;
  page.states[index] = State::Marked;
  untraced.push_back(page.get(index));
}

// It reads whole frames, padding and all, which sanitizers would refuse.
[[gnu::noinline, clang::disable_sanitizer_instrumentation]] void
Heap::markStack() {
  const auto *top = reinterpret_cast<const uint64_t *>(getStack().top);
  const auto *word = static_cast<const uint64_t *>(__builtin_frame_address(0));
  if (pages.empty())
    return;
  auto first = reinterpret_cast<uint64_t>(pages.front().cells);
  uint64_t span = reinterpret_cast<uint64_t>(pages.back().states) - first;
  for (markedWords += top - word; word < top; ++word)
    if ((*word & addressMask) - first < span)
      mark(*word);
}

void Heap::collect(const Object &roots) {
  // Spills the callee-saved registers into this frame, where the scan looks.
  __builtin_unwind_init();
  std::ranges::sort(pages, {}, &Page::cells);
  markedWords = 0;
  markStack();
  roots.trace(*this);
  size_t rootWords = markedWords;
  while (!untraced.empty()) {
    const Object *object = untraced.back();
    untraced.pop_back();
    object->trace(*this);
  }
  sweep();
  // Many roots, as in a deep stack, are slow to scan and earn a longer pause
  // too.
  threshold =
      std::max(leastThreshold, 2 * usedBytes + 4 * sizeof(Any) * rootWords);
}

} // namespace bourse::rt
