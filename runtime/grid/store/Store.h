// What all of a run's scopes share. It knows nothing of how code is executed.
#ifndef BOURSE_RUNTIME_GRID_STORE_STORE_H
#define BOURSE_RUNTIME_GRID_STORE_STORE_H

#include "runtime/core/Run.h"
#include "runtime/grid/store/Sequences.h"
#include "runtime/grid/store/Variable.h"

namespace bourse::rt {

class Bindings;

struct GridOptions {
  int64_t maxSteps = noLimit, maxDepth = defaultMaxDepth;
  int64_t digits = defaultDigits;
  bool interprets = false;
  bool traces = false;
  /// Whether anything depends on the count of steps.
  bool countsSteps = false;
};

class Store : public Run {
public:
  Store(const Program &program, const GridOptions &options);

  void trace(Heap &heap) const override;

  Value makeText(std::u32string text);
  Value makeText(std::string_view text) { return makeText(toCells(text)); }

  /// What `@number` stands for, or null.
  Box *findNumbered(int64_t number);

  /// Notes a change to the scope with this serial; input and output use 0.
  void noteChange(uint64_t serial) {
    changes = ++clock;
    oldestChanged = std::min(oldestChanged, serial);
  }

  /// Identifies the state of everything that matters to the current call.
  uint64_t changes = 1;
  uint64_t clock = 1;
  uint64_t oldestChanged = UINT64_MAX;

  const GridOptions options;
  std::unordered_map<std::string, Variable> globalScope;
  /// The scopes and numbers that `@N` can name. An instance is listed only when
  /// its number is spelt, unless `listsAll` is set.
  std::unordered_map<int64_t, Box *> numbered;
  int64_t lastNumber = 0;
  bool listsAll = false;
  /// The strings of one ASCII character, and the empty sequences.
  std::array<Value, 128> characters{};
  Value emptyString, emptyArray;
  /// Takes the notes of deferred stores to parameters, which nobody reads.
  Backlog unread;
  /// Those of all scopes that are not empty.
  std::vector<Bindings *> bindings;
  /// Whether some scope has strayed from its plan.
  bool hasRewrites = false;
  /// That of the latest laps.
  uint8_t lastStamp = 0;
  /// What an empty slot points to, so that it needs no test of its own.
  Variable unbound;
  std::deque<char32_t> pendingInput;
};

/// `Unknown` unless the element is at hand, as a value.
[[gnu::always_inline]] inline Value
findStoredElement(const Store &store, Value sequence, Value index) {
  if (auto *array = unboxAs<ArrayBox>(sequence); isStoredAt(array, index))
    return array->getStored(getSmall(index));
  if (auto *string = unboxAs<StringBox>(sequence); isStoredAt(string, index))
    if (char32_t code = string->getStored(getSmall(index));
        code < store.characters.size())
      return store.characters[code];
  return Value::Unknown;
}

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_STORE_H
