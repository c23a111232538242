// Marz values: small integers in a word, and everything else in a box.
#ifndef BOURSE_RUNTIME_GRID_STORE_VALUE_H
#define BOURSE_RUNTIME_GRID_STORE_VALUE_H

#include "bourse/MarzSyntax/Plan.h"
#include "runtime/core/Heap.h"
#include "runtime/reals/Number.h"

namespace bourse::rt {

using namespace syntax;

class Store;

struct Box : Object {
  enum class Kind : uint8_t {
    Number,
    String,
    Array,
    Routine,
    Builtin,
    Scope,
    Place
  };

  /// Who can have an array that a parameter holds.
  enum class Custody : uint8_t {
    Shared,
    /// Only the parameter, but earlier versions may rely on its storage.
    Unseen,
    /// Only the parameter, which may change it in place.
    Private
  };

  explicit Box(Kind kind) : kind(kind) {}

  Kind kind;
  mutable Custody custody = Custody::Shared;
  /// For a function whose compiled body still holds, that body's number.
  int32_t compiledBody = -1;
};

inline bool isBox(Value value) {
  return (static_cast<uint64_t>(value) & 7) == 0 && value != Value::Unknown;
}
inline Box *getBox(Value value) { return std::bit_cast<Box *>(value); }
inline Value toValue(const Box *box) { return std::bit_cast<Value>(box); }
inline Value toValue(bool flag) { return flag ? Value::True : Value::False; }

inline bool isFlag(Value value) {
  return value == Value::True || value == Value::False;
}
/// Whether both are small integers or both Booleans, so that any type admits
/// both or neither.
inline bool areAlike(Value a, Value b) {
  return isSmall(a) ? isSmall(b) : isFlag(a) && isFlag(b);
}

/// Notes that a variable's value may now be kept somewhere else too.
inline Value share(Value value) {
  if (isBox(value))
    getBox(value)->custody = Box::Custody::Shared;
  return value;
}

/// The box of type `T` that `value` is, or null.
template <typename T>
T *unboxAs(Value value) {
  return isBox(value) && getBox(value)->kind == T::boxKind
             ? static_cast<T *>(getBox(value))
             : nullptr;
}

inline void mark(Heap &heap, Value value) {
  if (isBox(value))
    heap.mark(getBox(value));
}

template <Box::Kind which>
struct BoxOf : Box {
  static constexpr Kind boxKind = which;
  BoxOf() : Box(which) {}
};

struct NumberBox final : BoxOf<Box::Kind::Number> {
  explicit NumberBox(Number number) : number(std::move(number)) {}
  ~NumberBox() override;
  size_t countOwnedBytes() const override { return number.value.countBytes(); }

  Number number;
  /// As `measure` has found it, or 0.
  int64_t textLength = 0;
  /// If it has been written as `@N`: that N, and the store that knows it.
  int64_t handle = 0;
  Store *store = nullptr;
};

/// A function or a class, with the scope that defines it.
struct Routine final : BoxOf<Box::Kind::Routine> {
  void trace(Heap &heap) const override;

  bool isSameAs(const Routine &other) const {
    return outer == other.outer && header->start == other.header->start;
  }

  Scope *outer = nullptr;
  std::shared_ptr<const Statement> header;
  /// Its plan, while its text is as planned.
  const Body *body = nullptr;
};

/// A function or a class of the global scope.
struct Builtin final : BoxOf<Box::Kind::Builtin> {
  using Function = Value(Store &, Site, std::span<const Value>);

  std::string_view name;
  size_t leastArguments = 0, mostArguments = 0;
  Function *function = nullptr;
};

/// A variable, or an element inside one. It is a name, since the declaration
/// that it means is looked up at each access.
struct Place final : BoxOf<Box::Kind::Place> {
  void trace(Heap &heap) const override;

  Scope *scope = nullptr;
  Name name;
  std::vector<Value> indices;
};

Value makeNumber(Heap &heap, Number number);

std::optional<Number> getNumber(Value value);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_VALUE_H
