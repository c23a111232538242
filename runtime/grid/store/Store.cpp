#include "runtime/grid/store/Store.h"

#include "runtime/grid/store/Scope.h"

namespace bourse::rt {

Store::Store(const Program &program, const GridOptions &options)
    : Run(program, options.maxSteps, options.maxDepth), options(options),
      emptyString(toValue(heap.make<StringBox>())),
      emptyArray(toValue(heap.make<ArrayBox>())) {
  for (char32_t code = 0; code < characters.size(); ++code)
    characters[code] = toValue(heap.make<StringBox>(std::u32string(1, code)));
}

void Store::trace(Heap &heap) const {
  Run::trace(heap);
  for (const auto &[name, variable] : globalScope)
    mark(heap, variable.value);
  for (Value character : characters)
    mark(heap, character);
  mark(heap, emptyString);
  mark(heap, emptyArray);
}

Value Store::makeText(std::u32string text) {
  if (text.size() == 1 && text.front() < characters.size())
    return characters[text.front()];
  return toValue(heap.make<StringBox>(std::move(text)));
}

Box *Store::findNumbered(int64_t number) {
  if (!listsAll && number <= lastNumber && !numbered.contains(number)) {
    listsAll = true;
    heap.forEach([](Object &object) {
      if (auto *scope = dynamic_cast<Scope *>(&object); scope && scope->number)
        scope->getNumber();
    });
  }
  auto found = numbered.find(number);
  return found == numbered.end() ? nullptr : found->second;
}

} // namespace bourse::rt
