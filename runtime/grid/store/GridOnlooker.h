// Lets a stepper follow a Marz program.
#ifndef BOURSE_RUNTIME_GRID_STORE_GRIDONLOOKER_H
#define BOURSE_RUNTIME_GRID_STORE_GRIDONLOOKER_H

#include "bourse/Base/Error.h"
#include "runtime/grid/store/Scope.h"

namespace bourse::rt {

class Machine;

/// While there is one, the walker does everything. Each call may throw.
struct GridOnlooker {
  virtual ~GridOnlooker() = default;
  virtual void beforeStatement(Machine &machine, Scope &scope,
                               const Statement &statement) = 0;
  /// `text` is about to cover the start of that declaration's value.
  virtual void beforeWrite(Scope &scope, const Statement &declaration,
                           std::u32string_view text) = 0;
  virtual void atEnd(Machine &machine, const std::optional<Error> &error) = 0;
};

inline GridOnlooker *gridOnlooker = nullptr;

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_GRIDONLOOKER_H
