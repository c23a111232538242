#include "Kernel.h"

#include "bourse/Base/Assert.h"
#include "bourse/Base/CompensatedSum.h"

#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/Dialect/MemRef/IR/MemRef.h"
#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/Dialect/Vector/IR/VectorOps.h"
#include "mlir/IR/TypeUtilities.h"

using namespace mlir;
using namespace bourse;

bool Number::isFloat() const { return getElementTypeOrSelf(value).isF64(); }

Type Number::getTypeWith(Type element) const {
  auto vector = dyn_cast<VectorType>(value.getType());
  return vector ? vector.clone(element) : element;
}

static Number createSplat(Number like, TypedAttr scalar) {
  if (auto vector = dyn_cast<VectorType>(like.getTypeWith(scalar.getType())))
    scalar = DenseElementsAttr::get(vector, Attribute(scalar));
  return like.build<arith::ConstantOp>(scalar);
}

Number Number::constant(double number) const {
  if (isFloat())
    return createSplat(*this, builder->getF64FloatAttr(number));
  return createSplat(*this,
                     builder->getIntegerAttr(getElementTypeOrSelf(value),
                                             static_cast<int64_t>(number)));
}

Number Number::abs() const { return build<math::AbsFOp>(value); }

Number Number::sqrt() const { return build<math::SqrtOp>(value); }

Number Number::keepBits(uint64_t mask) const {
  Number bits =
      build<arith::BitcastOp>(getTypeWith(builder->getI64Type()), value);
  Number kept = bits & createSplat(*this, builder->getI64IntegerAttr(
                                              static_cast<int64_t>(mask)));
  return build<arith::BitcastOp>(value.getType(), kept.value);
}

Number Number::addToBits(int64_t amount) const {
  Number bits =
      build<arith::BitcastOp>(getTypeWith(builder->getI64Type()), value);
  return build<arith::BitcastOp>(value.getType(),
                                 (bits + static_cast<double>(amount)).value);
}

Number Number::snap(int bits) const {
  return addToBits(int64_t{1} << (bits - 1)).keepBits(~uint64_t{0} << bits);
}

Number Number::getUpperHalf() const { return keepBits(base::upperHalfMask); }

Sum Sum::product(Number a, Number b) {
  Number upperA = a.getUpperHalf(), upperB = b.getUpperHalf();
  return {upperA * upperB, upperA * (b - upperB) + (a - upperA) * b};
}

Sum Sum::operator+(Sum other) const {
  Number sum = high + other.high, taken = sum - high;
  Number error = (high - (sum - taken)) + (other.high - taken);
  return {sum, low + (other.low + error)};
}

Number Sum::get() const { return low.isNan().pick(high, high + low); }

/// The first guess takes a reciprocal, which leaves the loop if it can. The
/// rest takes a true division, so that a quotient halfway between two numbers
/// is exact.
Number Sum::operator/(Sum divisor) const {
  Number whole = divisor.get(), reciprocal = high.constant(1) / whole;
  Number guess = high * reciprocal, rough = guess.getUpperHalf();
  Number upper = divisor.high.getUpperHalf();
  Number rest = (high - rough * upper) +
                (low - rough * ((divisor.high - upper) + divisor.low));
  Number result = rough + rest / whole;
  return result.isNan().pick(guess, result);
}

Number Sum::divideByCount(Number count) const {
  Number rough = (high * (high.constant(1) / count)).getUpperHalf();
  return rough + ((high - rough * count) + low) / count;
}

Kernel::Kernel(func::FuncOp function, Layout layout)
    : builder(function.getLoc(), function.getContext()), layout(layout),
      lanes(layout == OneBar ? 1 : MarketScanOp::lanes),
      step(layout == EightBars ? lanes : 1) {
  builder.setInsertionPointToStart(function.addEntryBlock());
  builder.setInsertionPoint(func::ReturnOp::create(builder));
}

