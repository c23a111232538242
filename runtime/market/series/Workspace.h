// What a kernel works in while it runs.
#ifndef BOURSE_RUNTIME_MARKET_SERIES_WORKSPACE_H
#define BOURSE_RUNTIME_MARKET_SERIES_WORKSPACE_H

#include "runtime/market/series/Series.h"

#include <cstring>

namespace bourse::rt {

/// One serves all kernels of a thread, since none runs inside another.
struct Workspace {
  /// Runs the kernel of `stream` on `count` bars, each of `width` numbers.
  /// `words` are its arguments, with room for the header.
  void runKernel(const Series &stream, uint64_t *words, double *state,
                 double *output, int64_t first, int64_t count,
                 int64_t width = 1) {
    constexpr int64_t line = 8, overreach = 32;
    int64_t lead = (stream.lead / line + 1) * line,
            stride = (((lead + count + overreach) / line + 1) | 1) * line;
    KernelHeader header{state,  scratch.reserve(stream.rows * stride * width),
                        output, first,
                        count,  lead,
                        stride};
    std::memcpy(words, &header, sizeof header);
    stream.function(nullptr, Depth{0}, words);
  }

  AlignedNumbers scratch{};
  /// The blocks of a batch and of its inputs, and its arguments.
  AlignedNumbers rows{};
  std::vector<uint64_t> words{};
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_MARKET_SERIES_WORKSPACE_H
