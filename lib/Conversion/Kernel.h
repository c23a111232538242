// Loops over a block of bars, and arithmetic to fill them with.
#ifndef BOURSE_CONVERSION_KERNEL_H
#define BOURSE_CONVERSION_KERNEL_H

#include "bourse/Dialect/Bourse.h"

#include "mlir/Dialect/Arith/IR/Arith.h"

namespace bourse {

/// Lets formulas be written as formulas. Each operator builds one operation, on
/// numbers, vectors of them, or indices.
struct Number {
  Number operator+(Number other) const {
    return apply<mlir::arith::AddFOp, mlir::arith::AddIOp>(other);
  }
  Number operator-(Number other) const {
    return apply<mlir::arith::SubFOp, mlir::arith::SubIOp>(other);
  }
  Number operator*(Number other) const {
    return apply<mlir::arith::MulFOp, mlir::arith::MulIOp>(other);
  }
  Number operator/(Number other) const {
    return build<mlir::arith::DivFOp>(value, other.value);
  }
  Number operator+(double other) const { return *this + constant(other); }
  Number operator*(double other) const { return *this * constant(other); }
  Number operator-() const { return build<mlir::arith::NegFOp>(value); }
  /// A comparison is a flag, and false for a NaN.
  Number operator<(Number other) const {
    return compare(mlir::arith::CmpFPredicate::OLT,
                   mlir::arith::CmpIPredicate::slt, other);
  }
  Number operator<=(Number other) const {
    return compare(mlir::arith::CmpFPredicate::OLE,
                   mlir::arith::CmpIPredicate::sle, other);
  }
  Number equals(Number other) const {
    return compare(mlir::arith::CmpFPredicate::OEQ,
                   mlir::arith::CmpIPredicate::eq, other);
  }
  Number isNan() const {
    return build<mlir::arith::CmpFOp>(mlir::arith::CmpFPredicate::UNO, value,
                                      value);
  }
  /// Whether it is neither 0 nor NaN.
  Number isTrue() const {
    return compare(mlir::arith::CmpFPredicate::ONE,
                   mlir::arith::CmpIPredicate::ne, constant(0));
  }
  Number operator&(Number other) const {
    return build<mlir::arith::AndIOp>(value, other.value);
  }
  Number operator|(Number other) const {
    return build<mlir::arith::OrIOp>(value, other.value);
  }
  /// Of a flag.
  Number pick(Number ifTrue, Number ifFalse) const {
    return build<mlir::arith::SelectOp>(value, ifTrue.value, ifFalse.value);
  }
  /// If either is NaN, these give this one.
  Number min(Number other) const { return (other < *this).pick(other, *this); }
  Number max(Number other) const { return (*this < other).pick(other, *this); }
  Number abs() const;
  Number sqrt() const;
  /// Its first 26 bits.
  Number getUpperHalf() const;
  /// Adds to the bits of a number, as to an integer.
  Number addToBits(int64_t amount) const;
  /// Rounds to a multiple of 2^`bits` in the last place. A product with a
  /// reciprocal that is a few units off a short number then becomes that
  /// number.
  Number snap(int bits) const;
  /// Clears the bits of a number that `mask` lacks.
  Number keepBits(uint64_t mask) const;

  /// Of this one's type.
  Number constant(double number) const;
  /// This one's type, with another element.
  mlir::Type getTypeWith(mlir::Type element) const;
  template <typename Op, typename... Arguments>
  Number build(Arguments... arguments) const {
    return {builder, Op::create(*builder, arguments...)};
  }

  mlir::ImplicitLocOpBuilder *builder;
  mlir::Value value;

private:
  bool isFloat() const;
  template <typename OfFloats, typename OfIntegers>
  Number apply(Number other) const {
    return isFloat() ? build<OfFloats>(value, other.value)
                     : build<OfIntegers>(value, other.value);
  }
  Number compare(mlir::arith::CmpFPredicate ofFloats,
                 mlir::arith::CmpIPredicate ofIntegers, Number other) const {
    return isFloat()
               ? build<mlir::arith::CmpFOp>(ofFloats, value, other.value)
               : build<mlir::arith::CmpIOp>(ofIntegers, value, other.value);
  }
};
using Numbers = llvm::SmallVector<Number, 8>;

/// The same as `base::CompensatedSum`, in IR.
struct Sum {
  /// Only the negative zero adds nothing to every number, and so folds away.
  static Sum of(Number number) { return {number, number.constant(-0.0)}; }
  static Sum product(Number a, Number b);

  Sum operator+(Sum other) const;
  Number get() const;
  Number operator/(Sum divisor) const;
  /// The same for a finite sum, and a whole number below 2^26.
  Number divideByCount(Number count) const;

  Number high, low;
};

/// A number for each bar, with the block's first at `origin`.
struct Row {
  Row operator+(Number bars) const { return {memory, origin + bars}; }
  Row operator-(Number bars) const { return {memory, origin - bars}; }

  mlir::Value memory;
  Number origin;
};

/// Builds a function that works on rows.
class Kernel {
public:
  /// What its numbers are. Across stocks, a row has eight for each bar.
  enum Layout : uint8_t { OneBar, EightBars, EightStocks };

