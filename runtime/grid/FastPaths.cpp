// The grid's entry points that compiled code may inline.

#include "runtime/grid/Machine.h"

namespace bourse::rt {

bool bourseGridHolds(int32_t guard, Scope *scope) {
  return __builtin_expect(
      guard < std::ssize(scope->guards) && !scope->guards[guard], 1);
}

void bourseGridStep(Machine *machine, Site site, int32_t step, Scope *scope) {
  if (step >= std::ssize(scope->visits)) [[unlikely]]
    bourseGridMismatch(site);
  machine->visit(site, scope->visits[step]);
}

Value bourseGridLoad(Machine *machine, Site site, Depth depth,
                     const String *name, int32_t reach, int32_t slot,
                     Scope *scope) {
  if (slot < std::ssize(scope->bindings)) [[likely]]
    if (Value value = scope->bindings[slot]->value; value != Value::Unknown)
        [[likely]]
      return value;
  return bourseGridLoadSlowly(machine, site, depth, name, reach, slot, scope);
}

[[gnu::flatten]] void bourseGridStore(Machine *machine, Site site, Depth depth,
                                      const String *name, int32_t reach,
                                      int32_t slot, Scope *scope, Value value) {
  if (slot >= std::ssize(scope->bindings) ||
      !tryDefer(*machine, *scope->bindings[slot], value)) [[unlikely]]
    bourseGridStoreSlowly(machine, site, depth, name, reach, slot, scope,
                          value);
}

bool bourseGridIsBody(int32_t body, Value callee) {
  return __builtin_expect(isBox(callee) && getBox(callee)->compiledBody == body,
                          1);
}

Scope *bourseGridOuter(Site site, Value callee) {
  if (!isBox(callee) || getBox(callee)->compiledBody < 0) [[unlikely]]
    bourseGridMismatch(site);
  return static_cast<Routine *>(getBox(callee))->outer;
}

void bourseGridCheckNumber(Machine *machine, Site site, int32_t body,
                           int32_t parameter, Value value) {
  if (!isSmall(value)) [[unlikely]]
    bourseGridCheck(machine, site, body, parameter, value);
}

bool bourseGridTest(Site site, Value value) {
  if (value != Value::True && value != Value::False) [[unlikely]]
    bourseGridNotBoolean(site, value);
  return value == Value::True;
}

} // namespace bourse::rt
