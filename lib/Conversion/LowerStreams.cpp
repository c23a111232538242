#include "bourse/Conversion/Passes.h"

#include "BuildKernel.h"
#include "Stages.h"

namespace bourse {
#define GEN_PASS_DEF_LOWERSTREAMS
#include "bourse/Conversion/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

namespace {
struct LowerStreamsPass : bourse::impl::LowerStreamsBase<LowerStreamsPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

static bool haveSameKernel(StreamOp a, StreamOp b) {
  return a.getWide() == b.getWide() && a.getAcross() == b.getAcross() &&
         a.getInputs().getTypes() == b.getInputs().getTypes() &&
         OperationEquivalence::isRegionEquivalentTo(
             &a.getRegion(), &b.getRegion(),
             OperationEquivalence::IgnoreLocations) &&
         llvm::equal(*a.getBody(), *b.getBody(),
                     [](Operation &x, Operation &y) {
                       return Stages::isCarried(x) == Stages::isCarried(y);
                     });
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
    FlatSymbolRefAttr kernel;
    KernelNeeds needs;
  };
  DenseMap<size_t, SmallVector<Model, 1>> bySize;
  int kernels = 0;
  for (StreamOp stream : streams) {
    Launch launch(stream);
    auto &models = bySize[stream.getBody()->getOperations().size()];
    auto *model = llvm::find_if(models, [&](Model &each) {
      return haveSameKernel(each.stream, stream);
    });
    FlatSymbolRefAttr kernel;
    KernelNeeds needs;
    if (model != models.end()) {
      kernel = model->kernel;
      needs = model->needs;
    } else {
      auto function = func::FuncOp::create(
          UnknownLoc::get(&getContext()), "stream." + std::to_string(++kernels),
          StreamLaunchOp::getKernelType(
              &getContext(), ValueRange(launch.getArguments()).getTypes()));
      function.setPrivate();
      needs = buildKernel(function, stream, launch, symbols);
      kernel = FlatSymbolRefAttr::get(symbols.insert(function));
      ++numKernels;
    }
    OpBuilder builder(stream);
    auto op = StreamLaunchOp::create(
        builder, stream.getLoc(), kernel.getValue(), launch.lookback,
        launch.series, launch.numbers, launch.rates, launch.distances,
        launch.windows, stream.getOver(), stream.getOtherwise(),
        launch.barWords, needs.rows, needs.stateWords, stream.getAcross());
    stream.replaceAllUsesWith(op.getResult());
    if (model == models.end())
      models.push_back({stream, kernel, needs});
  }
  for (StreamOp stream : streams)
    stream.erase();
}
