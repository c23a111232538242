// The plain types that pass between compiled code and the runtime.
#ifndef BOURSE_RUNTIME_ABI_H
#define BOURSE_RUNTIME_ABI_H

#include "bourse/Base/Operators.h"
#include "bourse/Base/Site.h"

#include <bit>
#include <cstdint>
#include <string_view>

namespace bourse::rt {

using namespace base;
// These hide the dialect's enumerations of the same names.
using base::Arithmetic;
using base::Comparison;

/// The state of a running program, and its kinds.
class Run;
class Market;
class Backtest;
class Economy;
class Exchange;
class Machine;

class Scope;
struct Instrument;
struct List;
struct Series;
struct Variable;

/// The number of calls under way. Compiled functions hand it on in a register.
enum class Depth : int32_t {};

/// Immutable UTF-8 text. The bytes follow the size.
struct String {
  int64_t size;

  std::string_view view() const {
    return {reinterpret_cast<const char *>(this + 1),
            static_cast<size_t>(size)};
  }
};

/// A number, or a string whose address hides in a NaN that arithmetic never
/// produces.
enum class Any : uint64_t {};

inline constexpr uint64_t stringTag = uint64_t{0xFFFC} << 48;
inline constexpr uint64_t addressMask = (uint64_t{1} << 48) - 1;

inline Any box(double number) { return std::bit_cast<Any>(number); }
inline Any box(const String *text) {
  return Any{stringTag | reinterpret_cast<uint64_t>(text)};
}
inline bool isString(Any value) {
  return (static_cast<uint64_t>(value) & ~addressMask) == stringTag;
}
inline double asNumber(Any value) { return std::bit_cast<double>(value); }
inline const String *asString(Any value) {
  return std::bit_cast<const String *>(static_cast<uint64_t>(value) &
                                       addressMask);
}

// These mirror the dialect's enumerations; the lowering asserts it.
enum class Side : int32_t { Buy, Sell };
enum class Guard : int32_t {
  StopLoss,
  TakeProfit,
  TrailingStop,
  StopLossFromEntry,
  TakeProfitFromEntry
};
enum class Standing : int32_t { Position, EntryPrice, BarsHeld };
enum class Trigger : int32_t { Limit, Stop, LimitOnOpen };
/// The bits that say which of a stock's orders a scan renews.
enum Renewal : int32_t {
  RenewsStopLoss = 1,
  RenewsTakeProfit = 2,
  RenewsAll = 4,
  /// No iteration does anything else before it has replaced them.
  RenewsFirst = 8
};
/// See `bourse.market.note`.
inline constexpr int32_t noteRows = 8;
/// See `bourse.market.steer`.
inline constexpr int32_t maxSteeredStocks = 8;
/// A level that was worked out, such as 1.1 * 100, may miss a price by this
/// share, and still count as touched.
inline constexpr double touchTolerance = 1e-9;
enum class Indicator : int32_t {
  Open,
  High,
  Low,
  Close,
  Volume,
  Wma,
  Ago,
  Sma,
  Ema,
  Rsi,
  Atr,
  Stddev,
  Highest,
  Lowest,
  Listed,
  Total,
  Lwma,
  Since,
  FirstOfDay,
  NewBar
};
enum class Calendar : int32_t {
  Year,
  Month,
  Day,
  Weekday,
  Hour,
  Minute,
  NewDay,
  NewWeek,
  NewMonth,
  NewQuarter,
  NewYear,
  LeftInDay,
  LeftInWeek,
  LeftInMonth,
  LeftInQuarter,
  LeftInYear
};
enum class Span : int32_t { Daily, Weekly, Monthly, Every };

enum class PaidOperation : int32_t { If, Goto, GetChar, ReadMem, WriteMem };
enum class Direction : int32_t { Below, Above };

enum class Exit : int32_t { Before, Walk, Skip, AfterDeclaration };

/// Whether a stock's figure has a value for each tick, not for each of its
/// bars.
inline bool hasClockBars(Indicator kind) {
  return kind == Indicator::Listed || kind == Indicator::NewBar;
}

/// A Marz value: one of these, a small integer with the low bit set, or the
/// address of a box. `Unknown` is no value at all.
enum class Value : uint64_t { Unknown = 0, Void = 2, False = 4, True = 6 };

inline bool isSmall(Value value) { return static_cast<uint64_t>(value) & 1; }
inline int64_t getSmall(Value value) {
  return static_cast<int64_t>(value) >> 1;
}
inline Value makeSmall(int64_t integer) {
  return Value{static_cast<uint64_t>(integer) << 1 | 1};
}
inline bool fitsSmall(int64_t integer) {
  return getSmall(makeSmall(integer)) == integer;
}

/// See `bourse.grid.begin_laps`.
struct Laps {
  /// It stands in for the store's, which orders deferred writes.
  uint64_t clock;
  uint32_t left;
  uint8_t stamp;
};

/// A small integer that was stored, and when.
struct DatedValue {
  uint64_t time;
  Value value;
};

/// See `bourse.grid.pin`. The variable itself is kept current too.
struct Pin {
  Variable *variable;
  Value value;
  /// Not zero once a store has changed it.
  uint64_t difference;
  DatedValue *history;
  uint64_t room;
  /// Those of an array that may be changed in place.
  Value *items;
  uint64_t itemCount;
};

/// A compiled Marz body; see `bourse.grid.add_body`.
using BodyFunction = Value(Machine *, Depth, Scope *, int32_t);

/// A compiled formula, or a stream's kernel. Each argument is a word.
using SeriesFunction = void(Run *, Depth, const uint64_t *arguments);

/// What a kernel's arguments start with; see `bourse.stream.launch`. The
/// operands follow, a series as the address of its values.
struct KernelHeader {
  double *state, *scratch, *output;
  int64_t first, count, lead, stride;
};
inline constexpr size_t kernelHeaderWords =
    sizeof(KernelHeader) / sizeof(uint64_t);

/// What an operand is to a series. The last three are checked.
enum class Role : int32_t {
  Number,
  String,
  List,
  Symbol,
  Series,
  Rate,
  Distance,
  Window
};

struct Operand {
  template <typename T>
  T as() const {
    return std::bit_cast<T>(word);
  }

  Role role;
  /// The state that a kernel needs for each bar of a distance or a window.
  int32_t wordsPerBar;
  uint64_t word;
};

/// The earlier bars that a stream's value depends on.
enum class Lookback : int32_t { Windows, LastEvent, AllBars };

/// Stands in for the rank of a price in a market order.
inline constexpr int32_t marketRank = -1;

/// A compiled function without arguments or results.
using Procedure = void(Run *, Depth);

/// What the compiler tells the runtime about a program. Each string is a list
/// of names, with a zero byte after each.
struct Image {
  Procedure *main;
  const String *files;
  const String *globals;
  const String *parameters;
  /// Not null if the program has orders in it.
  const void *givesOrders;
  /// The headings that it may ask for; an empty one stands for all.
  const String *headings;
  /// Null if it has nothing to run at the last bar.
  Procedure *finally;
  int64_t panels;
  int64_t readsVolume;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_ABI_H
