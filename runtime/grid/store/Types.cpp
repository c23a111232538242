#include "runtime/grid/store/Types.h"

#include "bourse/Base/Error.h"
#include "runtime/grid/store/Scope.h"
#include "runtime/grid/store/Spelling.h"

namespace bourse::rt {

const Type &getCanonical(const Type &type) {
  static std::map<std::string, Type> all;
  if (!type.canonical)
    type.canonical = &all.try_emplace(type.spell(), type).first->second;
  return *type.canonical;
}

Value readAsVoid(Value value) {
  auto *builtin = unboxAs<Builtin>(value);
  return builtin && builtin->name == "Void" ? Value::Void : value;
}

bool hasType(const Type &type, Value value) {
  switch (type.kind) {
  case Type::Number:
    return isSmall(value) || unboxAs<NumberBox>(value);
  case Type::String:
    return unboxAs<StringBox>(value);
  case Type::Boolean:
    return value == Value::True || value == Value::False;
  case Type::Void:
    return value == Value::Void;
  case Type::Class: {
    // A file's scope has no class, so any class's name admits it.
    auto *instance = unboxAs<Scope>(value);
    return instance &&
           (!instance->header || instance->header->declared.name == type.name);
  }
  case Type::Array: {
    auto *array = unboxAs<ArrayBox>(value);
    const Type &element = getCanonical(type.parts.front());
    if (!array || array->elementType == &element)
      return array;
    for (Value previous = Value::Unknown; Value item : array->get())
      if (std::exchange(previous, item) != item && !hasType(element, item))
        return false;
    array->elementType = &element;
    return true;
  }
  case Type::Function: {
    const Type &result = type.parts.front();
    auto *routine = unboxAs<Routine>(value);
    if (!routine)
      return unboxAs<Builtin>(value);
    const Binder &declared = routine->header->declared;
    std::string own = routine->header->kind == Statement::Class
                          ? declared.name
                          : declared.type.spell();
    return own == result.spell() ||
           (result.kind == Type::Compound &&
            std::ranges::any_of(result.parts, [&](const Type &part) {
              return part.spell() == own;
            }));
  }
  case Type::Compound:
    return std::ranges::any_of(
        type.parts, [&](const Type &part) { return hasType(part, value); });
  }
  return false;
}

/// Whether Void may stand in an array of this type, at any depth.
static bool admitsVoidElements(const Type &type) {
  return std::ranges::any_of(type.parts, [&](const Type &part) {
    return type.kind != Type::Function &&
           ((type.kind == Type::Array && hasType(part, Value::Void)) ||
            admitsVoidElements(part));
  });
}

Value settleVoid(Heap &heap, const Type &type, Value value) {
  if (readAsVoid(value) != value)
    return hasType(type, Value::Void) ? Value::Void : value;
  auto *array = unboxAs<ArrayBox>(value);
  if (!array || !admitsVoidElements(type))
    return value;
  if (type.kind == Type::Compound) {
    for (const Type &part : type.parts)
      value = settleVoid(heap, part, value);
    return value;
  }
  if (array->elementType == &getCanonical(type.parts.front()))
    return value;
  std::vector<Value> items = array->get();
  for (Value &item : items)
    item = settleVoid(heap, type.parts.front(), item);
  return items == array->get() ? value
                               : toValue(heap.make<ArrayBox>(std::move(items)));
}

void checkType(Site site, const Type &type, Value value, std::string_view role,
               std::string_view name) {
  if (!hasType(type, value))
    fail(site, role, " '", abbreviate(name), "' has the type ",
         abbreviate(type.spell(), 80), ", which does not admit ",
         describe(value),
         unboxAs<ArrayBox>(value) && type.kind == Type::Array
             ? " with these elements"
             : "",
         type.kind == Type::Class && !unboxAs<Scope>(value)
             ? suggest(type.name, {"Number", "String", "Boolean", "Void"})
             : "");
}

} // namespace bourse::rt
