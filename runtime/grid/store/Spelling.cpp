// Marz values as text: for people, for the grid and for messages.

#include "runtime/grid/store/Names.h"
#include "runtime/grid/store/Operators.h"
#include "runtime/grid/store/Scope.h"

namespace bourse::rt {

template <typename Write>
static std::string joinItems(const ArrayBox &array, Write write) {
  std::string text = "[";
  for (Value item : array.items) {
    text += text.size() > 1 ? "," : "";
    // Nothing at all would make [Void] read back as [].
    text += item == Value::Void ? "$Void()" : write(item);
    if (text.size() > 4 * maxGridCells)
      fail({}, "the value is too long to write");
  }
  return text + ']';
}

/// Whether the function's bare name, looked up in `from`, means that function.
static bool leadsBack(const Routine &routine, Scope &from) {
  const Variable *found = findOutward(&from, routine.header->declared.name);
  return found && found->scope == routine.outer && found->declaration &&
         found->declaration->start == routine.header->start;
}

std::string spellIn(Scope &scope, Value value) {
  if (auto *array = unboxAs<ArrayBox>(value))
    return joinItems(*array, [&](Value item) { return spellIn(scope, item); });
  auto *routine = unboxAs<Routine>(value);
  return routine && !leadsBack(*routine, scope)
             ? concat('@', routine->outer->getNumber(), '.', spell(value))
             : spell(value);
}

std::string spell(Value value) {
  if (isSmall(value))
    return std::to_string(getSmall(value));
  if (!isBox(value))
    return value == Value::True ? "true" : value == Value::False ? "false" : "";
  if (auto *box = unboxAs<NumberBox>(value))
    return box->number.spell();
  if (auto *box = unboxAs<StringBox>(value))
    return quote(fromCells(box->text));
  if (auto *array = unboxAs<ArrayBox>(value))
    return joinItems(*array, spell);
  if (auto *routine = unboxAs<Routine>(value))
    return Name{routine->header->declared.name}.spell();
  if (auto *builtin = unboxAs<Builtin>(value))
    return concat('$', builtin->name);
  if (auto *scope = unboxAs<Scope>(value))
    return concat('@', scope->getNumber());
  return "";
}

std::string format(Store &store, Value value) {
  if (auto *box = unboxAs<NumberBox>(value))
    return box->number.format(store.options.digits);
  if (auto *box = unboxAs<StringBox>(value))
    return fromCells(box->text);
  if (auto *array = unboxAs<ArrayBox>(value))
    return joinItems(*array, [&](Value item) {
      return unboxAs<StringBox>(item) ? spell(item) : format(store, item);
    });
  return spell(value);
}

std::string describe(Value value) {
  if (!isBox(value))
    return isSmall(value)         ? "a Number"
           : value == Value::Void ? "Void"
                                  : "a Boolean";
  if (auto *routine = unboxAs<Routine>(value))
    return concat(routine->header->kind == Statement::Class ? "the class '"
                                                            : "the function '",
                  abbreviate(routine->header->declared.name), "'");
  if (auto *scope = unboxAs<Scope>(value))
    return scope->header
               ? "an instance of " + abbreviate(scope->header->declared.name)
               : "a file's scope";
  return unboxAs<NumberBox>(value)   ? "a Number"
         : unboxAs<StringBox>(value) ? "a String"
         : unboxAs<ArrayBox>(value)  ? "an Array"
                                     : spell(value);
}

bool isSelfEvident(Value value) {
  if (auto *box = unboxAs<NumberBox>(value))
    return !box->number.value.getTerm();
  if (auto *box = unboxAs<StringBox>(value))
    return std::ranges::none_of(box->text, isArrow);
  if (auto *array = unboxAs<ArrayBox>(value))
    return std::ranges::all_of(array->items, [](Value item) {
      return item != Value::Void && isSelfEvident(item);
    });
  return !isBox(value) || unboxAs<Scope>(value);
}

} // namespace bourse::rt
