#include "Kernel.h"

#include "bourse/Base/Assert.h"
#include "bourse/Base/CompensatedSum.h"

#include "mlir/Dialect/MemRef/IR/MemRef.h"
#include "mlir/Dialect/SCF/IR/SCF.h"
#include "mlir/Dialect/Vector/IR/VectorOps.h"

using namespace mlir;
using namespace bourse;

namespace {
/// The first arguments of a kernel.
enum Header : uint8_t { State, Output, First, Count };
} // namespace

static Number getUpperHalf(Number number) {
  Builder &types = *number.builder;
  Number mask = number.build<arith::ConstantOp>(
      types.getI64IntegerAttr(static_cast<int64_t>(base::upperHalfMask)));
  Number bits =
      number.build<arith::BitcastOp>(types.getI64Type(), number.value);
  return number.build<arith::BitcastOp>(types.getF64Type(),
                                        (bits & mask).value);
}

Sum Sum::product(Number a, Number b) {
  Number upperA = getUpperHalf(a), upperB = getUpperHalf(b);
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
  Number guess = high * reciprocal, rough = getUpperHalf(guess);
  Number upper = getUpperHalf(divisor.high);
  Number rest = (high - rough * upper) +
                (low - rough * ((divisor.high - upper) + divisor.low));
  Number result = rough + rest / whole;
  return result.isNan().pick(guess, result);
}

Kernel::Kernel(func::FuncOp function, int64_t lanes)
    : builder(function.getLoc(), function.getContext()), before(builder),
      function(function), lanes(lanes) {
  before.setInsertionPointToStart(function.addEntryBlock());
  ringEnd = fixedWords = arith::ConstantIndexOp::create(before, 0);
  Block *body =
      builder.createBlock(&loop, {}, builder.getIndexType(), builder.getLoc());
  bar = arith::AddIOp::create(builder, function.getArgument(First),
                              body->getArgument(0));
}

Value Kernel::getIndex(int64_t number) {
  return arith::ConstantIndexOp::create(before, number);
}

Value Kernel::read(Value argument) {
  Value offset = loop.getArgument(0);
  auto wide = VectorType::get({lanes}, builder.getF64Type());
  if (argument.getType().isF64())
    return lanes == 1 ? argument
                      : vector::BroadcastOp::create(before, wide, argument);
  if (lanes == 1)
    return memref::LoadOp::create(builder, argument, offset);
  return vector::LoadOp::create(builder, wide, argument, offset);
}

Value Kernel::carry(Value initial) {
  initials.push_back(initial);
  return loop.addArgument(initial.getType(), builder.getLoc());
}

Number Kernel::addState() {
  return wrap(states.emplace_back(carry(memref::LoadOp::create(
      before, function.getArgument(State), getIndex(std::ssize(states))))));
}

Numbers Kernel::addStates(size_t count) {
  return llvm::map_to_vector<8>(llvm::seq(count),
                                [&](size_t) { return addState(); });
}

void Kernel::update(ArrayRef<Number> states, ArrayRef<Number> next) {
  for (auto [state, value] : llvm::zip_equal(states, next))
    nextValues[state.value] = value.value;
}

Kernel::Ring Kernel::addRing(Value bars, int64_t width) {
  Value count = arith::IndexCastOp::create(
      before, before.getIndexType(),
      arith::FPToSIOp::create(before, before.getI64Type(), bars));
  Ring ring{ringEnd, count, width};
  Value slots = arith::AddIOp::create(before, count, getIndex(1));
  ringEnd = arith::AddIOp::create(
      before, ringEnd, arith::MulIOp::create(before, slots, getIndex(width)));
  return ring;
}

std::pair<Value, Value> Kernel::addPhase(Value period) {
  Value phase = carry(
      arith::RemUIOp::create(before, function.getArgument(First), period));
  Value later = arith::AddIOp::create(builder, phase, getIndex(1));
  Value wraps =
      arith::CmpIOp::create(builder, arith::CmpIPredicate::eq, later, period);
  return {phase, nextValues[phase] = arith::SelectOp::create(
                     builder, wraps, getIndex(0), later)};
}

/// The index in the state of each word of a slot.
static SmallVector<Value> locate(Kernel &kernel, const Kernel::Ring &ring,
                                 Value slot) {
  Value first = arith::AddIOp::create(
      kernel.builder, ring.start,
      arith::MulIOp::create(kernel.builder, slot, kernel.getIndex(ring.width)));
  return llvm::map_to_vector(llvm::seq(ring.width), [&](int64_t word) -> Value {
    return arith::AddIOp::create(kernel.builder, first, kernel.getIndex(word));
  });
}

Numbers Kernel::load(const Ring &ring, Value slot) {
  return llvm::map_to_vector<8>(locate(*this, ring, slot), [&](Value index) {
    return wrap(
        memref::LoadOp::create(builder, function.getArgument(State), index));
  });
}

void Kernel::store(const Ring &ring, Value slot, ArrayRef<Number> words) {
  for (auto [index, word] : llvm::zip_equal(locate(*this, ring, slot), words))
    memref::StoreOp::create(builder, word.value, function.getArgument(State),
                            index);
}

static SmallVector<Value> unwrap(const Numbers &numbers) {
  return llvm::map_to_vector(numbers, [](Number each) { return each.value; });
}

Numbers Kernel::wrapAll(ValueRange values) {
  return llvm::map_to_vector<8>(values, [&](Value each) { return wrap(each); });
}

// Upstream's builders hand their callbacks the builder that they were given.
Numbers Kernel::choose(Value flag, Arm ifTrue, Arm ifFalse) {
  auto yielding = [&](Arm arm) {
    return [this, arm](OpBuilder &, Location) {
      scf::YieldOp::create(builder, unwrap(arm()));
    };
  };
  return wrapAll(
      scf::IfOp::create(builder, flag, yielding(ifTrue), yielding(ifFalse))
          .getResults());
}

void Kernel::repeat(Value from, Value to, const Numbers &initial,
                    function_ref<Numbers(Value, Numbers)> body) {
  scf::ForOp::create(
      builder, from, to, getIndex(1), unwrap(initial),
      [&](OpBuilder &, Location, Value index, ValueRange carried) {
        scf::YieldOp::create(builder, unwrap(body(index, wrapAll(carried))));
      });
}

int32_t Kernel::finish(Value result) {
  BOURSE_ASSERT(nextValues.size() == initials.size(),
                "all that a loop carries is given a next value");
  Value output = function.getArgument(Output), offset = loop.getArgument(0);
  if (lanes == 1)
    memref::StoreOp::create(builder, result, output, offset);
  else
    vector::StoreOp::create(builder, result, output, offset);
  scf::YieldOp::create(
      builder,
      llvm::map_to_vector(loop.getArguments().drop_front(),
                          [&](Value each) { return nextValues[each]; }));
  Value zero = getIndex(0), step = getIndex(lanes);
  auto op = scf::ForOp::create(before, zero, function.getArgument(Count), step,
                               initials);
  op.getRegion().takeBody(loop);
  for (auto [word, state] : llvm::enumerate(states))
    memref::StoreOp::create(
        before, op.getTiedLoopResult(cast<BlockArgument>(state)),
        function.getArgument(State), getIndex(static_cast<int64_t>(word)));
  func::ReturnOp::create(before);
  fixedWords.setValueAttr(before.getIndexAttr(std::ssize(states)));
  return static_cast<int32_t>(states.size());
}
