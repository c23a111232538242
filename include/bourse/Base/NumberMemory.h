// Allocators for the number libraries, which would abort when memory runs out.
#ifndef BOURSE_BASE_NUMBERMEMORY_H
#define BOURSE_BASE_NUMBERMEMORY_H

#include "bourse/Base/Process.h"

#include <cstdlib>
#include <gmp.h>

namespace bourse::base {

inline void *checkAllocation(void *memory) {
  if (!memory)
    abandon("out of memory");
  return memory;
}

inline void *allocateDigits(size_t size) {
  return checkAllocation(std::malloc(size + !size));
}

inline void *reallocateDigits(void *old, size_t size) {
  return checkAllocation(std::realloc(old, size + !size));
}

/// Makes running out of memory inside GMP a plain error.
inline void guardNumberMemory() {
  mp_set_memory_functions(
      allocateDigits,
      [](void *old, size_t, size_t size) {
        return reallocateDigits(old, size);
      },
      nullptr);
}

} // namespace bourse::base

#endif // BOURSE_BASE_NUMBERMEMORY_H
