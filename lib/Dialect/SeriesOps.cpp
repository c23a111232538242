// Verifiers of the operations in SeriesOps.td and ExpressionOps.td.

#include "Regions.h"
#include "SymbolUses.h"

#include "bourse/Dialect/Formulas.h"

using namespace mlir;
using namespace bourse;

bool bourse::isMoving(Indicator kind) {
  using enum Indicator;
  return llvm::is_contained({Ago, Sma, Ema, Rsi, Stddev, Highest, Lowest, Total,
                             Lwma, Since, Wilder, Deviation},
                            kind);
}

bool bourse::isPlain(Indicator kind) {
  return kind <= Indicator::Volume || kind == Indicator::FirstOfDay ||
         hasClockBars(kind);
}

bool bourse::hasClockBars(Indicator kind) {
  return kind == Indicator::Listed || kind == Indicator::NewBar;
}

/// The runtime keeps a formula's steps apart from the program's.
static bool isHarmless(const MemoryEffects::EffectInstance &effect) {
  SideEffects::Resource *resource = effect.getResource();
  if (isa<ClockResource, SettingsResource>(resource))
    return isa<MemoryEffects::Read>(effect.getEffect());
  return isa<ControlResource, StepsResource>(resource);
}

static LogicalResult verifyOnlyReads(Operation *formula, Operation *code,
                                     SymbolTableCollection &tables) {
  return walkReachable(code, tables, [&](Operation *op) -> LogicalResult {
    if (auto interface = dyn_cast<MemoryEffectOpInterface>(op)) {
      SmallVector<MemoryEffects::EffectInstance> effects;
      interface.getEffects(effects);
      // An outlined formula moves a clock of its own, and only forward.
      bool records = isa<MarketRecordOp, MarketTabulateOp>(op) &&
                     op->getParentOfType<MarketFormulaOp>() != formula;
      if (records ||
          (llvm::all_of(effects, isHarmless) && !isa<MarketPanelOp>(op)))
        return success();
    } else if (isa<func::CallOp>(op) ||
               op->hasTrait<OpTrait::HasRecursiveMemoryEffects>()) {
      return success();
    }
    InFlightDiagnostic error =
        formula->emitOpError("may only read the current bar, but runs '")
        << op->getName() << "'";
    error.attachNote(op->getLoc()) << "here";
    return error;
  });
}

LogicalResult MarketFormulaOp::verifyRegions() {
  return verifyYield(*this, {}, Float64Type::get(getContext()));
}

LogicalResult MarketFormulaOp::verifySymbolUses(SymbolTableCollection &tables) {
  return verifyOnlyReads(*this, *this, tables);
}

LogicalResult MarketApplyOp::verifySymbolUses(SymbolTableCollection &tables) {
  if (failed(verifyCallee(
          *this, getFunctionAttr(),
          FunctionType::get(getContext(), getValues().getTypes(), {}), tables)))
    return failure();
  return verifyOnlyReads(
      *this, tables.lookupNearestSymbolFrom(*this, getFunctionAttr()), tables);
}

LogicalResult MarketTabulateOp::verifyRegions() {
  return verifyLanes(*this, getOperandTypes(), Float64Type::get(getContext()));
}

static LogicalResult verifyDefinition(Operation *owner) {
  for (Operation &op : owner->getRegion(0).front())
    if (!isPure(&op) || (op.getNumRegions() > 0 && !isa<StreamOp>(op)))
      return owner->emitOpError("cannot hold '") << op.getName() << "'";
  return verifyYield(owner, {}, SeriesType::get(owner->getContext()));
}

LogicalResult MarketPlaceOp::verifyRegions() { return verifyDefinition(*this); }

static Type getPeekType(MLIRContext *context, bool hasFlags) {
  Builder builder(context);
  return hasFlags ? Type(builder.getIntegerType(MarketPeekOp::flagBits))
                  : builder.getF64Type();
}

LogicalResult MarketPeekOp::inferReturnTypes(MLIRContext *context,
                                             std::optional<Location>,
                                             Adaptor op,
                                             SmallVectorImpl<Type> &types) {
  types.push_back(getPeekType(context, op.getFlags()));
  return success();
}

LogicalResult MarketPanelOp::inferReturnTypes(MLIRContext *context,
                                              std::optional<Location>,
                                              Adaptor op,
                                              SmallVectorImpl<Type> &types) {
  types.push_back(getPeekType(context, op.getFlags()));
  return success();
}

LogicalResult MarketPanelOp::verifyRegions() {
  if (getFlags() && !getPeeks())
    return emitOpError("can have flags only if it peeks");
  return verifyDefinition(*this);
}

LogicalResult MarketLongerOp::verify() {
  if ((getSpan() == Span::Every) != static_cast<bool>(getMinutes()))
    return emitOpError(
        "must have a number of minutes for 'every', and only then");
  return success();
}

LogicalResult ExpressionOp::verifyRegions() {
  auto yield = dyn_cast<ExpressionYieldOp>(getBody()->back());
  if (!yield || yield.getAssigned().getTypes() != getAssigned().getTypes())
    return emitOpError(
        "must end in a 'bourse.expression.yield' of its results");
  if (!getAssigned().empty() && !getAssigns())
    return emitOpError("must name a variable that it assigns");
  return success();
}

Value MarketMovingOp::buildSeries(OpBuilder &builder) {
  return MarketMovingSeriesOp::create(builder, getLoc(), getKind(), getSeries(),
                                      getWindow());
}
