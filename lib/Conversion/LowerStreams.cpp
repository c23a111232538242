#include "bourse/Conversion/Passes.h"

#include "Kernel.h"

#include "mlir/IR/IRMapping.h"
#include "mlir/IR/Matchers.h"

namespace bourse {
#define GEN_PASS_DEF_LOWERSTREAMS
#include "bourse/Conversion/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

namespace {
/// A stream's inputs, sorted as a launch takes them. A setting comes once more
/// for each operation that has it, since each needs bars and state of its own.
struct Launch {
  explicit Launch(StreamOp stream);

  SmallVector<Value> getArguments() const {
    return llvm::to_vector(
        llvm::concat<const Value>(series, numbers, rates, distances, windows));
  }

  SmallVector<Value> series, numbers, rates, distances, windows;
  SmallVector<int32_t> ringWords;
  Lookback lookback = Lookback::Windows;
  /// For each input and each operation's first setting, its group and index.
  DenseMap<const void *, std::pair<SmallVector<Value> *, size_t>> places;
};
} // namespace

static OperandRange getSettings(Operation &op) {
  if (auto recurrence = dyn_cast<StreamRecurrenceOp>(op))
    return recurrence.getSettings();
  return op.getOperands().take_back(isa<StreamWindowOp>(op));
}

Launch::Launch(StreamOp stream) {
  auto add = [&](SmallVector<Value> &group, const void *key, Value argument) {
    places.try_emplace(key, &group, group.size());
    group.push_back(
        stream.getInputs()[cast<BlockArgument>(argument).getArgNumber()]);
  };
  for (auto [input, argument] :
       llvm::zip(stream.getInputs(), stream.getBody()->getArguments()))
    add(input.getType().isF64() ? numbers : series,
        argument.getAsOpaquePointer(), argument);
  if (!stream.getKept().empty())
    lookback = Lookback::AllBars;
  for (Operation &op : *stream.getBody()) {
    auto window = dyn_cast<StreamWindowOp>(op);
    auto recurrence = dyn_cast<StreamRecurrenceOp>(op);
    for (Value setting : getSettings(op))
      add(window && window.getKind() == Window::Ago ? distances
          : recurrence && recurrence.getKind() == Recurrence::Parabolic
              ? rates
              : windows,
          &op, setting);
    if (recurrence)
      lookback = recurrence.getKind() == Recurrence::Since &&
                         stream.getKept().empty() && !op.getPrevNode() &&
                         op.getNextNode()->getOperands() == op.getResults() &&
                         isa<StreamYieldOp>(op.getNextNode())
                     ? Lookback::LastEvent
                     : Lookback::AllBars;
  }
  ringWords.resize(windows.size());
}

/// Gives the number of fixed words in its state.
static int32_t buildKernel(func::FuncOp function, StreamOp stream,
                           Launch &launch) {
  Kernel kernel(function, stream.isWide() ? MarketScanOp::lanes : 1);
  auto getArgument = [&](const void *key, size_t later = 0) {
    auto [group, index] = launch.places.at(key);
    size_t fromEnd = 0;
    for (SmallVector<Value> *each :
         {&launch.windows, &launch.distances, &launch.rates, &launch.numbers,
          &launch.series})
      if (fromEnd += each->size(); each == group)
        break;
    return function.getArguments().take_back(fromEnd)[index + later];
  };
  IRMapping values;
  auto get = [&](ValueRange range) {
    return llvm::map_to_vector<8>(
        range, [&](Value each) { return kernel.wrap(values.lookup(each)); });
  };
  for (Value argument : stream.getBody()->getArguments())
    values.map(argument,
               launch.places.contains(argument.getAsOpaquePointer())
                   ? kernel.read(getArgument(argument.getAsOpaquePointer()))
                   : kernel.addState().value);
  for (Operation &op : stream.getBody()->without_terminator()) {
    Numbers settings;
    for (size_t index = 0; index < getSettings(op).size(); ++index)
      settings.push_back(kernel.wrap(getArgument(&op, index)));
    if (auto recurrence = dyn_cast<StreamRecurrenceOp>(op)) {
      values.map(op.getResult(0),
                 buildRecurrence(kernel, recurrence.getKind(),
                                 get(recurrence.getValues()), settings)
                     .value);
    } else if (auto window = dyn_cast<StreamWindowOp>(op)) {
      auto [result, words] = buildWindow(kernel, window.getKind(),
                                         get(window.getValues()), settings[0]);
      values.map(op.getResult(0), result.value);
      if (window.getKind() != Window::Ago)
        launch.ringWords[launch.places.at(&op).second] = words;
    } else {
      kernel.builder.clone(op, values)->setLoc(function.getLoc());
    }
  }
  auto yield = cast<StreamYieldOp>(stream.getBody()->back());
  kernel.update(get(stream.getKept()), get(yield.getKept()));
  return kernel.finish(values.lookup(Value(yield.getValue())));
}

namespace {
struct LowerStreamsPass : bourse::impl::LowerStreamsBase<LowerStreamsPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

static bool haveSameLoop(StreamOp a, StreamOp b) {
  return a.getInputs().getTypes() == b.getInputs().getTypes() &&
         OperationEquivalence::isRegionEquivalentTo(
             &a.getRegion(), &b.getRegion(),
             OperationEquivalence::IgnoreLocations);
}

void LowerStreamsPass::runOnOperation() {
  SmallVector<StreamOp> streams;
  getOperation().walk([&](StreamOp stream) { streams.push_back(stream); });
  if (streams.empty())
    return;
  SymbolTable symbols(getOperation());
  // The first stream of each kind stays until the end, to be compared with.
  struct Model {
    StreamOp stream;
    StreamLaunchOp launch;
  };
  DenseMap<size_t, SmallVector<Model, 1>> bySize;
  int kernels = 0;
  for (StreamOp stream : streams) {
    Launch launch(stream);
    auto &models = bySize[stream.getBody()->getOperations().size()];
    auto *model = llvm::find_if(
        models, [&](Model &each) { return haveSameLoop(each.stream, stream); });
    FlatSymbolRefAttr kernel;
    int32_t stateWords = 0;
    if (model != models.end()) {
      kernel = model->launch.getKernelAttr();
      stateWords = static_cast<int32_t>(model->launch.getStateWords());
      launch.ringWords = llvm::to_vector(model->launch.getRingWords());
    } else {
      auto function = func::FuncOp::create(
          UnknownLoc::get(&getContext()), "stream." + std::to_string(++kernels),
          StreamLaunchOp::getKernelType(
              &getContext(), ValueRange(launch.getArguments()).getTypes()));
      function.setPrivate();
      stateWords = buildKernel(function, stream, launch);
      kernel = FlatSymbolRefAttr::get(symbols.insert(function));
      ++numKernels;
    }
    OpBuilder builder(stream);
    auto op = StreamLaunchOp::create(
        builder, stream.getLoc(), kernel.getValue(), launch.lookback,
        launch.series, launch.numbers, launch.rates, launch.distances,
        launch.windows, stream.getOver(), stream.getOtherwise(),
        launch.ringWords, stateWords);
    stream.replaceAllUsesWith(op.getResult());
    if (model == models.end())
      models.push_back({stream, op});
  }
  for (StreamOp stream : streams)
    stream.erase();
}
