// Which values a Marz type admits.
#ifndef BOURSE_RUNTIME_GRID_STORE_TYPES_H
#define BOURSE_RUNTIME_GRID_STORE_TYPES_H

#include "runtime/grid/store/Sequences.h"

namespace bourse::rt {

/// One lasting copy for all types that are spelt alike.
const Type &getCanonical(const Type &type);

bool hasType(const Type &type, Value value);

/// Fails unless `value` has `type`. `role` and `name` say what was to hold it.
void checkType(Site site, const Type &type, Value value, std::string_view role,
               std::string_view name);

/// Void for the class `$Void`; else the value itself.
Value readAsVoid(Value value);

/// Turns `$Void` into the Void value wherever `type` allows that.
Value settleVoid(Heap &heap, const Type &type, Value value);

/// A quick test that `value` has `type` and holds no `$Void`. It may miss some.
inline bool isKnownToFit(const Type &type, Value value) {
  if (type.kind == Type::String)
    return unboxAs<StringBox>(value);
  if (type.kind == Type::Number && isSmall(value))
    return true;
  if (!isBox(value) || getBox(value)->kind <= Box::Kind::String ||
      getBox(value)->kind == Box::Kind::Scope)
    return hasType(type, value);
  auto *array = unboxAs<ArrayBox>(value);
  return array && type.kind == Type::Array && array->elementType &&
         array->elementType == type.parts.front().canonical;
}

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_TYPES_H
