#include "bourse/Transforms/Passes.h"

#include "bourse/MarzSyntax/Syntax.h"

#include "mlir/Transforms/GreedyPatternRewriteDriver.h"

namespace bourse {
#define GEN_PASS_DEF_SIMPLIFYGRID
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;

/// The name of the global that `value` is, or nothing.
static StringRef getGlobalName(Value value) {
  auto read = value.getDefiningOp<GridAccessOpInterface>();
  return read && isa<GridLoadOp, GridBorrowOp>(read) &&
                 read.getReachAttr().getInt() == syntax::reachGlobal
             ? read.getVariableAttr().getValue()
             : "";
}

/// To read a built-in has no effect, and cannot fail.
static void eraseBuiltin(Value builtin, PatternRewriter &rewriter) {
  if (builtin.use_empty())
    rewriter.eraseOp(builtin.getDefiningOp());
}

static LogicalResult nameBuiltinMember(GridMemberOp op,
                                       PatternRewriter &rewriter) {
  Value owner = op.getOwner();
  std::string name = (getGlobalName(owner) + "." + op.getMember()).str();
  if (!llvm::is_contained<StringRef>(
          {"Number.floor", "String.code", "String.fromCode", "Array.filled"},
          name))
    return failure();
  rewriter.replaceOpWithNewOp<GridLoadOp>(
      op, name, syntax::reachGlobal, IntegerAttr(),
      owner.getDefiningOp<GridAccessOpInterface>().getScope());
  eraseBuiltin(owner, rewriter);
  return success();
}

static LogicalResult divideDown(GridCallOp call, PatternRewriter &rewriter) {
  Value floor = call.getCallee();
  if (getGlobalName(floor) != "Number.floor" || call.getValues().size() != 1)
    return failure();
  auto quotient = call.getValues().front().getDefiningOp<RealCalculateOp>();
  if (!quotient || quotient.getKind() != Arithmetic::Divide ||
      !quotient->hasOneUse())
    return failure();
  rewriter.setInsertionPoint(quotient);
  rewriter.replaceOp(call, RealDivideDownOp::create(rewriter, quotient.getLoc(),
                                                    quotient.getLhs(),
                                                    quotient.getRhs()));
  rewriter.eraseOp(quotient);
  eraseBuiltin(floor, rewriter);
  return success();
}

static bool mayWrite(Operation &root) {
  return root
      .walk([](Operation *op) {
        return WalkResult(
            failure((op->hasTrait<CountsCalls>() || isa<CallOpInterface>(op) ||
                     isa<GridTryStoreElementOp>(op)) &&
                    !isa<GridLoadOp, GridBorrowOp, GridMemberOp>(op)));
      })
      .wasInterrupted();
}

static LogicalResult borrow(GridLoadOp load, PatternRewriter &rewriter) {
  // A long chain would otherwise be searched once for each operand.
  constexpr int maxDistance = 64;
  if (!load->hasOneUse())
    return failure();
  Operation *user = *load->user_begin();
  if (!isa<RealCalculateOp, RealCompareOp, RealNegateOp, RealDivideDownOp,
           GridElementOp, GridMemberOp, GridTestOp>(user))
    return failure();
  int distance = 0;
  for (Operation *op = load->getNextNode(); op != user; op = op->getNextNode())
    if (!op || ++distance > maxDistance || mayWrite(*op))
      return failure();
  rewriter.replaceOpWithNewOp<GridBorrowOp>(
      load, load.getVariableAttr(), load.getReachAttr(), load.getSlotAttr(),
      load.getScope());
  return success();
}

namespace {
class CallDirectly : public OpRewritePattern<GridCallOp> {
public:
  CallDirectly(MLIRContext *context, ModuleOp module);
  LogicalResult matchAndRewrite(GridCallOp call,
                                PatternRewriter &rewriter) const override;

private:
  DenseMap<uint32_t, GridBodyOp> frameless;
};

struct SimplifyGridPass : bourse::impl::SimplifyGridBase<SimplifyGridPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

CallDirectly::CallDirectly(MLIRContext *context, ModuleOp module)
    : OpRewritePattern(context) {
  for (auto function : module.getOps<func::FuncOp>())
    for (auto body : function.getOps<GridBodyOp>())
      if (body.isFrameless() && body.getNumeric())
        frameless[body.getNumber()] = body;
}

LogicalResult CallDirectly::matchAndRewrite(GridCallOp call,
                                            PatternRewriter &rewriter) const {
  GridBodyOp body =
      call.getExpects() ? frameless.lookup(*call.getExpects()) : nullptr;
  if (!body || body.getNumeric()->size() != call.getValues().size())
    return failure();
  auto function = body->getParentOfType<func::FuncOp>();
  SmallVector<Type> inputs(call->getOperandTypes());
  inputs.front() = rewriter.getType<ScopeType>();
  if (function.getFunctionType() !=
      rewriter.getFunctionType(inputs, call.getType()))
    return failure();

  Location loc = call.getLoc();
  auto choice = scf::IfOp::create(
      rewriter, loc, call.getType(),
      GridIsBodyOp::create(rewriter, loc, body.getNumber(), call.getCallee()),
      /*withElseRegion=*/true);
  rewriter.setInsertionPointToEnd(choice.thenBlock());
  SmallVector<Value> operands(call->getOperands());
  operands.front() = GridOuterOp::create(rewriter, loc, call.getCallee());
  for (auto [index, argument] : llvm::enumerate(call.getValues()))
    GridCheckOp::create(rewriter, loc, body.getNumber(), index,
                        (*body.getNumeric())[index], argument);
  EnterOp::create(rewriter, loc);
  scf::YieldOp::create(
      rewriter, loc,
      func::CallOp::create(rewriter, loc, function, operands).getResults());
  rewriter.setInsertionPointToEnd(choice.elseBlock());
  scf::YieldOp::create(rewriter, loc,
                       GridCallOp::create(rewriter, loc, call.getCallee(),
                                          call.getValues(), IntegerAttr())
                           .getResult());
  rewriter.replaceOp(call, choice);
  return success();
}

void SimplifyGridPass::runOnOperation() {
  ModuleOp module = getOperation();
  if (getRuntime(module) != RuntimeKind::Grid)
    return;
  RewritePatternSet patterns(&getContext());
  patterns.add(nameBuiltinMember).add(divideDown).add(borrow);
  patterns.add<CallDirectly>(&getContext(), module);
  (void)applyPatternsGreedily(
      module, std::move(patterns),
      GreedyRewriteConfig().setRegionSimplificationLevel(
          GreedySimplifyRegionLevel::Disabled));
  module.walk([&](Operation *op) {
    numBorrowed += isa<GridBorrowOp>(op);
    numDirect += isa<GridIsBodyOp>(op);
  });
}
