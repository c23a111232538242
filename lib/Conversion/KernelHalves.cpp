// Windows in two halves. Each window of n bars has one *pivot*, the bar whose
// number is a multiple of n. One pass sums up the bars from each pivot on, and
// another those from each pivot back, so a bar costs the same however long the
// window is. The pivots are the same wherever a stream or a block starts.

#include "Kernel.h"

#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/Dialect/Vector/IR/VectorOps.h"

using namespace mlir;
using namespace bourse;

namespace {
/// What is known of the bars between a pivot and another, in a few words.
struct Half {
  function_ref<Numbers(const Numbers &pivots, bool isEarlier)> begin;
  /// Takes in one more bar. The first is the pivot itself.
  function_ref<Numbers(const Numbers &sofar, const Numbers &pivots,
                       const Numbers &values, bool isEarlier)>
      extend;
  function_ref<Number(const Numbers &earlier, const Numbers &later)> finish;
};
} // namespace

/// The least of all stocks, as an index.
static Number findLeast(Number numbers) {
  ImplicitLocOpBuilder &builder = *numbers.builder;
  if (isa<VectorType>(numbers.value.getType()))
    numbers = numbers.build<vector::ReductionOp>(vector::CombiningKind::MINNUMF,
                                                 numbers.value);
  return numbers.build<arith::IndexCastOp>(
      builder.getIndexType(),
      numbers.build<arith::FPToSIOp>(builder.getI64Type(), numbers.value)
          .value);
}

/// Leaves a half for each bar in `rows`. Going back, it counts the bars as
/// negative numbers. Each stock has pivots of its own.
static void buildPass(Kernel &kernel, const WindowTask &task, const Half &half,
                      bool goesBack, ArrayRef<Row> rows) {
  Number zero = kernel.getIndex(0), one = kernel.getIndex(1);
  auto getEach = [&](Number index) {
    return kernel.spreadOverStocks(kernel.toFloat(index));
  };
  Number bars = getEach(task.bars),
         edge = getEach(goesBack ? task.count - one : zero),
         number = task.first + edge,
         pivot = edge - (number - bars * number.build<math::FloorOp>(
                                             (number / bars).value));
  if (goesBack)
    pivot = -pivot;
  // It carries the nearest pivot, each stock's next, the values at the last,
  // and the half.
  enum Carried : uint8_t { Nearest, Next, Pivots };
  size_t firstSum = Pivots + task.values.size();
  Numbers carried = {findLeast(pivot), pivot};
  carried.resize(firstSum + rows.size(), bars);
  kernel.fold(
      carried[Nearest], goesBack ? task.bars : task.count, 1, carried,
      [&](Number step, Numbers state) {
        Number at = goesBack ? zero - step : step;
        auto values = llvm::map_to_vector<8>(
            task.values, [&](Row row) { return kernel.loadOne(row, at); });
        auto startAgain = [&] {
          Number isPivot = state[Next].equals(getEach(step));
          Numbers fresh = {state[Nearest], state[Next] + bars};
          fresh.append(values);
          fresh.append(half.begin(values, goesBack));
          for (auto [word, old] :
               llvm::drop_begin(llvm::zip(fresh, state), Next))
            word = isPivot.pick(word, old);
          fresh[Nearest] = findLeast(fresh[Next]);
          return fresh;
        };
        state = kernel.choose(
            step < state[Nearest], [&] { return state; }, startAgain);
        Numbers sofar(llvm::drop_begin(state, firstSum));
        state.truncate(firstSum);
        for (auto [row, word] : llvm::zip_equal(
                 rows,
                 half.extend(sofar, Numbers(llvm::drop_begin(state, Pivots)),
                             values, goesBack))) {
          kernel.store(row, at, word);
          state.push_back(word);
        }
        return state;
      });
}

static void buildHalves(Kernel &kernel, Window kind, const WindowTask &task,
                        const Half &half) {
  Number back = task.bars - kernel.getIndex(1);
  auto rows =
      llvm::map_to_vector(llvm::seq(countWorkRows(kind)), [&](int32_t row) {
        return task.work + back + task.stride * row;
      });
  ArrayRef<Row> earlier = ArrayRef(rows).take_front(rows.size() / 2),
                later = ArrayRef(rows).drop_front(earlier.size());
  buildPass(kernel, task, half, /*goesBack=*/true, earlier);
  buildPass(kernel, task, half, /*goesBack=*/false, later);
  auto load = [&](ArrayRef<Row> words, Number at) {
    return llvm::map_to_vector<8>(
        words, [&](Row row) { return kernel.load(row, at); });
  };
  kernel.forLanes(task.count, [&](Number at) {
    kernel.prefetch(task.ahead, at);
    Numbers first = load(earlier, at - back);
    kernel.store(task.out, at, half.finish(first, load(later, at)));
  });
}

