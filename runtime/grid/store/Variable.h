// What a scope knows of one name.
#ifndef BOURSE_RUNTIME_GRID_STORE_VARIABLE_H
#define BOURSE_RUNTIME_GRID_STORE_VARIABLE_H

#include "runtime/grid/store/Value.h"

#include <array>

namespace bourse::rt {

/// A declaration, a parameter or a global.
struct Variable {
  /// The longest text of a small integer.
  static constexpr size_t maxDigits = 20;

  /// The last integer of each length that has not reached the grid, and when it
  /// was stored. Only those can have left a trace, as debris.
  using History = std::array<std::pair<uint64_t, Value>, maxDigits + 1>;

  /// `Unknown` if it has to be worked out from the declaration.
  Value value = Value::Unknown;
  /// A small integer with fewer characters than this can be stored by noting it
  /// in `history`.
  uint32_t deferredRoom = 0;
  /// The longest text that has been written in its room, deferred ones apart.
  uint32_t longestText = 0;
  std::unique_ptr<History> history;
  Scope *scope = nullptr;
  const Binder *binder = nullptr;
  std::shared_ptr<const Statement> declaration;
  /// Its step, while the declaration is as planned.
  const Step *step = nullptr;
  /// Whether its room holds just the written `value` and harmless debris. The
  /// planned expression is then gone.
  bool isSettled = false;
  /// For a reference parameter, what it aliases.
  Place *alias = nullptr;
};

/// The number of characters in a small integer's text.
inline uint32_t countCharacters(int64_t integer) {
  static constexpr auto powers = [] {
    std::array<uint64_t, 20> table{0, 10};
    for (size_t i = 2; i < table.size(); ++i)
      table[i] = 10 * table[i - 1];
    return table;
  }();
  auto size = static_cast<uint64_t>(integer < 0 ? -integer : integer);
  // 1233 / 4096 is just under log10(2).
  uint32_t digits = std::bit_width(size | 1) * 1233 >> 12;
  return digits + (size >= powers[digits]) + (integer < 0);
}

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_VARIABLE_H
