// The loop of a stream, and arithmetic to fill it with.
#ifndef BOURSE_CONVERSION_KERNEL_H
#define BOURSE_CONVERSION_KERNEL_H

#include "bourse/Dialect/Bourse.h"

#include "mlir/Dialect/Arith/IR/Arith.h"

namespace bourse {

/// Lets formulas be written as formulas. Each operator builds one operation.
struct Number {
  Number operator+(Number other) const {
    return build<mlir::arith::AddFOp>(value, other.value);
  }
  Number operator-(Number other) const {
    return build<mlir::arith::SubFOp>(value, other.value);
  }
  Number operator*(Number other) const {
    return build<mlir::arith::MulFOp>(value, other.value);
  }
  Number operator/(Number other) const {
    return build<mlir::arith::DivFOp>(value, other.value);
  }
  Number operator-() const { return build<mlir::arith::NegFOp>(value); }
  /// A comparison is a flag, and false for a NaN.
  Number operator<(Number other) const {
    return compare(mlir::arith::CmpFPredicate::OLT, other);
  }
  Number operator<=(Number other) const {
    return compare(mlir::arith::CmpFPredicate::OLE, other);
  }
  Number equals(Number other) const {
    return compare(mlir::arith::CmpFPredicate::OEQ, other);
  }
  Number isNan() const {
    return compare(mlir::arith::CmpFPredicate::UNO, *this);
  }
  Number operator&(Number flag) const {
    return build<mlir::arith::AndIOp>(value, flag.value);
  }
  /// Of a flag.
  Number pick(Number ifTrue, Number ifFalse) const {
    return build<mlir::arith::SelectOp>(value, ifTrue.value, ifFalse.value);
  }
  /// If either is NaN, these give this one.
  Number min(Number other) const { return (other < *this).pick(other, *this); }
  Number max(Number other) const { return (*this < other).pick(other, *this); }

  Number constant(double number) const {
    return build<mlir::arith::ConstantOp>(builder->getF64FloatAttr(number));
  }
  Number compare(mlir::arith::CmpFPredicate predicate, Number other) const {
    return build<mlir::arith::CmpFOp>(predicate, value, other.value);
  }
  template <typename Op, typename... Arguments>
  Number build(Arguments... arguments) const {
    return {builder, Op::create(*builder, arguments...)};
  }

  mlir::ImplicitLocOpBuilder *builder;
  mlir::Value value;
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

  Number high, low;
};

/// Builds a kernel's loop; see `bourse.stream.launch`.
class Kernel {
public:
  /// The slots of a window, one for each of its bars and one more.
  struct Ring {
    mlir::Value start, bars;
    int64_t width;
  };

  Kernel(mlir::func::FuncOp function, int64_t lanes);

  Number wrap(mlir::Value value) { return {&builder, value}; }
  mlir::Value getIndex(int64_t number);
  /// What the loop sees of an argument that stands for a series or a number.
  mlir::Value read(mlir::Value argument);

  /// A variable that lasts from bar to bar, and is NaN at first. Each must be
  /// given its next value once.
  Number addState();
  Numbers addStates(size_t count);
  void update(llvm::ArrayRef<Number> states, llvm::ArrayRef<Number> next);

  Ring addRing(mlir::Value bars, int64_t width);
  /// The bar's number modulo `period`, and the same for the next bar.
  std::pair<mlir::Value, mlir::Value> addPhase(mlir::Value period);
  Numbers load(const Ring &ring, mlir::Value slot);
  void store(const Ring &ring, mlir::Value slot, llvm::ArrayRef<Number> words);

  using Arm = llvm::function_ref<Numbers()>;
  Numbers choose(mlir::Value flag, Arm ifTrue, Arm ifFalse);
  /// Folds the indices from `from` up to `to`.
  void repeat(mlir::Value from, mlir::Value to, const Numbers &initial,
              llvm::function_ref<Numbers(mlir::Value, Numbers)> body);

  /// Gives the number of fixed words in the state.
  int32_t finish(mlir::Value result);

  /// In the loop, and before it.
  mlir::ImplicitLocOpBuilder builder, before;
  mlir::Value bar;

private:
  mlir::Value carry(mlir::Value initial);
  Numbers wrapAll(mlir::ValueRange values);

  mlir::func::FuncOp function;
  const int64_t lanes;
  mlir::Region loop;
  mlir::arith::ConstantIndexOp fixedWords;
  mlir::Value ringEnd;
  llvm::SmallVector<mlir::Value> initials, states;
  llvm::DenseMap<mlir::Value, mlir::Value> nextValues;
};

/// Each gives the value at the current bar. A window also tells how many words
/// its ring has for each bar.
std::pair<Number, int32_t> buildWindow(Kernel &kernel, Window kind,
                                       const Numbers &values, Number bars);
Number buildRecurrence(Kernel &kernel, Recurrence kind, const Numbers &values,
                       const Numbers &settings);

} // namespace bourse

#endif // BOURSE_CONVERSION_KERNEL_H
