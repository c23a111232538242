// The runtime's entry points, with types derived from their prototypes.
#ifndef BOURSE_CONVERSION_ENTRIES_H
#define BOURSE_CONVERSION_ENTRIES_H

#include "bourse/Dialect/Bourse.h"
#include "runtime/Abi.h"

namespace bourse {

/// How a value crosses into the runtime. The lowering supplies the kinds from
/// `Site` on by itself; those from `Run` on point to the run's state.
enum class Passing : uint8_t {
  Void,
  Flag,
  Int32,
  Int64,
  Float,
  Pointer,
  Site,
  Depth,
  Run,
  Market,
  Backtest,
  Economy,
  Exchange,
  Machine
};

template <typename T>
constexpr Passing getPassing() {
  using std::is_same_v;
  if constexpr (std::is_void_v<T>)
    return Passing::Void;
  else if constexpr (std::is_pointer_v<T>)
    return is_same_v<T, rt::Run *>        ? Passing::Run
           : is_same_v<T, rt::Market *>   ? Passing::Market
           : is_same_v<T, rt::Backtest *> ? Passing::Backtest
           : is_same_v<T, rt::Economy *>  ? Passing::Economy
           : is_same_v<T, rt::Exchange *> ? Passing::Exchange
           : is_same_v<T, rt::Machine *>  ? Passing::Machine
                                          : Passing::Pointer;
  else
    return is_same_v<T, bool>         ? Passing::Flag
           : is_same_v<T, double>     ? Passing::Float
           : is_same_v<T, base::Site> ? Passing::Site
           : is_same_v<T, rt::Depth>  ? Passing::Depth
           : sizeof(T) == 4           ? Passing::Int32
                                      : Passing::Int64;
}

struct Entry {
  llvm::StringLiteral name;
  Passing result;
  llvm::ArrayRef<Passing> parameters;
};

template <typename Prototype>
struct EntryType;

template <typename Result, typename... Parameters>
struct EntryType<Result(Parameters...)> {
  static_assert(((sizeof(Parameters) >= 4) && ...),
                "narrow arguments would need the target's rules for extension");
  static constexpr std::array<Passing, sizeof...(Parameters)> parameters = {
      getPassing<Parameters>()...};

  static constexpr Entry describe(llvm::StringLiteral name) {
    return {name, getPassing<Result>(), parameters};
  }
};

// Inside `rt`, the prototypes' type names mean the runtime's types.
namespace rt::entries {
#define BOURSE_ENTRY(Result, name, parameters)                                 \
  inline constexpr Entry name = EntryType<Result parameters>::describe(#name);
#include "runtime/Entries.def"
} // namespace rt::entries
namespace entries = rt::entries;

/// Whether the dialect's and the runtime's enumerators have the same value.
template <auto inDialect, auto inRuntime>
inline constexpr bool agree =
    static_cast<int>(inDialect) == static_cast<int>(inRuntime);

} // namespace bourse

#endif // BOURSE_CONVERSION_ENTRIES_H
