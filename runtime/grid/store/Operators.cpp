#include "runtime/grid/store/Operators.h"

#include "runtime/grid/store/Scope.h"

namespace bourse::rt {

static void checkLength(Site site, size_t length) {
  if (length > maxGridCells)
    fail(site, "the result would be longer than the limit of 2^28");
}

/// Calls `use` on two numbers without copying them, if both values are numbers.
template <typename Use>
static auto withNumbers(Value lhs, Value rhs, Use use) {
  auto *a = unboxAs<NumberBox>(lhs), *b = unboxAs<NumberBox>(rhs);
  using Result = std::optional<decltype(use(a->number, b->number))>;
  if ((!a && !isSmall(lhs)) || (!b && !isSmall(rhs)))
    return Result();
  Number left(a ? 0 : getSmall(lhs)), right(b ? 0 : getSmall(rhs));
  return Result(use(a ? a->number : left, b ? b->number : right));
}

/// Hands on the length of a sequence's text, if that is known and the change
/// can be measured.
template <typename Box>
static void inheritLength(const Box &from, Box &to, auto measureChange) {
  if (from.textLength > 0)
    if (std::optional<int64_t> change = measureChange())
      to.textLength = from.textLength + *change;
}

template <typename Box>
static Box *join(Heap &heap, Site site, const Box &head, const Box &tail) {
  checkLength(site, head.size() + tail.size());
  Box *whole = head.followedBy(heap, tail);
  inheritLength(head, *whole, [&]() -> std::optional<int64_t> {
    int64_t change = 0;
    if (std::is_same_v<Box, ArrayBox> && tail.size() > 0)
      change = std::ssize(tail) - (head.size() == 0);
    for (size_t i = head.size(); i < whole->size(); ++i) {
      int64_t own = measureItem(whole->getStored(i));
      if (own <= 0)
        return std::nullopt;
      change += own;
    }
    return change;
  });
  return whole;
}

template <typename Box>
static Box *replace(Heap &heap, const Box &box, size_t at,
                    typename Box::Item item) {
  Box *changed = box.with(heap, at, item);
  inheritLength(box, *changed, [&] {
    int64_t own = measureItem(item);
    return own > 0 ? std::optional(own - measureItem(box[at])) : std::nullopt;
  });
  return changed;
}

/// Whether an array whose elements have `type` stays one with `item` in it.
static bool keepsType(const Type *type, Value item) {
  return type && readAsVoid(item) == item && hasType(*type, item);
}

Value calculate(Store &store, Site site, Arithmetic op, Value lhs, Value rhs) {
  Heap &heap = store.heap;
  if (std::optional<Value> result =
          withNumbers(lhs, rhs, [&](const Number &a, const Number &b) {
            return locate(site, [&] {
              Real value = calculate(op, a.value, b.value);
              heap.noteGrowth(takeEnclosureBytes());
              return makeNumber(heap, {std::move(value), a.notation});
            });
          }))
    return *result;
  if (op == Arithmetic::Add &&
      (unboxAs<StringBox>(lhs) || unboxAs<StringBox>(rhs))) {
    auto getText = [&](Value value) {
      if (!unboxAs<StringBox>(value))
        value =
            store.makeText(locate(site, [&] { return format(store, value); }));
      return unboxAs<StringBox>(value);
    };
    const StringBox *head = getText(lhs);
    return toValue(join(heap, site, *head, *getText(rhs)));
  }
  auto *first = unboxAs<ArrayBox>(lhs), *second = unboxAs<ArrayBox>(rhs);
  if (op != Arithmetic::Add || !first || !second)
    fail(site, "'", getSign(op), "' cannot combine ", describe(lhs), " and ",
         describe(rhs));
  bool isAlike = std::ranges::all_of(second->get(), [&](Value item) {
    return keepsType(first->elementType, item);
  });
  ArrayBox *whole = join(heap, site, *first, *second);
  whole->elementType = isAlike ? first->elementType : nullptr;
  return toValue(whole);
}

Value divideDown(Store &store, Site site, Value lhs, Value rhs) {
  std::optional<Value> result =
      withNumbers(lhs, rhs, [&](const Number &a, const Number &b) {
        return locate(site, [&] {
          return makeNumber(store.heap,
                            {divideDown(a.value, b.value), a.notation});
        });
      });
  // Division says what is wrong with any other operands.
  return result ? *result
                : calculate(store, site, Arithmetic::Divide, lhs, rhs);
}

Value negate(Store &store, Site site, Value operand) {
  std::optional<Number> number = getNumber(operand);
  if (!number)
    fail(site, "'-' needs a Number, not ", describe(operand));
  return locate(site, [&] {
    return makeNumber(store.heap, {-number->value, number->notation});
  });
}

static bool isEqual(Site site, Value lhs, Value rhs) {
  if (auto *a = unboxAs<ArrayBox>(lhs), *b = unboxAs<ArrayBox>(rhs); a && b)
    return a->size() == b->size() &&
           std::ranges::equal(a->get(), b->get(), [&](Value x, Value y) {
             return compare(site, Comparison::Equal, x, y);
           });
  if (auto *a = unboxAs<Routine>(lhs), *b = unboxAs<Routine>(rhs); a && b)
    return a->isSameAs(*b);
  return readAsVoid(lhs) == readAsVoid(rhs);
}

bool compare(Site site, Comparison comparison, Value lhs, Value rhs) {
  if (auto *a = unboxAs<StringBox>(lhs), *b = unboxAs<StringBox>(rhs); a && b)
    return comparison > Comparison::NotEqual
               ? holds(comparison, a->get(), b->get())
               : (a->size() == b->size() && a->get() == b->get()) ==
                     (comparison == Comparison::Equal);
  if (std::optional<bool> result =
          withNumbers(lhs, rhs, [&](const Number &a, const Number &b) {
            return locate(site,
                          [&] { return holds(comparison, a.value, b.value); });
          }))
    return *result;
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
  int64_t length = array ? std::ssize(*array) : std::ssize(*string);
  if (isSmall(index) && getSmall(index) >= 0 && getSmall(index) < length)
    return getSmall(index);
  std::optional<Number> number = getNumber(index);
  if (!number)
    fail(site, "an index must be a Number, not ", describe(index));
  number->value = locate(site, [&] { return number->value.simplify(); });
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
    return (*array)[at];
  return store.makeText(std::u32string(1, (*unboxAs<StringBox>(sequence))[at]));
}

Value replaceElement(Store &store, Site site, Value sequence,
                     std::span<const Value> indices, Value element) {
  if (indices.empty())
    return element;
  size_t at = checkIndex(site, sequence, indices.front());
  if (indices.size() > 1)
    element = replaceElement(store, site,
                             getElement(store, site, sequence, indices.front()),
                             indices.subspan(1), element);
  if (auto *array = unboxAs<ArrayBox>(sequence)) {
    const Type *type = array->elementType;
    if ((*array)[at] == element)
      return sequence;
    // The store would do this for the whole array.
    if (type && isBox(element))
      element = settleVoid(store.heap, *type, element);
    ArrayBox *changed = replace(store.heap, *array, at, element);
    changed->elementType = keepsType(type, element) ? type : nullptr;
    return toValue(changed);
  }
  auto *part = unboxAs<StringBox>(element);
  if (!part)
    fail(site, "an element of a String must be a String, not ",
         describe(element));
  const StringBox &string = *unboxAs<StringBox>(sequence);
  if (part->size() == 1)
    return toValue(replace(store.heap, string, at, (*part)[0]));
  std::u32string text = string.get();
  return toValue(
      store.heap.make<StringBox>(std::move(text.replace(at, 1, part->get()))));
}

} // namespace bourse::rt
