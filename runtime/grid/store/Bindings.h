// The variables that compiled code has looked up from one scope, by its slots.
#ifndef BOURSE_RUNTIME_GRID_STORE_BINDINGS_H
#define BOURSE_RUNTIME_GRID_STORE_BINDINGS_H

#include "runtime/grid/store/Slots.h"
#include "runtime/grid/store/Store.h"

namespace bourse::rt {

class Bindings {
public:
  bool has(int32_t slot) const { return slots.has(slot); }
  /// The store's `unbound` if the slot is empty.
  Variable &operator[](int32_t slot) const { return *slots[slot]; }

  /// It is fleeting if it goes through a reference of the scope's own.
  void bind(Store &store, int32_t slot, Variable &variable, bool isFleeting);

  /// For the end of a call.
  void dropFleeting(Store &store);
  /// Keeps only the globals and the variables of `own`.
  void dropOuter(Store &store, const Scope &own);
  void clear(Store &store);
  static void clearAll(Store &store);

private:
  Slots<Variable *> slots;
  /// Its place in the store's list, or -1.
  int32_t place = -1;
  bool hasFleeting = false;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_BINDINGS_H
