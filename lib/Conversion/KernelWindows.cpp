// Windows by doubling. What is known of 2k bars comes from two rows of k, and a
// window is put together from the powers of two in its length. No bar waits for
// another, so all of it goes in vectors. Nothing is ever subtracted, so no
// rounding error builds up, and a value does not depend on where its stream or
// its block started. KernelHalves.cpp and KernelRunningSums.cpp have the
// windows that are quicker otherwise.

#include "Kernel.h"

#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/Dialect/SCF/IR/SCF.h"

using namespace mlir;
using namespace bourse;

namespace {
/// What is known of a row of bars, in a few words.
using Part = Numbers;

struct Summary {
  /// The part for one bar, which has these values.
  function_ref<Part(const Numbers &values, Number at)> begin;
  function_ref<Part(const Part &earlier, const Part &later)> combine;
  function_ref<Number(const Part &, Number at)> finish;
};
} // namespace

static int32_t countWords(Window kind) {
  switch (kind) {
  case Window::Sma:
  case Window::Total:
  case Window::Stddev:
  case Window::Deviation:
    return 2;
  case Window::Lwma:
    return 4;
  case Window::Correlation:
    return 5;
  case Window::Wma:
    return 6;
  default:
    return 1;
  }
}

int32_t bourse::countWorkRows(Window kind) { return 2 * countWords(kind); }

