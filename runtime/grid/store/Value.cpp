#include "runtime/grid/store/Value.h"

#include "runtime/grid/store/Store.h"

namespace bourse::rt {

NumberBox::~NumberBox() {
  if (store)
    store->numbered.erase(handle);
}

void Routine::trace(Heap &heap) const { heap.mark(outer); }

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

std::optional<Number> getNumber(Value value) {
  if (isSmall(value))
    return Number(getSmall(value));
  if (auto *box = unboxAs<NumberBox>(value))
    return box->number;
  return std::nullopt;
}

} // namespace bourse::rt
