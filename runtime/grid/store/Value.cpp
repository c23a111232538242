#include "runtime/grid/Value.h"

#include "runtime/support/Text.h"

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

std::u32string toCells(std::string_view text) {
  auto isAscii = [](char c) { return (c & 0x80) == 0; };
  if (std::ranges::all_of(text, isAscii))
    return {text.begin(), text.end()};
  std::u32string cells;
  while (!text.empty())
    cells += takeCodePoint(text);
  return cells;
}

std::string fromCells(std::u32string_view cells) {
  if (std::ranges::all_of(cells, [](char32_t cell) { return cell < 0x80; }))
    return {cells.begin(), cells.end()};
  std::string text;
  for (char32_t cell : cells)
    appendCodePoint(text, cell);
  return text;
}

} // namespace bourse::rt