Number Kernel::getIndex(int64_t number) {
  return wrap(arith::ConstantIndexOp::create(builder, number));
}

Number Kernel::toFloat(Number index) {
  return wrap(arith::SIToFPOp::create(
      builder, builder.getF64Type(),
      arith::IndexCastOp::create(builder, builder.getI64Type(), index.value)));
}

Number Kernel::toIndex(Number number) {
  return wrap(arith::IndexCastOp::create(
      builder, builder.getIndexType(),
      arith::FPToSIOp::create(builder, builder.getI64Type(), number.value)));
}

Number Kernel::spread(Number scalar) {
  if (scalar.value.getType().isIndex())
    scalar = toFloat(scalar);
  return lanes == 1 || isa<VectorType>(scalar.value.getType())
             ? scalar
             : scalar.build<vector::BroadcastOp>(
                   VectorType::get({lanes}, scalar.value.getType()),
                   scalar.value);
}

Number Kernel::countFrom(Number first) {
  Number start = spread(first);
  if (step == 1)
    return start;
  auto steps = llvm::to_vector_of<double>(llvm::seq(lanes));
  return start + start.build<arith::ConstantOp>(DenseElementsAttr::get(
                     cast<VectorType>(start.value.getType()), ArrayRef(steps)));
}

static Number reduce(vector::CombiningKind kind, Number flags) {
  return isa<VectorType>(flags.value.getType())
             ? flags.build<vector::ReductionOp>(kind, flags.value)
             : flags;
}

Number Kernel::holdsInAll(Number flags) {
  return reduce(vector::CombiningKind::AND, flags);
}

Number Kernel::holdsInAny(Number flags) {
  return reduce(vector::CombiningKind::OR, flags);
}

Value Kernel::locate(Row row, Number at) {
  Number bar = row.origin + at;
  return (layout == EightStocks ? bar * getIndex(lanes) : bar).value;
}

Number Kernel::loadOne(Row row, Number at) {
  return layout == EightStocks ? load(row, at)
                               : wrap(memref::LoadOp::create(
                                     builder, row.memory, locate(row, at)));
}

Number Kernel::load(Row row, Number at) {
  if (lanes == 1)
    return loadOne(row, at);
  return wrap(vector::LoadOp::create(
      builder, VectorType::get({lanes}, builder.getF64Type()), row.memory,
      locate(row, at)));
}

void Kernel::store(Row row, Number at, Number numbers) {
  Value index = locate(row, at);
  if (isa<VectorType>(numbers.value.getType()))
    vector::StoreOp::create(builder, numbers.value, row.memory, index);
  else
    memref::StoreOp::create(builder, numbers.value, row.memory, index);
}

void Kernel::prefetch(ArrayRef<Row> rows, Number at) {
  for (Row row : rows)
    memref::PrefetchOp::create(builder, row.memory, locate(row, at),
                               /*isWrite=*/false,
                               /*localityHint=*/2, /*isDataCache=*/true);
}

void Kernel::copy(Row from, Row to, Number count) {
  auto move = [&](Number at) { store(to, at, load(from, at)); };
  if (step == 1)
    return forLanes(count, move);
  Number last = count - getIndex(lanes);
  doIf(
      last < getIndex(0),
      [&] {
        fold(getIndex(0), count, 1, {}, [&](Number at, const Numbers &) {
          return store(to, at, loadOne(from, at)), Numbers();
        });
      },
      [&] {
        forLanes(last, move);
        move(last);
      });
}

static SmallVector<Value> unwrap(const Numbers &numbers) {
  return llvm::map_to_vector(numbers, [](Number each) { return each.value; });
}

Numbers Kernel::wrapAll(ValueRange values) {
  return llvm::map_to_vector<8>(values, [&](Value each) { return wrap(each); });
}