void bourse::buildExtremeInHalves(Kernel &kernel, Window kind,
                                  const WindowTask &task, PickExtreme pick) {
  buildHalves(kernel, kind, task,
              {[](const Numbers &pivots, bool) { return pivots; },
               [&](const Numbers &sofar, const Numbers &, const Numbers &values,
                   bool isEarlier) {
                 return Numbers{isEarlier ? pick(values[0], sofar[0])
                                          : pick(sofar[0], values[0])};
               },
               [&](const Numbers &earlier, const Numbers &later) {
                 return pick(earlier[0], later[0]);
               }});
}

/// For each value it sums the distances from the pivot, and their squares; for
/// two, also their products. Since the pivot is in the window, the squares are
/// at most n times those from the mean, so little cancels, and all are 0 where
/// nothing has moved.
void bourse::buildSpread(Kernel &kernel, Window kind, const WindowTask &task) {
  Number bars = kernel.spread(task.bars), zero = bars.constant(0),
         one = bars.constant(1);
  Number hasOddFactor = (task.bars & (task.bars - kernel.getIndex(1))).isTrue();
  auto begin = [&](const Numbers &pivots, bool) {
    return Numbers(countWorkRows(kind) / 2, pivots[0].constant(0));
  };
  auto extend = [](Numbers sums, const Numbers &pivots, const Numbers &values,
                   bool) {
    Numbers gaps;
    for (size_t each = 0; each < values.size(); ++each) {
      Number gap = gaps.emplace_back(values[each] - pivots[each]);
      sums[2 * each] = sums[2 * each] + gap;
      sums[2 * each + 1] = sums[2 * each + 1] + gap * gap;
    }
    if (gaps.size() > 1)
      sums[4] = sums[4] + gaps[0] * gaps[1];
    return sums;
  };
  auto finish = [&](Numbers sums, const Numbers &later) {
    for (auto [sum, more] : llvm::zip_equal(sums, later))
      sum = sum + more;
    // Each is the bars times a sum of products of distances from the means.
    auto getMoment = [&](size_t products, size_t a, size_t b) {
      Number whole = bars * sums[products];
      return whole - sums[a] * sums[b];
    };
    Number first = getMoment(1, 0, 0).max(zero);
    if (kind == Window::Stddev) {
      // A division would add half to the time. A short root stays exact, and so
      // does any for a power of two.
      Number variance = first * (one / (bars * bars));
      return kernel
          .choose(
              hasOddFactor, [&] { return Numbers{variance.snap(3)}; },
              [&] { return Numbers{variance}; })[0]
          .sqrt();
    }
    // One root makes two equal series exactly 1, if their product is in range.
    Number second = getMoment(3, 2, 2).max(zero), both = first * second;
    Number apart = kernel.choose(
        (both.constant(0x1p-1000) < both) & (both < both.constant(INFINITY)),
        [&] { return Numbers{both.sqrt()}; },
        [&] { return Numbers{first.sqrt() * second.sqrt()}; })[0];
    return apart.equals(zero).pick(
        zero, (getMoment(4, 0, 2) / apart).max(-one).min(one));
  };
  buildHalves(kernel, kind, task, {begin, extend, finish});
}

/// A half has the sum of its bars, and the sum of all such sums on its way, in
/// which a bar weighs more the nearer it is to the pivot.
void bourse::buildRamp(Kernel &kernel, const WindowTask &task) {
  Number bars = kernel.spread(task.bars);
  auto isFinite = [](Number number) {
    return number.abs() < number.constant(INFINITY);
  };
  // Only the later half counts the pivot.
  auto begin = [&](const Numbers &pivots, bool isEarlier) {
    Numbers sums(4, pivots[0].constant(0));
    if (isEarlier)
      sums[0] = isFinite(pivots[0]).pick(-pivots[0], sums[0]);
    return sums;
  };
  auto extend = [](const Numbers &sums, const Numbers &, const Numbers &values,
                   bool) {
    Sum plain = Sum{sums[0], sums[1]} + Sum::of(values[0]),
        ramp = Sum{sums[2], sums[3]} + plain;
    return Numbers{plain.high, plain.low, ramp.high, ramp.low};
  };
  auto finish = [&](const Numbers &earlier, const Numbers &later) {
    Sum level = Sum::product(bars + 1, later[0]);
    level.low = level.low + (bars + 1) * later[1];
    Sum total = level + Sum{-later[2], -later[3]} + Sum{earlier[2], earlier[3]};
    Number plain = earlier[0] + later[0];
    return isFinite(plain).pick(total / Sum::of(bars * (bars + 1) * 0.5),
                                plain);
  };
  buildHalves(kernel, Window::Lwma, task, {begin, extend, finish});
}
