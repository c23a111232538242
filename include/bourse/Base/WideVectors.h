// Lets a hot loop use wider vectors than the baseline processor has.
#ifndef BOURSE_BASE_WIDEVECTORS_H
#define BOURSE_BASE_WIDEVECTORS_H

#include <bit>
#include <cstddef>
#include <cstdint>

namespace bourse::base {

/// Eight numbers, whatever the processor, at any address of a number.
inline constexpr size_t laneCount = 8;
using Lanes __attribute__((vector_size(64), aligned(8), may_alias)) = double;

inline Lanes &getLanes(double *first) {
  return *reinterpret_cast<Lanes *>(first);
}
inline const Lanes &getLanes(const double *first) {
  return *reinterpret_cast<const Lanes *>(first);
}

/// What a comparison of lanes gives, as a bit for each.
[[gnu::always_inline]] inline uint8_t getFlags(const decltype(Lanes{} <
                                                              Lanes{}) &holds) {
  using Flags __attribute__((ext_vector_type(laneCount))) = bool;
  return std::bit_cast<uint8_t>(__builtin_convertvector(holds, Flags));
}

inline constexpr auto raiseTo = [](Lanes &best, const Lanes &other) {
  best = other > best ? other : best;
};
inline constexpr auto lowerTo = [](Lanes &best, const Lanes &other) {
  best = other < best ? other : best;
};

/// Puts the best of the lanes into all of them.
[[gnu::always_inline]] inline void spread(Lanes &best, auto improve) {
  improve(best, __builtin_shufflevector(best, best, 4, 5, 6, 7, 0, 1, 2, 3));
  improve(best, __builtin_shufflevector(best, best, 2, 3, 0, 1, 6, 7, 4, 5));
  improve(best, __builtin_shufflevector(best, best, 1, 0, 3, 2, 5, 4, 7, 6));
}

/// Makes each lane the greatest up to it.
[[gnu::always_inline]] inline void raiseToEarlier(Lanes &sofar) {
  raiseTo(sofar, __builtin_shufflevector(sofar, sofar, 0, 0, 2, 2, 4, 4, 6, 6));
  raiseTo(sofar, __builtin_shufflevector(sofar, sofar, 0, 1, 1, 1, 4, 5, 5, 5));
  raiseTo(sofar, __builtin_shufflevector(sofar, sofar, 0, 1, 2, 3, 3, 3, 3, 3));
}

/// Turns eight rows into columns.
[[gnu::always_inline]] inline void transpose(Lanes (&rows)[laneCount]) {
#pragma clang loop unroll(full)
  for (int round = 0; round < 3; ++round) {
    Lanes next[laneCount];
    for (size_t pair = 0; pair < laneCount / 2; ++pair) {
      Lanes a = rows[pair], b = rows[pair + laneCount / 2];
      next[2 * pair] = __builtin_shufflevector(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
      next[2 * pair + 1] =
          __builtin_shufflevector(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
    }
    __builtin_memcpy(rows, next, sizeof next);
  }
}

/// 512 or 256 where the processor has AVX-512 or AVX2, and else 128. Intel's
/// slow their clock for 512 bits by more than those gain, up to the generation
/// that brought BF16.
inline int countVectorBits() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512bf16") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"))
    return 512;
  if (__builtin_cpu_supports("avx2"))
    return 256;
#endif
  return 128;
}

/// Calls `body`, or a copy of it compiled for the widest vectors that suit
/// the processor. The body must fix the order of its additions, so that all
/// round alike.
template <typename Body>
auto withWideVectors(Body body) {
#ifdef __x86_64__
  if (countVectorBits() == 512)
    return
        [&]() __attribute__((target("avx512dq,avx512vl"), min_vector_width(512),
                             flatten)) { return body(); }();
  if (countVectorBits() == 256)
    return [&]() __attribute__((target("avx2"), flatten)) { return body(); }();
#endif
  return body();
}

} // namespace bourse::base

#endif // BOURSE_BASE_WIDEVECTORS_H