  Kernel(mlir::func::FuncOp function, Layout layout);

  Number wrap(mlir::Value value) { return {&builder, value}; }
  Number getIndex(int64_t number);
  /// The same number, or an index as a number, in each lane. Lanes stay as they
  /// are.
  Number spread(Number scalar);
  Number toFloat(Number index);
  Number toIndex(Number number);
  /// The numbers of the bars from `first` on.
  Number countFrom(Number first);

  Number load(Row row, Number at);
  void store(Row row, Number at, Number numbers);
  void prefetch(llvm::ArrayRef<Row> rows, Number at);
  /// These give what one bar has.
  Number loadOne(Row row, Number at);
  Number spreadOverStocks(Number scalar) {
    return layout == EightStocks ? spread(scalar) : scalar;
  }
  /// Whether a flag holds in all its lanes.
  Number holdsInAll(Number flags);
  Number holdsInAny(Number flags);
  /// It writes nothing past the end.
  void copy(Row from, Row to, Number count);

  using Arm = llvm::function_ref<Numbers()>;
  /// If the flag differs by lane, both arms may run, so they must be pure.
  Numbers choose(Number flag, Arm ifTrue, Arm ifFalse);
  void doIf(Number flag, llvm::function_ref<void()> ifTrue,
            llvm::function_ref<void()> ifFalse = {});
  /// Folds the indices from `from` up to `to`.
  Numbers fold(Number from, Number to, int64_t step, const Numbers &initial,
               llvm::function_ref<Numbers(Number, Numbers)> body);
  /// Visits the first of each `step` bars up to `count`.
  void forLanes(Number count, llvm::function_ref<void(Number)> body);

  mlir::ImplicitLocOpBuilder builder;
  const Layout layout;
  /// The numbers in a vector, and the bars that they are of.
  const int64_t lanes, step;

private:
  Numbers wrapAll(mlir::ValueRange values);
  mlir::Value locate(Row row, Number at);
};

/// A loop over a block, one bar at a time, that carries words of the state. The
/// kernel builds inside it until `finish`.
class SerialLoop {
public:
  /// It takes its words from `usedWords` on, and counts them there.
  SerialLoop(Kernel &kernel, mlir::Value state, int32_t &usedWords);

  Number getBar() { return kernel.wrap(loop.getArgument(0)); }
  /// A variable that lasts from bar to bar, and is NaN at first. Each must be
  /// given its next value once.
  Number addState();
  Numbers addStates(size_t count);
  void update(llvm::ArrayRef<Number> states, llvm::ArrayRef<Number> next);
  /// What `value` was at the bar before.
  Number delay(Number value);
  void finish(Number count);

  Kernel &kernel;

private:
  mlir::Value state;
  int32_t &usedWords;
  const int32_t firstWord;
  mlir::OpBuilder::InsertPoint outside;
  mlir::Region loop;
  llvm::DenseMap<mlir::Value, mlir::Value> nextValues;
};

/// Gives the value at the current bar.
Number buildRecurrence(SerialLoop &loop, Recurrence kind, const Numbers &values,
                       const Numbers &settings);

/// Where a window's function finds its bars, and leaves its results.
struct WindowTask {
  /// Each has as many bars before its origin as the window is long. They are in
  /// the same memory as the work.
  llvm::SmallVector<Row, 2> values;
  Row out;
  /// The first of `countWorkRows` rows to work in, which start at their
  /// origins.
  Row work;
  Number stride;
  /// The block's length and the window's, as indices.
  Number count, bars;
  /// The number of the block's first bar, for each stock.
  Number first;
  /// Across stocks, what the next eight will read. Its longest loop asks for
  /// them early.
  llvm::SmallVector<Row, 2> ahead{};
};

int32_t countWorkRows(Window kind);
void buildWindow(Kernel &kernel, Window kind, const WindowTask &task);
/// For an `sma` or a `total` in vectors. Gives whether it has done the block.
Number tryRunningSums(Kernel &kernel, Window kind, const WindowTask &task);
using PickExtreme = llvm::function_ref<Number(Number earlier, Number later)>;
/// A `highest` or a `lowest`.
void buildExtremeInHalves(Kernel &kernel, Window kind, const WindowTask &task,
                          PickExtreme pick);
/// An `lwma`.
void buildRamp(Kernel &kernel, const WindowTask &task);
/// A `stddev` or a `correlation`.
void buildSpread(Kernel &kernel, Window kind, const WindowTask &task);

/// Where a fold finds the first values of its region's arguments.
struct FoldTask {
  /// The fold's bars and the block's length, as indices.
  Number bars, count;
  /// All rows are in the scratch, where they may be overrun by 32 bars.
  Row out;
  llvm::DenseMap<mlir::Value, Row> rows{};
  llvm::DenseMap<mlir::Value, mlir::Value> uniforms{};
};

void buildFold(Kernel &kernel, StreamFoldOp fold, const FoldTask &task);

} // namespace bourse

#endif // BOURSE_CONVERSION_KERNEL_H
