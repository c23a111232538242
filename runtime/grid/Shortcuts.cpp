// The entry points of ShortcutOps.td, which compiled code inlines.

#include "runtime/grid/Machine.h"

namespace bourse::rt {

bool bourseGridIsUncounted(Machine *machine) {
  return !machine->options.countsSteps;
}

[[gnu::flatten]] bool bourseGridHoldAll(int32_t first, int32_t last,
                                        int32_t jumps, Scope *scope) {
  if (jumps && !scope->seesJumps())
    return false;
  if (scope->holdsAllGuards()) [[likely]]
    return true;
#pragma clang loop unroll(disable) vectorize(disable)
  for (int64_t guard = 2 * int64_t{first}; guard < 2 * (last + int64_t{1});
       ++guard)
    if (guard >= scope->guards.size() || scope->guards[guard])
      return false;
  return true;
}

[[gnu::flatten]] bool bourseGridIsDefinedIn(Value callee, Scope *scope) {
  auto *routine = unboxAs<Routine>(callee);
  return routine && routine->outer == scope;
}

void bourseGridBeginLaps(Machine *machine, Laps *laps) {
  *laps = {machine->clock, 1 << 16, ++machine->lastStamp};
}

bool bourseGridNextLap(Laps *laps) { return --laps->left != 0; }

/// A stamp that has come round empties a pin for nothing, which is only slow.
[[gnu::flatten]] void bourseGridPin(Machine *machine, Pin *pin, int32_t slot,
                                    Scope *scope, const Laps *laps) {
  Variable *variable =
      scope->bindings.has(slot) ? &scope->bindings[slot] : &machine->unbound;
  if (std::exchange(variable->pinnedBy, laps->stamp) == laps->stamp)
    variable = &machine->unbound;
  *pin = {.variable = variable,
          .value = variable->value,
          .room = variable->deferredRoom};
  pin->history =
      variable->backlog ? variable->backlog->history.data() : nullptr;
  if (auto *array = unboxAs<ArrayBox>(variable->value);
      array && array->custody == Box::Custody::Private && array->hasStorage()) {
    pin->items = array->getItems();
    pin->itemCount = array->size();
  }
}

[[gnu::flatten]] void bourseGridUnpin(Machine *machine, const Pin *pin,
                                      const Laps *laps) {
  machine->clock = std::max(machine->clock, laps->clock);
  if (pin->difference != 0)
    machine->noteChange(pin->variable->scope->serial);
}

Value bourseGridPinned(const Pin *pin) { return pin->value; }

[[gnu::flatten]] Value bourseGridPeek(Machine *machine, const String *name,
                                      int32_t reach, int32_t slot,
                                      Scope *scope) {
  if (scope->bindings.has(slot)) [[likely]]
    if (Value value = scope->bindings[slot].value; value != Value::Unknown)
        [[likely]]
      return value;
  return bourseGridPeekSlowly(machine, name, reach, slot, scope);
}

[[gnu::always_inline]] static inline uint64_t getBits(Value value) {
  return static_cast<uint64_t>(value);
}

[[gnu::flatten]] bool bourseGridTryStore(Pin *pin, Value value, Laps *laps) {
  uint64_t difference = getBits(pin->value) ^ getBits(value);
  if (isSmall(value)) {
    uint32_t length = countCharacters(getSmall(value));
    if (length >= pin->room) [[unlikely]]
      return false;
    pin->history[length] = {++laps->clock, value};
  } else {
    if (int64_t old = findCharacter(pin->value), fresh = findCharacter(value);
        old >= 0 && fresh >= 0)
      difference = old ^ fresh;
    else if (!isFlag(pin->value) || !isFlag(value)) [[unlikely]]
      return false;
    // A parameter takes no room in the grid.
    Variable *variable = pin->variable;
    if (!variable->binder ||
        (variable->declaration && (difference != 0 || !variable->isSettled) &&
         !bourseGridTryStoreSlowly(variable, value)))
      return false;
  }
  pin->difference |= difference;
  pin->variable->value = pin->value = value;
  return true;
}

[[gnu::flatten]] bool bourseGridTryStoreElement(Pin *pin, Value index,
                                                Value element) {
  auto at = static_cast<uint64_t>(getSmall(index));
  if (!isSmall(index) || at >= pin->itemCount ||
      !areAlike(element, pin->items[at])) [[unlikely]]
    return false;
  pin->difference |=
      getBits(std::exchange(pin->items[at], element)) ^ getBits(element);
  return true;
}

[[gnu::flatten]] Value bourseGridTryElement(Machine *machine, Value sequence,
                                            Value index) {
  return findStoredElement(*machine, sequence, index);
}

[[gnu::flatten]] Value bourseGridTryLength(Value sequence) {
  if (auto *array = unboxAs<ArrayBox>(sequence))
    return makeSmall(std::ssize(*array));
  auto *string = unboxAs<StringBox>(sequence);
  return string ? makeSmall(std::ssize(*string)) : Value::Unknown;
}

[[gnu::flatten]] Value bourseGridTryCode(Value character) {
  int64_t code = findCharacter(character);
  return code < 0 ? Value::Unknown : makeSmall(code);
}

/// A small integer's word is twice its value plus one, and overflows with it.
[[gnu::always_inline]] static inline int64_t getWord(Value value) {
  return static_cast<int64_t>(value);
}

[[gnu::always_inline]] static inline Value fromWord(int64_t word,
                                                    bool hasOverflowed) {
  if (hasOverflowed) [[unlikely]]
    return Value::Unknown;
  return static_cast<Value>(word | 1);
}

[[gnu::always_inline]] static inline Value tryMultiply(Value lhs, Value rhs) {
  int64_t twice = 0;
  bool hasOverflowed =
      __builtin_mul_overflow(getWord(lhs) - 1, getSmall(rhs), &twice);
  return fromWord(twice, hasOverflowed);
}

[[gnu::always_inline]] static inline Value tryPower(Value base, int64_t times) {
  constexpr int64_t most = 62;
  Value power = times <= most ? base : Value::Unknown;
#pragma clang loop unroll(disable)
  while (--times > 0 && power != Value::Unknown)
    power = tryMultiply(power, base);
  return power;
}

[[gnu::flatten]] Value bourseRealTryDivideDown(Value lhs, Value rhs) {
  int64_t dividend = getSmall(lhs), divisor = getSmall(rhs);
  if (!isSmall(lhs) || !isSmall(rhs) || divisor <= 0) [[unlikely]]
    return Value::Unknown;
  if (getWord(lhs) >= 0) [[likely]]
    return makeSmall(static_cast<int64_t>(getBits(lhs) / 2 / divisor));
  return makeSmall(~(~dividend / divisor));
}

[[gnu::flatten]] Value bourseRealTryCalculate(Arithmetic kind, Value lhs,
                                              Value rhs) {
  if (!isSmall(lhs) || !isSmall(rhs)) [[unlikely]]
    return Value::Unknown;
  int64_t word = 0, left = getSmall(lhs), right = getSmall(rhs);
  if (kind == Arithmetic::Add || kind == Arithmetic::Subtract) {
    bool hasOverflowed =
        kind == Arithmetic::Add
            ? __builtin_add_overflow(getWord(lhs), getWord(rhs) - 1, &word)
            : __builtin_sub_overflow(getWord(lhs), getWord(rhs) - 1, &word);
    return fromWord(word, hasOverflowed);
  }
  if (kind == Arithmetic::Multiply)
    return tryMultiply(lhs, rhs);
  if (right <= 0) [[unlikely]]
    return Value::Unknown;
  if (kind == Arithmetic::Power)
    return tryPower(lhs, right);
  if (kind == Arithmetic::Divide)
    return left % right == 0 ? makeSmall(left / right) : Value::Unknown;
  if (getWord(lhs) >= 0) [[likely]]
    return makeSmall(static_cast<int64_t>(getBits(lhs) / 2 % right));
  return makeSmall(right - 1 - ~left % right);
}

[[gnu::flatten]] Value bourseRealTryCompare(Comparison comparison, Value lhs,
                                            Value rhs) {
  if (isSmall(lhs) && isSmall(rhs)) [[likely]]
    return toValue(holds(comparison, getWord(lhs), getWord(rhs)));
  if (int64_t a = findCharacter(lhs), b = findCharacter(rhs); a >= 0 && b >= 0)
    return toValue(holds(comparison, a, b));
  return comparison <= Comparison::NotEqual && isFlag(lhs) && isFlag(rhs)
             ? toValue((lhs == rhs) == (comparison == Comparison::Equal))
             : Value::Unknown;
}

} // namespace bourse::rt
