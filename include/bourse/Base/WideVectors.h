// Lets a hot loop use wider vectors than the baseline processor has.
#ifndef BOURSE_RUNTIME_SUPPORT_WIDEVECTORS_H
#define BOURSE_RUNTIME_SUPPORT_WIDEVECTORS_H

namespace bourse::rt {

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

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_SUPPORT_WIDEVECTORS_H
