// Invariants, which are checked in every build.
#ifndef BOURSE_BASE_ASSERT_H
#define BOURSE_BASE_ASSERT_H

#include "bourse/Base/Process.h"

#define BOURSE_SPELL_LINE(line) #line
#define BOURSE_PLACE(line) __FILE_NAME__ ":" BOURSE_SPELL_LINE(line)

/// Ends the process with a plain error unless `condition` holds. No input may
/// be able to break it; a wrong answer would be worse than the stop.
#define BOURSE_ASSERT(condition, invariant)                                    \
  (__builtin_expect(static_cast<bool>(condition), 1)                           \
       ? void()                                                                \
       : ::bourse::base::abandon("internal fault at " BOURSE_PLACE(            \
             __LINE__) ": it should hold that " invariant))

#endif // BOURSE_BASE_ASSERT_H
