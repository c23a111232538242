// The grid's entry points that compiled code may inline.

#include "runtime/grid/Machine.h"

namespace bourse::rt {

bool bourseGridHolds(int32_t guard, Scope *scope) {
  return __builtin_expect(scope->guards.has(guard) && !scope->guards[guard], 1);
}

void bourseGridStep(Machine *machine, Site site, int32_t instruction,
                    Scope *scope) {
  if (!scope->visits.has(instruction)) [[unlikely]]
    bourseGridMismatch(site);
  machine->visit(site, scope->visits[instruction]);
}

Value bourseGridBorrow(Machine *machine, Site site, Depth depth,
                       const String *name, int32_t reach, int32_t slot,
                       Scope *scope) {
  if (scope->bindings.has(slot)) [[likely]]
    if (Value value = scope->bindings[slot].value; value != Value::Unknown)
        [[likely]]
      return value;
  return bourseGridLoadSlowly(machine, site, depth, name, reach, slot, scope);
}

[[gnu::flatten]] Value bourseGridLoad(Machine *machine, Site site, Depth depth,
                                      const String *name, int32_t reach,
                                      int32_t slot, Scope *scope) {
  return share(
      bourseGridBorrow(machine, site, depth, name, reach, slot, scope));
}

[[gnu::flatten]] void bourseGridStore(Machine *machine, Site site, Depth depth,
                                      const String *name, int32_t reach,
                                      int32_t slot, Scope *scope, Value value) {
  if (!scope->bindings.has(slot) ||
      !tryDefer(*machine, scope->bindings[slot], value)) [[unlikely]]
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
  if (!isFlag(value)) [[unlikely]]
    bourseGridNotBoolean(site, value);
  return value == Value::True;
}

Value bourseGridMember(Machine *machine, Site site, Depth depth,
                       const String *name, Value owner) {
  if (name->view() == "length") {
    if (auto *array = unboxAs<ArrayBox>(owner))
      return makeSmall(std::ssize(*array));
    if (auto *string = unboxAs<StringBox>(owner))
      return makeSmall(std::ssize(*string));
  }
  return bourseGridMemberSlowly(machine, site, depth, name, owner);
}

[[gnu::flatten]] Value bourseGridElement(Machine *machine, Site site,
                                         Value sequence, Value index) {
  Value element = findStoredElement(*machine, sequence, index);
  return element != Value::Unknown
             ? element
             : bourseGridElementSlowly(machine, site, sequence, index);
}

[[gnu::flatten]] void bourseGridStoreElement(Machine *machine, Site site,
                                             Depth depth, const String *name,
                                             int32_t reach, int32_t slot,
                                             Scope *scope, Value index,
                                             Value element) {
  if (scope->bindings.has(slot)) [[likely]] {
    Variable &variable = scope->bindings[slot];
    auto *array = unboxAs<ArrayBox>(variable.value);
    if (isStoredAt(array, index) && array->custody == Box::Custody::Private &&
        areAlike(array->getStored(getSmall(index)), element)) [[likely]] {
      if (std::exchange(array->edit(getSmall(index)), element) != element)
        machine->noteChange(variable.scope->serial);
      return;
    }
  }
  bourseGridStoreElementSlowly(machine, site, depth, name, reach, slot, scope,
                               index, element);
}

Value bourseGridText(Machine *machine, const String *text) {
  std::string_view view = text->view();
  if (view.size() == 1 &&
      static_cast<unsigned char>(view[0]) < machine->characters.size())
    return machine->characters[static_cast<unsigned char>(view[0])];
  return view.empty() ? machine->emptyString
                      : bourseGridTextSlowly(machine, text);
}

[[gnu::flatten]] bool bourseRealCompare(Site site, Comparison comparison,
                                        Value lhs, Value rhs) {
  if (int64_t a = findCharacter(lhs), b = findCharacter(rhs); a >= 0 && b >= 0)
    return holds(comparison, a, b);
  return bourseRealCompareSlowly(site, comparison, lhs, rhs);
}

} // namespace bourse::rt
