// What a scope knows of one name.
#ifndef BOURSE_RUNTIME_GRID_STORE_VARIABLE_H
#define BOURSE_RUNTIME_GRID_STORE_VARIABLE_H

#include "runtime/grid/store/Value.h"

#include <array>

namespace bourse::rt {

/// What writes that have not reached the grid have left beyond the value's
/// text.
struct Backlog {
  /// The longest text of a small integer.
  static constexpr size_t maxDigits = 20;

  /// The end of an earlier text, which was `length` long with its `;`.
  struct Leftover {
    int64_t length;
    /// A value whose debris is harmless, and is spelt only if it must be; else
    /// `Unknown`.
    Value unspelt;
    std::u32string end;
  };

  /// The last small integer of each length, and when it was stored. They are
  /// all later than the leftovers.
  std::array<DatedValue, maxDigits + 1> history{};
  /// Longest and oldest first.
  std::vector<Leftover> leftovers;

  /// The last write that left debris which is not harmless.
  Site harmfulSite{};
  int64_t harmfulLength = 0;
  std::u32string harmfulStart;
};

/// Points to a statement that the plan or a reading owns.
class BorrowedStatement {
public:
  BorrowedStatement() = default;
  explicit BorrowedStatement(const std::shared_ptr<const Statement> &owner)
      : owner(&owner) {}

  explicit operator bool() const { return owner != nullptr; }
  const Statement *operator->() const { return owner->get(); }
  /// A pointer that outlasts the reading.
  std::shared_ptr<const Statement> share() const { return *owner; }

private:
  const std::shared_ptr<const Statement> *owner = nullptr;
};

/// A declaration, a parameter or a global. Each instance has one for each
/// member, so it is kept small.
struct Variable {
  /// What the grid lacks of it.
  enum class Pending : uint8_t {
    Nothing,
    /// The text of `value`, and harmless debris.
    Text,
    /// The same, but the debris may do harm to the IP, though to no look-up.
    HarmfulDebris
  };
  /// Whether a binding leads through the instance that is its value.
  enum class Reliance : uint8_t {
    None,
    Bound,
    /// One did, and the value changed; so none will again.
    Broken
  };

  bool isReference() const {
    return alias || (declaration && binder->type.isReference &&
                     declaration->kind == Statement::Declare);
  }
  bool isDeferred() const { return pending != Pending::Nothing; }
  void noteDeferral() { pending = isDeferred() ? pending : Pending::Text; }
  void dropReliance() {
    reliance = reliance == Reliance::Bound ? Reliance::None : reliance;
  }

  /// `Unknown` if it has to be worked out from the declaration.
  Value value = Value::Unknown;
  /// A small integer with fewer characters than this can be stored by noting it
  /// in the backlog's history.
  uint8_t deferredRoom = 0;
  /// A history is not worth making for a few integers.
  uint8_t storesWithoutHistory = 0;
  /// The stamp of the laps that last pinned it.
  uint8_t pinnedBy = 0;
  /// Whether `value` is what its room says, or will say, and the planned
  /// expression is gone.
  bool isSettled : 1 = false;
  Pending pending : 2 = Pending::Nothing;
  Reliance reliance : 2 = Reliance::None;
  /// The longest text that has been written in its room, deferred ones apart.
  uint32_t longestText = 0;
  /// A declaration's belongs to its scope.
  Backlog *backlog = nullptr;
  Scope *scope = nullptr;
  const Binder *binder = nullptr;
  BorrowedStatement declaration;
  /// Its instruction, while the declaration is as planned.
  const Instruction *instruction = nullptr;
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
