// Sums in constant time a bar. Each number is cut in two, such that no sum of
// either half can round, and then a running sum is exact. Where that can be
// done, doubling is exact too, so it does not matter which way a block takes.

#include "Kernel.h"

#include "mlir/Dialect/Vector/IR/VectorOps.h"

using namespace mlir;
using namespace bourse;
using vector::CombiningKind;

namespace {
class RunningSums {
public:
  RunningSums(Kernel &kernel, Window kind, const WindowTask &task)
      : kernel(kernel), kind(kind), task(task), x(task.values[0]),
        one(kernel.getIndex(1)), bars(kernel.spread(task.bars)),
        zero(bars.constant(0)),
        isFirst(
            kernel.holdsInAll(kernel.loadOne(x, kernel.getIndex(-1)).isNan()) &
            (task.bars <= task.count)),
        start(isFirst.pick(task.bars, kernel.getIndex(0))) {}

  /// Each gives whether it has done the block.
  Number tryPositive();
  Number tryOnGrid();

private:
  using Unary = function_ref<Number(Number)>;

  /// Gives the sum of all sizes, which no window's exceeds, and the least.
  std::pair<Number, Number> measure(Unary getSize, Unary getFloor);
  void run(Unary getUpper, function_ref<Number(Sum)> getMean);
  Number reduce(CombiningKind how, Number lanes);
  Number shuffle(Number lanes, function_ref<int64_t(int64_t)> getSource);

  Kernel &kernel;
  const Window kind;
  const WindowTask &task;
  const Row x;
  const Number one, bars, zero;
  /// A stream's first windows are NaN, and so are left out.
  const Number isFirst, start;
};
} // namespace

/// Lanes that are stocks have nothing to do with each other.
Number RunningSums::reduce(CombiningKind how, Number lanes) {
  return kernel.step == 1 ? lanes
                          : kernel.spread(lanes.build<vector::ReductionOp>(
                                how, lanes.value));
}

/// A source past the lanes adds nothing.
Number RunningSums::shuffle(Number lanes,
                            function_ref<int64_t(int64_t)> getSource) {
  return lanes.build<vector::ShuffleOp>(
      lanes.value, zero.constant(-0.0).value,
      llvm::map_to_vector(llvm::seq(kernel.lanes), getSource));
}

std::pair<Number, Number> RunningSums::measure(Unary getSize, Unary getFloor) {
  // The last vector reaches past the block.
  kernel.store(x, task.count,
               kernel.spread(kernel.loadOne(x, task.count - one)));
  Numbers range = kernel.fold(
      start - task.bars, task.count, kernel.step, {zero, zero + 0x1p900},
      [&](Number at, const Numbers &sofar) {
        Number size = getSize(kernel.load(x, at));
        return Numbers{sofar[0] + size, sofar[1].min(getFloor(size))};
      });
  return {reduce(CombiningKind::ADD, range[0]),
          reduce(CombiningKind::MINNUMF, range[1])};
}

void RunningSums::run(Unary getUpper, function_ref<Number(Sum)> getMean) {
  auto cut = [&](Number number) {
    Number upper = getUpper(number);
    return Numbers{upper, number - upper};
  };
  Numbers sums = kernel.fold(
      start - task.bars, start, kernel.step, {zero, zero},
      [&](Number at, const Numbers &sofar) {
        Number number = kernel.load(x, at);
        if (kernel.step > 1)
          number = (kernel.countFrom(at - start) < zero).pick(number, zero);
        Numbers halves = cut(number);
        return Numbers{sofar[0] + halves[0], sofar[1] + halves[1]};
      });
  for (Number &sum : sums)
    sum = reduce(CombiningKind::ADD, sum);
  auto finish = [&](Number at, const Numbers &halves) {
    kernel.store(task.out, at,
                 kind == Window::Total ? halves[0] + halves[1]
                                       : getMean({halves[0], halves[1]}));
  };
  kernel.doIf(isFirst, [&] {
    kernel.forLanes(start, [&](Number at) {
      kernel.store(task.out, at, zero.constant(NAN));
    });
    finish(start - one, sums);
  });
  kernel.fold(
      start, task.count, kernel.step, sums, [&](Number at, Numbers before) {
        Numbers entering = cut(kernel.load(x, at)),
                leaving = cut(kernel.load(x, at - task.bars)), now;
        for (size_t half : {0, 1}) {
          Number change = entering[half] - leaving[half];
          // In each group of lanes, the later half takes in the earlier.
          for (int64_t span = 1; span < kernel.step; span *= 2)
            change =
                change + shuffle(change, [&](int64_t lane) {
                  return lane & span ? (lane & -span) - 1 : kernel.lanes + lane;
                });
          before[half] = shuffle(
              now.emplace_back(before[half] + change),
              [&](int64_t lane) { return std::max(lane, kernel.step - 1); });
        }
        finish(at, now);
        kernel.prefetch(task.ahead, at);
        return before;
      });
}

static Number isModerate(Number bound, Number least) {
  return (bound < bound.constant(0x1p800)) & (least.constant(0x1p-800) < least);
}

/// Prices are positive, and alike in size. Each can then be cut after its own
/// 26th bit, and nothing cancels, so the lower sum stays far below the upper.
///
/// The mean needs no division either. What a first guess leaves is under 2^-24
/// of it, and is found to 2^-48 of itself. A mean that is not halfway between
/// two numbers is further than that from there, and for one that is, the rest
/// is short.
Number RunningSums::tryPositive() {
  auto same = [](Number number) { return number; };
  auto [bound, least] = measure(same, same);
  Number isExact =
      kernel.holdsInAll((bound * 0x1p-18 < least) & isModerate(bound, least));
  kernel.doIf(isExact, [&] {
    run([](Number number) { return number.getUpperHalf(); },
        [&](Sum sum) {
          Number share = bars.constant(1) / bars,
                 rough = (sum.high * share).getUpperHalf();
          return rough +
                 (((sum.high - rough * bars) + sum.low) * share).snap(4);
        });
  });
  return isExact;
}

/// Any other numbers are cut on one grid, unless they are too far apart in
/// size.
Number RunningSums::tryOnGrid() {
  // The number before a size; for 0 that is a NaN, which a minimum passes over.
  auto getBelow = [](Number size) { return size.addToBits(-1); };
  auto [bound, least] =
      measure([](Number number) { return number.abs(); }, getBelow);
  Number isExact = kernel.holdsInAll((bound * bars * 0x1p-48 < least) &
                                     isModerate(bound, least) &
                                     (bars < bars.constant(0x1p26)));
  kernel.doIf(isExact, [&] {
    constexpr uint64_t exponent = uint64_t{0x7FF} << 52;
    Number grid = (bound * 4).keepBits(exponent) * 3;
    run([&](Number number) { return number + grid - grid; },
        [&](Sum sum) {
          // The upper half lies on the grid, so no more than this is lost.
          Number total = sum.high + sum.low;
          return Sum{total, sum.low - (total - sum.high)}.divideByCount(bars);
        });
  });
  return isExact;
}

Number bourse::tryRunningSums(Kernel &kernel, Window kind,
                              const WindowTask &task) {
  RunningSums sums(kernel, kind, task);
  Number isDone = sums.tryPositive();
  return kernel.choose(
      isDone, [&] { return Numbers{isDone}; },
      [&] { return Numbers{sums.tryOnGrid()}; })[0];
}
