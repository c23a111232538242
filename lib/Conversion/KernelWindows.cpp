// Windows in constant time a bar, by the method of van Herk. The bars are cut
// into blocks of one window's length, so that a window is the end of one block
// and the start of the next. Nothing is ever subtracted, so no rounding error
// builds up, and a value does not depend on where its stream started.

#include "Kernel.h"

#include "mlir/Dialect/Math/IR/Math.h"

using namespace mlir;
using namespace bourse;

namespace {
/// What is known of a row of bars, in a few words.
using Part = Numbers;
using Combine = function_ref<Part(const Part &earlier, const Part &later)>;
} // namespace

/// The part for the window that ends with `bar`. With `startsShort`, a window
/// has what bars there are; otherwise the state's NaNs are in it.
static Part slide(Kernel &kernel, Number bars, const Part &bar, Combine combine,
                  bool startsShort = false) {
  ImplicitLocOpBuilder &builder = kernel.builder;
  Kernel::Ring ring = kernel.addRing(bars.value, std::ssize(bar));
  auto [phase, nextPhase] = kernel.addPhase(ring.bars);
  auto isZero = [&](Value index) -> Value {
    return arith::CmpIOp::create(builder, arith::CmpIPredicate::eq, index,
                                 kernel.getIndex(0));
  };
  Part before = kernel.addStates(bar.size());
  Part head = kernel.choose(
      isZero(phase), [&] { return bar; }, [&] { return combine(before, bar); });
  kernel.update(before, head);
  // A slot holds its bar until the block ends, and then the block from there.
  kernel.store(ring, phase, bar);
  auto endBlock = [&] {
    kernel.repeat(kernel.getIndex(1), phase, bar, [&](Value back, Part tail) {
      Value slot = arith::SubIOp::create(builder, phase, back);
      tail = combine(kernel.load(ring, slot), tail);
      kernel.store(ring, slot, tail);
      return tail;
    });
    return head;
  };
  auto spanBlocks = [&] { return combine(kernel.load(ring, nextPhase), head); };
  return kernel.choose(isZero(nextPhase), endBlock, [&] {
    if (!startsShort)
      return spanBlocks();
    return kernel.choose(
        arith::CmpIOp::create(builder, arith::CmpIPredicate::ult, kernel.bar,
                              ring.bars),
        [&] { return head; }, spanBlocks);
  });
}

static Sum getSum(const Part &part, size_t at) {
  return {part[at], part[at + 1]};
}

static Part join(ArrayRef<Sum> sums) {
  Part part;
  for (Sum sum : sums)
    part.append({sum.high, sum.low});
  return part;
}

static Part addSums(const Part &a, const Part &b) {
  SmallVector<Sum> sums;
  for (size_t at = 0; at < a.size(); at += 2)
    sums.push_back(getSum(a, at) + getSum(b, at));
  return join(sums);
}

/// A plain sum, one whose weights rise by one with each bar, and the count.
static Part addRamps(const Part &a, const Part &b) {
  Sum lift = Sum::product(a[4], b[0]);
  lift.low = lift.low + a[4] * b[1];
  Part part =
      join({getSum(a, 0) + getSum(b, 0), getSum(a, 2) + getSum(b, 2) + lift});
  part.push_back(a[4] + b[4]);
  return part;
}

/// A count, and for each value its mean and the squared distances from that;
/// for two, also the products of their distances. These merge without the
/// cancellation of plain sums of squares.
static Part addSpreads(const Part &a, const Part &b) {
  Number count = a[0] + b[0], share = b[0] / count;
  Part part = {count};
  for (size_t at = 1; at + 1 < a.size(); at += 2) {
    Number gap = b[at] - a[at];
    part.append({a[at] + gap * share,
                 a[at + 1] + b[at + 1] + gap * gap * a[0] * share});
  }
  if (part.size() < a.size())
    part.push_back(a[5] + b[5] +
                   (b[1] - a[1]) * (b[3] - a[3]) * (a[0] * b[0] / count));
  return part;
}

static Number getRoot(Number number) {
  return number.build<math::SqrtOp>(number.value);
}

std::pair<Number, int32_t> bourse::buildWindow(Kernel &kernel, Window kind,
                                               const Numbers &values,
                                               Number bars) {
  Number x = values.front(), y = values.back();
  Number zero = x.constant(0), one = x.constant(1);
  // The product passes a NaN on.
  auto noSquares = [&](Number value) {
    return zero * value.build<math::AbsFOp>(value.value);
  };
  Part all;
  auto with = [&](Number result) {
    return std::pair(result, static_cast<int32_t>(all.size()));
  };
  switch (kind) {
  case Window::Ago: {
    Kernel::Ring ring = kernel.addRing(bars.value, 1);
    auto [phase, oldest] = kernel.addPhase(
        arith::AddIOp::create(kernel.before, ring.bars, kernel.getIndex(1)));
    kernel.store(ring, phase, x);
    all = kernel.load(ring, oldest);
    return with(all[0]);
  }
  case Window::Sma:
  case Window::Total:
    all = slide(kernel, bars, join(Sum::of(x)), addSums);
    return with(kind == Window::Total ? getSum(all, 0).get()
                                      : getSum(all, 0) / Sum::of(bars));
  case Window::Lwma:
    all = slide(kernel, bars, {x, zero, x, zero, one}, addRamps);
    return with(getSum(all, 2) / Sum::of(bars * (bars + one) / x.constant(2)));
  case Window::Wma:
    all =
        slide(kernel, bars,
              join({Sum::product(x, y), Sum::of(y), Sum::of(x), Sum::of(one)}),
              addSums, /*startsShort=*/true);
    // With no volume at all, the bars weigh the same.
    return with(kernel.choose(
        (zero < all[2]).value,
        [&] { return Numbers{getSum(all, 0) / getSum(all, 2)}; },
        [&] { return Numbers{getSum(all, 4) / getSum(all, 6)}; })[0]);
  case Window::Highest:
  case Window::Lowest:
    all = slide(kernel, bars, {x}, [&](const Part &a, const Part &b) {
      return Part{b[0].isNan().pick(
          b[0], kind == Window::Highest ? a[0].max(b[0]) : a[0].min(b[0]))};
    });
    return with(all[0]);
  case Window::Stddev:
    all = slide(kernel, bars, {one, x, noSquares(x)}, addSpreads);
    return with(getRoot(all[2] / all[0]));
  case Window::Correlation:
    all = slide(kernel, bars, {one, x, noSquares(x), y, noSquares(y), zero},
                addSpreads);
    Number apart = getRoot(all[2]) * getRoot(all[4]);
    return with(
        apart.equals(zero).pick(zero, (all[5] / apart).max(-one).min(one)));
  }
  llvm_unreachable("all kinds are handled");
}
