// Writes that wait until somebody looks at one scope's grid. A variable's
// backlog keeps just enough to give the debris that they would have left.
#ifndef BOURSE_RUNTIME_GRID_STORE_DEFERREDWRITES_H
#define BOURSE_RUNTIME_GRID_STORE_DEFERREDWRITES_H

#include "runtime/grid/store/Store.h"

namespace bourse::rt {

class DeferredWrites {
public:
  /// Gives false, having changed no value, if the write cannot wait.
  bool add(Variable &variable, Value value, Site site);

  void flush(Scope &scope);
  /// Leaves the texts that are longer than `most`, and lists their cells.
  void flushShort(Scope &scope, int64_t most, std::vector<Area> &left);
  /// Drops them all, once the variables have their first values again.
  void reset(Scope &scope);

private:
  bool mayHaveAny = false;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_DEFERREDWRITES_H
