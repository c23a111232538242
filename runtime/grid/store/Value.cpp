#include "runtime/grid/store/Value.h"

#include "bourse/Base/Text.h"

namespace bourse::rt {

void ArrayBox::trace(Heap &heap) const {
  for (Value item : items)
    mark(heap, item);
}

void Routine::trace(Heap &heap) const {
  heap.mark(outer);
  for (const Scope *scope : retired)
    heap.mark(scope);
}

void Place::trace(Heap &heap) const {
  heap.mark(scope);
  for (Value index : indices)
    mark(heap, index);
}

Value makeNumber(Heap &heap, Number number) {
  const int64_t *integer = number.value.getMachineInteger();
  if (integer && fitsSmall(*integer) && number.notation.prefix.empty())
    return makeSmall(*integer);
  return toValue(heap.make<NumberBox>(std::move(number)));
}

Value makeText(Heap &heap, std::string_view text) {
  return toValue(heap.make<StringBox>(toCells(text)));
}

std::optional<Number> getNumber(Value value) {
  if (isSmall(value))
    return Number(getSmall(value));
  if (auto *box = unboxAs<NumberBox>(value))
    return box->number;
  return std::nullopt;
}

} // namespace bourse::rt
