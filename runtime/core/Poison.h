// Tells AddressSanitizer which parts of the heap's pages are free.
#ifndef BOURSE_RUNTIME_CORE_POISON_H
#define BOURSE_RUNTIME_CORE_POISON_H

#include <cstddef>

// The header comes with the sanitizers, which an ordinary build lacks.
#if __has_feature(address_sanitizer)
#include <sanitizer/asan_interface.h>
#endif

namespace bourse::rt {

inline void poison(const void *start, size_t bytes) {
#if __has_feature(address_sanitizer)
  __asan_poison_memory_region(start, bytes);
#endif
}

inline void unpoison(const void *start, size_t bytes) {
#if __has_feature(address_sanitizer)
  __asan_unpoison_memory_region(start, bytes);
#endif
}

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_CORE_POISON_H
