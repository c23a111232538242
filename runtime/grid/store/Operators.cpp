#include "runtime/grid/store/Operators.h"

#include "runtime/grid/store/Scope.h"

namespace bourse::rt {

static void checkLength(Site site, size_t length) {
  if (length > maxGridCells)
    fail(site, "the result would be longer than the limit of 2^28");
}

Value calculate(Store &store, Site site, Arithmetic op, Value lhs, Value rhs) {
  Heap &heap = store.heap;
  std::optional<Number> a = getNumber(lhs), b = getNumber(rhs);
  if (a && b)
    return locate(site, [&] {
      return makeNumber(heap, {calculate(op, a->value, b->value), a->notation});
    });
  if (op == Arithmetic::Add &&
      (unboxAs<StringBox>(lhs) || unboxAs<StringBox>(rhs))) {
    auto getText = [&](Value value) {
      auto *box = unboxAs<StringBox>(value);
      return box ? box->text
                 : toCells(locate(site, [&] { return format(store, value); }));
    };
    std::u32string text = getText(lhs), tail = getText(rhs);
    checkLength(site, text.size() + tail.size());
    return toValue(heap.make<StringBox>(std::move(text += tail)));
  }
  auto *first = unboxAs<ArrayBox>(lhs), *second = unboxAs<ArrayBox>(rhs);
  if (op != Arithmetic::Add || !first || !second)
    fail(site, "'", getSign(op), "' cannot combine ", describe(lhs), " and ",
         describe(rhs));
  checkLength(site, first->items.size() + second->items.size());
  std::vector<Value> items = first->items;
  items.insert(items.end(), second->items.begin(), second->items.end());
  return toValue(heap.make<ArrayBox>(std::move(items)));
}

Value negate(Store &store, Site site, Value operand) {
  std::optional<Number> number = getNumber(operand);
  if (!number)
    fail(site, "'-' needs a Number, not ", describe(operand));
  return locate(site, [&] {
    return makeNumber(store.heap, {-number->value, number->notation});
  });
}

static Value readAsVoid(Value value) {
  auto *builtin = unboxAs<Builtin>(value);
  return builtin && builtin->name == "Void" ? Value::Void : value;
}

static bool isEqual(Site site, Value lhs, Value rhs) {
  if (auto *a = unboxAs<ArrayBox>(lhs), *b = unboxAs<ArrayBox>(rhs); a && b)
    return std::ranges::equal(a->items, b->items, [&](Value x, Value y) {
      return compare(site, Comparison::Equal, x, y);
    });
  if (auto *a = unboxAs<Routine>(lhs), *b = unboxAs<Routine>(rhs); a && b)
    return a->outer == b->outer && a->header->start == b->header->start;
  return readAsVoid(lhs) == readAsVoid(rhs);
}

bool compare(Site site, Comparison comparison, Value lhs, Value rhs) {
  if (std::optional<Number> a = getNumber(lhs), b = getNumber(rhs); a && b)
    return locate(site, [&] { return holds(comparison, a->value, b->value); });
  if (auto *a = unboxAs<StringBox>(lhs), *b = unboxAs<StringBox>(rhs); a && b)
    return holds(comparison, a->text, b->text);
  if (comparison > Comparison::NotEqual)
    fail(site, "cannot order ", describe(lhs), " and ", describe(rhs));
  return isEqual(site, lhs, rhs) == (comparison == Comparison::Equal);
}

bool test(Site site, Value condition) {
  if (condition != Value::True && condition != Value::False)
    fail(site, "a Boolean is needed here, not ", describe(condition));
  return condition == Value::True;
}

static size_t checkIndex(Site site, Value sequence, Value index) {
  auto *array = unboxAs<ArrayBox>(sequence);
  auto *string = unboxAs<StringBox>(sequence);
  if (!array && !string)
    fail(site, "only an Array or a String has elements, not ",
         describe(sequence));
  int64_t length = array ? std::ssize(array->items) : std::ssize(string->text);
  std::optional<Number> number = getNumber(index);
  if (!number)
    fail(site, "an index must be a Number, not ", describe(index));
  const int64_t *whole = number->value.getMachineInteger();
  if (!whole || *whole < 0 || *whole >= length)
    fail(site, "there is no index ", abbreviate(number->spell()), " in ",
         describe(sequence), " of length ", length,
         "; indices are whole numbers from 0");
  return *whole;
}

Value getElement(Store &store, Site site, Value sequence, Value index) {
  size_t at = checkIndex(site, sequence, index);
  if (auto *array = unboxAs<ArrayBox>(sequence))
    return array->items[at];
  return toValue(store.heap.make<StringBox>(
      unboxAs<StringBox>(sequence)->text.substr(at, 1)));
}

Value replaceElement(Store &store, Site site, Value sequence,
                     std::span<const Value> indices, Value element) {
  if (indices.empty())
    return element;
  size_t at = checkIndex(site, sequence, indices.front());
  element = replaceElement(store, site,
                           getElement(store, site, sequence, indices.front()),
                           indices.subspan(1), element);
  if (auto *array = unboxAs<ArrayBox>(sequence)) {
    auto *copy = store.heap.make<ArrayBox>(array->items);
    copy->items[at] = element;
    return toValue(copy);
  }
  auto *part = unboxAs<StringBox>(element);
  if (!part)
    fail(site, "an element of a String must be a String, not ",
         describe(element));
  std::u32string text = unboxAs<StringBox>(sequence)->text;
  return toValue(
      store.heap.make<StringBox>(std::move(text.replace(at, 1, part->text))));
}

static bool hasType(const Type &type, Value value) {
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
    return array && std::ranges::all_of(array->items, [&](Value item) {
             return hasType(type.parts.front(), item);
           });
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
  std::vector<Value> items = array->items;
  for (Value &item : items)
    item = settleVoid(heap, type.parts.front(), item);
  return items == array->items ? value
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
