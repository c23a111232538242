// Lets a stepper follow and steer a Markont program.
#ifndef BOURSE_RUNTIME_BOOK_BOOKONLOOKER_H
#define BOURSE_RUNTIME_BOOK_BOOKONLOOKER_H

#include "bourse/Base/Error.h"
#include "runtime/book/Exchange.h"

namespace bourse::rt {

/// While there is one, every step is run. Each call may throw.
struct BookOnlooker {
  virtual ~BookOnlooker() = default;
  /// Gives the active block to run in place of the schedule's.
  virtual int64_t choose(Exchange &exchange, int64_t scheduled) = 0;
  virtual void atEnd(Exchange &exchange, const std::optional<Error> &error) = 0;
};

inline BookOnlooker *bookOnlooker = nullptr;

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_BOOK_BOOKONLOOKER_H