/// Here a part stands at the first of its bars, counted from the first
/// window's. The rows that have the lowest power of two in the window's length
/// go on to gather the others, and the doubling moves to a second set.
static void slide(Kernel &kernel, Window kind, const WindowTask &task,
                  const Summary &summary) {
  using Rows = SmallVector<Row>;
  Number zero = kernel.getIndex(0), one = kernel.getIndex(1),
         back = task.bars - one;
  auto getRows = [&](Number offset) {
    return llvm::map_to_vector(llvm::seq(countWords(kind)), [&](int32_t row) {
      return task.work + offset + task.stride * row;
    });
  };
  Rows gathered = getRows(zero);
  // The bars that have been gathered by the time of a span.
  auto countDone = [&](Number span) { return task.bars & (span - one); };
  auto getDoubled = [&](Number span) {
    return getRows(
        countDone(span).isTrue().pick(task.stride * countWords(kind), zero));
  };
  auto load = [&](ArrayRef<Row> rows, Number at) {
    return llvm::map_to_vector<8>(
        rows, [&](Row row) { return kernel.load(row, at); });
  };
  auto store = [&](ArrayRef<Row> rows, Number at, const Part &part) {
    for (auto [row, word] : llvm::zip_equal(rows, part))
      kernel.store(row, at, word);
  };
  auto gather = [&](Number span,
                    function_ref<void(Number, const Part &)> take) {
    Number done = countDone(span);
    Rows doubled = getDoubled(span);
    kernel.forLanes(task.count, [&](Number at) {
      Part earlier = load(gathered, at);
      take(at, summary.combine(earlier, load(doubled, at + done)));
    });
  };
  kernel.forLanes(back + task.count, [&](Number at) {
    store(gathered, at, summary.begin(load(task.values, at - back), at - back));
  });
  auto loop = scf::WhileOp::create(
      kernel.builder, zero.value.getType(), one.value,
      [&](OpBuilder &, Location, ValueRange spans) {
        Number span = kernel.wrap(spans[0]);
        scf::ConditionOp::create(kernel.builder,
                                 (span + span <= task.bars).value, spans);
      },
      [&](OpBuilder &, Location, ValueRange spans) {
        Number span = kernel.wrap(spans[0]), whole = span + span;
        kernel.doIf((task.bars & span).isTrue() & countDone(span).isTrue(),
                    [&] {
                      gather(span, [&](Number at, const Part &part) {
                        store(gathered, at, part);
                      });
                    });
        Rows from = getDoubled(span), to = getDoubled(whole);
        kernel.forLanes(task.bars + task.count - whole, [&](Number at) {
          Part earlier = load(from, at);
          store(to, at, summary.combine(earlier, load(from, at + span)));
        });
        scf::YieldOp::create(kernel.builder, whole.value);
      });
  Number longest = kernel.wrap(loop.getResult(0));
  auto finish = [&](Number at, const Part &all) {
    kernel.store(task.out, at, summary.finish(all, at));
  };
  kernel.doIf(
      countDone(longest).isTrue(), [&] { gather(longest, finish); },
      [&] {
        kernel.forLanes(task.count,
                        [&](Number at) { finish(at, load(gathered, at)); });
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

static void buildSums(Kernel &kernel, Window kind, const WindowTask &task) {
  Number bars = kernel.spread(task.bars);
  auto finish = [&](const Part &all, Number) {
    // Equal sums must give equal results, however they are split.
    Sum sum = Sum::of(all[0] + 0.0) +
              Sum::of(all[1].isNan().pick(bars.constant(0), all[1]));
    return kind == Window::Total ? sum.high : sum / Sum::of(bars);
  };
  auto byDoubling = [&] {
    slide(
        kernel, kind, task,
        {[](const Numbers &values, Number) { return join(Sum::of(values[0])); },
         addSums, finish});
  };
  if (kernel.lanes == 1)
    return byDoubling();
  kernel.doIf(tryRunningSums(kernel, kind, task), [] {}, byDoubling);
}

/// Two bars together are twice as far from a centre as their middle is, or as
/// far as from each other, whichever is more. That halves the work. Three
/// vectors at once keep the processor busy, and each adds in order.
static void buildDeviation(Kernel &kernel, const WindowTask &task) {
  constexpr int64_t ways = 3;
  // Its middles round at the size of the values, so a short window has none.
  constexpr int64_t longestUnpaired = 16;
  Number start = kernel.getIndex(0), one = kernel.getIndex(1),
         bars = kernel.spread(task.bars);
  Number paired = (kernel.getIndex(longestUnpaired) < task.bars)
                      .pick(task.bars & kernel.getIndex(-2), start);
  Row x = task.values[0], middles = task.work + task.stride + paired,
      radii = middles + task.stride;
  kernel.fold(one + one - paired, start.equals(paired).pick(start, task.count),
              kernel.step, {}, [&](Number at, const Numbers &) {
                Number later = kernel.load(x, at) * 0.5,
                       earlier = kernel.load(x, at - one) * 0.5;
                kernel.store(middles, at, later + earlier);
                kernel.store(radii, at, (later - earlier).abs());
                return Numbers();
              });
  kernel.fold(
      start, task.count, ways * kernel.step, {},
      [&](Number first, const Numbers &) {
        Numbers places, centres;
        for (int64_t way = 0; way < ways; ++way) {
          places.push_back(first + kernel.getIndex(way * kernel.step));
          centres.push_back(kernel.load(task.values[1], places.back()));
        }
        Numbers sums = kernel.fold(
            start, paired, 2, Numbers(ways, bars.constant(0)),
            [&](Number back, Numbers sofar) {
              for (auto [sum, at, centre] : llvm::zip(sofar, places, centres)) {
                Number distance =
                    (centre - kernel.load(middles, at - back)).abs();
                sum = sum + kernel.load(radii, at - back).max(distance);
              }
              return sofar;
            });
        // The maximum has passed over a centre that is NaN.
        for (auto [sum, centre] : llvm::zip(sums, centres))
          sum = centre.isNan().pick(centre, sum + sum);
        sums = kernel.fold(
            paired, task.bars, 1, sums, [&](Number back, Numbers sofar) {
              for (auto [sum, at, centre] : llvm::zip(sofar, places, centres))
                sum = sum + (centre - kernel.load(x, at - back)).abs();
              return sofar;
            });
        for (auto [sum, at] : llvm::zip(sums, places))
          kernel.store(task.work, at, sum / bars);
        return Numbers();
      });
  kernel.forLanes(task.count, [&](Number at) {
    kernel.store(task.out, at, kernel.load(task.work, at));
  });
}

/// With no volume at all, the bars weigh the same. Those before the first count
/// for nothing.
static void buildWeighted(Kernel &kernel, const WindowTask &task) {
  Number bars = kernel.spread(task.bars), zero = bars.constant(0),
         first = kernel.spread(task.first);
  slide(kernel, Window::Wma, task,
        {[&](const Numbers &values, Number bar) {
           Number isReal = zero <= first + kernel.countFrom(bar);
           Number price = isReal.pick(values[0], zero),
                  volume = isReal.pick(values[1], zero);
           return join(
               {Sum::product(price, volume), Sum::of(volume), Sum::of(price)});
         },
         addSums,
         [&](const Part &all, Number bar) {
           Number count = (first + kernel.countFrom(bar) + 1).min(bars);
           return (zero < all[2])
               .pick(getSum(all, 0) / getSum(all, 2),
                     getSum(all, 4) / Sum::of(count));
         }});
}

/// A bar may count twice in an extreme. So its spans grow fourfold, by turns in
/// two rows, and the last four overlap.
static void buildOverlapping(Kernel &kernel, const WindowTask &task,
                             PickExtreme pick) {
  Number one = kernel.getIndex(1);
  auto pickOfFour = [&](Number origin, Number at, Number span, Number last) {
    auto load = [&](Number later) {
      return kernel.load({task.work.memory, origin}, at + later.min(last));
    };
    Number earlier = pick(load(span * 0), load(span));
    Number third = load(span * 2);
    return pick(earlier, pick(third, load(span * 3)));
  };
  // There is a turn for each two bits of the length after its first.
  Number zeros = kernel.wrap(
      math::CountLeadingZerosOp::create(kernel.builder, task.bars.value));
  Numbers longest = kernel.fold(
      zeros + one, kernel.getIndex(63), 2,
      {one, task.values[0].origin - (task.bars - one), task.work.origin},
      [&](Number, const Numbers &state) {
        Number span = state[0], from = state[1], to = state[2];
        kernel.forLanes(task.bars + task.count - span * 4, [&](Number at) {
          kernel.store({task.work.memory, to}, at,
                       pickOfFour(from, at, span, span * 3));
        });
        return Numbers{span * 4, to, task.work.origin * 2 + task.stride - to};
      });
  kernel.forLanes(task.count, [&](Number at) {
    kernel.store(
        task.out, at,
        pickOfFour(longest[1], at, longest[0], task.bars - longest[0]));
  });
}

static void buildExtreme(Kernel &kernel, Window kind, const WindowTask &task) {
  // Of two zeros it is the earlier.
  auto pick = [&](Number earlier, Number later) {
    return kind == Window::Highest ? earlier.max(later) : earlier.min(later);
  };
  auto pickOrNan = [&](Number earlier, Number later) {
    return later.isNan().pick(later, pick(earlier, later));
  };
  auto build = [&](PickExtreme how) {
    // Halves go bar by bar, which would leave the lanes of one stock empty.
    if (kernel.layout == Kernel::EightStocks)
      return buildExtremeInHalves(kernel, kind, task, how);
    buildOverlapping(kernel, task, how);
  };
  if (kernel.lanes == 1)
    return build(pickOrNan);
  // To look for a NaN once is a fraction of the work of allowing for one.
  Number zero = kernel.spread(task.bars).constant(0);
  kernel.store(task.values[0], task.count, zero);
  Number sum =
      kernel.fold(kernel.getIndex(1) - task.bars, task.count, kernel.step,
                  {zero}, [&](Number at, const Numbers &sofar) {
                    return Numbers{sofar[0] + kernel.load(task.values[0], at)};
                  })[0];
  kernel.doIf(
      kernel.holdsInAll(sum.equals(sum)), [&] { build(pick); },
      [&] { build(pickOrNan); });
}

void bourse::buildWindow(Kernel &kernel, Window kind, const WindowTask &task) {
  switch (kind) {
  case Window::Ago:
    llvm_unreachable("it is read where it stands");
  case Window::Sma:
  case Window::Total:
    return buildSums(kernel, kind, task);
  case Window::Deviation:
    return buildDeviation(kernel, task);
  case Window::Wma:
    return buildWeighted(kernel, task);
  case Window::Lwma:
    return buildRamp(kernel, task);
  case Window::Highest:
  case Window::Lowest:
    return buildExtreme(kernel, kind, task);
  case Window::Stddev:
  case Window::Correlation:
    return buildSpread(kernel, kind, task);
  }
}
