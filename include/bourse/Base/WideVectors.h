// Lets a hot loop use wider vectors than the baseline processor has.
#ifndef BOURSE_BASE_WIDEVECTORS_H
#define BOURSE_BASE_WIDEVECTORS_H

namespace bourse::base {

/// Four numbers, whatever the processor.
using Lanes = double __attribute__((vector_size(32)));

/// Calls `body`, or a copy of it compiled for AVX2 if the processor has that.
/// The body must fix the order of its additions, so that both round alike.
template <typename Body>
auto withWideVectors(Body body) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2"))
    return [&]() __attribute__((target("avx2"), flatten)) { return body(); }();
#endif
  return body();
}

} // namespace bourse::base

#endif // BOURSE_BASE_WIDEVECTORS_H
