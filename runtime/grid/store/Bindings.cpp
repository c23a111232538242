#include "runtime/grid/store/Bindings.h"

#include <utility>

namespace bourse::rt {

void Bindings::bind(Store &store, int32_t slot, Variable &variable,
                    bool isFleeting) {
  if (place < 0) {
    place = static_cast<int32_t>(store.bindings.size());
    store.bindings.push_back(this);
  }
  hasFleeting |= isFleeting;
  slots.extendTo(slot + 1, &store.unbound);
  slots[slot] = &variable;
}

void Bindings::dropFleeting(Store &store) {
  if (std::exchange(hasFleeting, false))
    std::ranges::fill(slots, &store.unbound);
}

void Bindings::dropOuter(Store &store, const Scope &own) {
  for (Variable *&variable : slots)
    if (variable->scope && variable->scope != &own)
      variable = &store.unbound;
}

void Bindings::clear(Store &store) {
  if (place < 0)
    return;
  store.bindings[place] = store.bindings.back();
  store.bindings.back()->place = place;
  store.bindings.pop_back();
  place = -1;
  slots.clear();
}

void Bindings::clearAll(Store &store) {
  while (!store.bindings.empty())
    store.bindings.back()->clear(store);
}

} // namespace bourse::rt