// Upstream's builders hand their callbacks the builder that they were given.
Numbers Kernel::choose(Number flag, Arm ifTrue, Arm ifFalse) {
  if (isa<VectorType>(flag.value.getType()))
    return choose(holdsInAll(flag), ifTrue, [&] {
      Numbers picked = ifTrue();
      for (auto [each, other] : llvm::zip_equal(picked, ifFalse()))
        each = flag.pick(each, other);
      return picked;
    });
  auto yielding = [&](Arm arm) {
    return [this, arm](OpBuilder &, Location) {
      scf::YieldOp::create(builder, unwrap(arm()));
    };
  };
  return wrapAll(scf::IfOp::create(builder, flag.value, yielding(ifTrue),
                                   yielding(ifFalse))
                     .getResults());
}

void Kernel::doIf(Number flag, function_ref<void()> ifTrue,
                  function_ref<void()> ifFalse) {
  choose(
      flag, [&] { return ifTrue(), Numbers(); },
      [&] { return ifFalse ? ifFalse() : void(), Numbers(); });
}

Numbers Kernel::fold(Number from, Number to, int64_t step,
                     const Numbers &initial,
                     function_ref<Numbers(Number, Numbers)> body) {
  return wrapAll(
      scf::ForOp::create(
          builder, from.value, to.value, getIndex(step).value, unwrap(initial),
          [&](OpBuilder &, Location, Value index, ValueRange carried) {
            scf::YieldOp::create(builder,
                                 unwrap(body(wrap(index), wrapAll(carried))));
          })
          .getResults());
}

void Kernel::forLanes(Number count, function_ref<void(Number)> body) {
  fold(getIndex(0), count, step, {},
       [&](Number at, const Numbers &) { return body(at), Numbers(); });
}

SerialLoop::SerialLoop(Kernel &kernel, Value state, int32_t &usedWords)
    : kernel(kernel), state(state), usedWords(usedWords), firstWord(usedWords),
      outside(kernel.builder.saveInsertionPoint()) {
  kernel.builder.createBlock(&loop, {}, kernel.builder.getIndexType(),
                             kernel.builder.getLoc());
}

Number SerialLoop::addState() {
  ++usedWords;
  Type type = kernel.builder.getF64Type();
  if (kernel.layout == Kernel::EightStocks)
    type = MarketScanOp::getLaneType(type);
  return kernel.wrap(loop.addArgument(type, kernel.builder.getLoc()));
}

Numbers SerialLoop::addStates(size_t count) {
  return llvm::map_to_vector<8>(llvm::seq(count),
                                [&](size_t) { return addState(); });
}

void SerialLoop::update(ArrayRef<Number> states, ArrayRef<Number> next) {
  for (auto [each, value] : llvm::zip_equal(states, next))
    nextValues[each.value] = value.value;
}

Number SerialLoop::delay(Number value) {
  Number before = addState();
  update(before, value);
  return before;
}

void SerialLoop::finish(Number count) {
  BOURSE_ASSERT(nextValues.size() + 1 == loop.getNumArguments(),
                "all that a loop carries is given a next value");
  ImplicitLocOpBuilder &builder = kernel.builder;
  scf::YieldOp::create(
      builder,
      llvm::map_to_vector(loop.getArguments().drop_front(),
                          [&](Value each) { return nextValues[each]; }));
  builder.restoreInsertionPoint(outside);
  Row words{state, kernel.getIndex(firstWord)};
  auto initials =
      llvm::map_to_vector(llvm::seq(usedWords - firstWord), [&](int32_t word) {
        return kernel.loadOne(words, kernel.getIndex(word)).value;
      });
  Value zero = kernel.getIndex(0).value;
  auto op = scf::ForOp::create(builder, zero, count.value,
                               kernel.getIndex(1).value, initials);
  op.getRegion().takeBody(loop);
  for (OpResult result : op.getResults())
    kernel.store(words, kernel.getIndex(result.getResultNumber()),
                 kernel.wrap(result));
}
