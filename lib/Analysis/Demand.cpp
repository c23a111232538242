#include "bourse/Analysis/Demand.h"

#include "FunctionAnalysis.h"

using namespace mlir;
using namespace bourse;

OpOperand *bourse::findArgumentUse(ExpressionOp expression) {
  for (OpOperand &use : expression.getResult().getUses())
    if (isa<func::CallOp>(use.getOwner()))
      return &use;
  return nullptr;
}

namespace {
struct DemandState : AnalysisState {
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(DemandState)
  using AnalysisState::AnalysisState;
  void print(raw_ostream &out) const override {
    out << static_cast<int>(demand);
  }

  Demand demand = Demand::Present;
};

/// Demand flows backward, from a callee's parameter to its caller's.
class DemandPropagation : public FunctionAnalysis {
public:
  MLIR_DEFINE_EXPLICIT_INTERNAL_INLINE_TYPE_ID(DemandPropagation)
  DemandPropagation(DataFlowSolver &solver, const UsageAnalysis &usage)
      : FunctionAnalysis(solver), usage(usage) {}

private:
  using FunctionAnalysis::visit;
  void visit(ProgramPoint *point, func::FuncOp function) override;
  Demand getDemand(ProgramPoint *point, ExpressionOp expression);
  void raise(Value parameter, Demand demand) {
    auto *state = getOrCreate<DemandState>(parameter);
    bool grows = demand > state->demand;
    state->demand = std::max(state->demand, demand);
    propagateIfChanged(state, ChangeResult{grows});
  }

  const UsageAnalysis &usage;
};
} // namespace

Demand DemandPropagation::getDemand(ProgramPoint *point,
                                    ExpressionOp expression) {
  if (isa<SeriesType>(expression.getResult().getType()))
    return Demand::History;
  OpOperand *use = findArgumentUse(expression);
  func::FuncOp callee =
      use ? usage.getCallee(cast<func::CallOp>(use->getOwner())) : nullptr;
  if (!callee || callee.isExternal())
    return Demand::Present;
  Demand demand = getOrCreateFor<DemandState>(
                      point, Value(callee.getArgument(use->getOperandNumber())))
                      ->demand;
  return demand == Demand::Level && usage.getInside(expression).readsMarket
             ? Demand::History
             : demand;
}

void DemandPropagation::visit(ProgramPoint *point, func::FuncOp function) {
  if (isInLibrary(function)) {
    for (BlockArgument parameter : function.getArguments())
      if (auto takes = function.getArgAttrOfType<StringAttr>(
              parameter.getArgNumber(), takesAttrName))
        raise(parameter, takes == "level" ? Demand::Level : Demand::History);
    return;
  }
  function.walk([&](ExpressionOp expression) {
    if (!expression.getYielded().getType().isF64())
      return;
    if (Demand demand = getDemand(point, expression); demand != Demand::Present)
      expression.walk([&](VariableOp variable) {
        if (variable.getParameter())
          raise(variable.getValue(), demand);
      });
  });
}

DemandAnalysis::DemandAnalysis(ModuleOp module, const UsageAnalysis &usage) {
  solver.load<DemandPropagation>(usage);
  (void)solver.initializeAndRun(module);
}

Demand DemandAnalysis::get(func::FuncOp function, unsigned parameter) const {
  const DemandState *state = function.isExternal()
                                 ? nullptr
                                 : solver.lookupState<DemandState>(
                                       Value(function.getArgument(parameter)));
  return state ? state->demand : Demand::Present;
}
