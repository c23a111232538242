#include "bourse/Driver/LoopOutlining.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/Transforms/Utils/CodeExtractor.h"

using namespace llvm;

using Blocks = SmallVector<BasicBlock *>;

static void collect(const Loop &loop, unsigned maxSize,
                    std::vector<Blocks> &found) {
  size_t size = 0;
  if (all_of(loop.blocks(), [&](BasicBlock *block) {
        return (size += block->size()) <= maxSize;
      })) {
    found.emplace_back(loop.blocks());
    return;
  }
  for (const Loop *inner : loop)
    collect(*inner, maxSize, found);
}

void bourse::outlineLoops(Function &function, unsigned maxSize) {
  std::vector<Blocks> found;
  DominatorTree dominators(function);
  LoopInfo loops(dominators);
  for (const Loop *loop : loops)
    collect(*loop, maxSize, found);
  // Each move takes time in the size of the whole function.
  constexpr size_t maxLoops = 100;
  sort(found, [](const Blocks &a, const Blocks &b) {
    return std::pair(a.size(), b.front()->getNumber()) >
           std::pair(b.size(), a.front()->getNumber());
  });
  found.resize(std::min(found.size(), maxLoops));
  CodeExtractorAnalysisCache cache(function);
  for (const Blocks &blocks : found)
    CodeExtractor(blocks).extractCodeRegion(cache);
}
