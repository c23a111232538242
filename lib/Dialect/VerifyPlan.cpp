// Checks the numbers in Marz IR against the plan of the grids that it holds.

#include "Origins.h"

#include "bourse/Base/Error.h"
#include "bourse/MarzSyntax/Plan.h"

#include "mlir/IR/Matchers.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace bourse;

namespace {
class PlanVerifier {
public:
  LogicalResult verify(ModuleOp module, SymbolTableCollection &tables);

private:
  LogicalResult addFile(GridAddFileOp file);
  LogicalResult verifyBodyNumber(Operation *op, uint32_t number,
                                 bool mustBeFunction);
  LogicalResult verifyAnywhere(Operation *op);
  LogicalResult verifyInBody(Operation *op, const syntax::Body &body,
                             Value scope);

  std::deque<syntax::Plan> plans;
  SmallVector<const syntax::Body *> bodies;
  /// A program has no more names than cells; the rest is for IR written by
  /// hand.
  size_t slots = 1 << 16;
};
} // namespace

static LogicalResult verifyBelow(Operation *op, StringRef what, int64_t number,
                                 size_t count) {
  if (number >= 0 && number < static_cast<int64_t>(count))
    return success();
  return op->emitOpError("refers to ")
         << what << " " << number << ", but the grid has " << count;
}

LogicalResult PlanVerifier::addFile(GridAddFileOp file) {
  if (auto error = base::attempt(
          [&] { plans.emplace_back(syntax::Grid(file.getText())); }))
    return file.emitOpError(error->message);
  llvm::append_range(bodies, llvm::make_pointer_range(plans.back().bodies));
  slots += file.getText().size();
  return success();
}

LogicalResult PlanVerifier::verifyBodyNumber(Operation *op, uint32_t number,
                                             bool mustBeFunction) {
  if (failed(verifyBelow(op, "body", number, bodies.size())))
    return failure();
  const syntax::Statement *header = bodies[number]->header;
  if (mustBeFunction &&
      (!header || header->kind != syntax::Statement::Function))
    return op->emitOpError("needs body ") << number << " to be a function";
  return success();
}

LogicalResult PlanVerifier::verifyAnywhere(Operation *op) {
  return TypeSwitch<Operation *, LogicalResult>(op)
      .Case([&](GridAddBodyOp add) {
        return verifyBodyNumber(op, add.getNumber(), add.getFrameless());
      })
      .Case([&](GridIsBodyOp test) {
        return verifyBodyNumber(op, test.getNumber(), false);
      })
      .Case([&](GridCheckOp check) {
        int64_t parameter = check.getParameterAttr().getInt();
        if (failed(verifyBodyNumber(op, check.getNumber(), true)))
          return failure();
        return parameter < 0
                   ? success()
                   : verifyBelow(
                         op, "parameter", parameter,
                         bodies[check.getNumber()]->header->parameters.size());
      })
      .Case([&](GridAccessOpInterface access) {
        IntegerAttr slot = access.getSlotAttr();
        return verifyBelow(op, "slot", slot ? slot.getInt() : 0, slots);
      })
      .Case([&](GridBodyOp body) -> LogicalResult {
        if (failed(verifyBodyNumber(op, body.getNumber(), body.isFrameless())))
          return failure();
        size_t count = body.getBody()->getOperations().size();
        return verifyBelow(op, "statement", static_cast<int64_t>(count) - 1,
                           bodies[body.getNumber()]->instructions.size());
      })
      .Default(success());
}

LogicalResult PlanVerifier::verifyInBody(Operation *op,
                                         const syntax::Body &body,
                                         Value scope) {
  size_t instructions = body.instructions.size();
  bool isOwn = llvm::is_contained(op->getOperands(), scope);
  return TypeSwitch<Operation *, LogicalResult>(op)
      .Case([&](GridHoldsOp holds) {
        return isOwn ? verifyBelow(op, "guard", holds.getGuard(),
                                   2 * instructions)
                     : success();
      })
      .Case([&](GridStepOp instruction) {
        return isOwn ? verifyBelow(op, "step", instruction.getStep(),
                                   instructions)
                     : success();
      })
      .Case<GridKeepOp, GridDeclareOp>([&](auto declare) -> LogicalResult {
        uint32_t instruction = declare.getStep();
        if (isOwn &&
            (instruction >= instructions ||
             body.instructions[instruction].variable == syntax::noInstruction))
          return op->emitOpError("needs step ")
                 << instruction << " to be a declaration";
        return success();
      })
      .Case([&](GridLeaveOp leave) {
        for (Operation *origin : findOrigins(leave.getStep()))
          if (APInt instruction;
              matchPattern(origin, m_ConstantInt(&instruction)) &&
              failed(verifyBelow(op, "step", instruction.getSExtValue(),
                                 instructions)))
            return failure();
        return success();
      })
      .Case([&](GridArgumentOp argument) {
        return verifyBelow(op, "parameter", argument.getIndex(),
                           body.header ? body.header->parameters.size() : 0);
      })
      .Default(success());
}

LogicalResult PlanVerifier::verify(ModuleOp module,
                                   SymbolTableCollection &tables) {
  Block *home = nullptr;
  WalkResult result = module.walk([&](GridAddFileOp file) -> WalkResult {
    if (!home)
      home = file->getBlock();
    if (home != file->getBlock())
      return file.emitOpError("must stand in one block with the other files");
    return addFile(file);
  });
  if (result.wasInterrupted())
    return failure();
  result = module.walk([&](Operation *op) -> WalkResult {
    if (failed(verifyAnywhere(op)))
      return failure();
    auto add = dyn_cast<GridAddBodyOp>(op);
    auto function = add ? tables.lookupNearestSymbolFrom<func::FuncOp>(
                              op, add.getCalleeAttr())
                        : nullptr;
    if (!function || function.isExternal() || function.getNumArguments() == 0)
      return success();
    // A frameless body gets a scope that is not its own.
    Value scope = add.getFrameless() ? Value() : function.getArgument(0);
    return function.walk([&](Operation *inner) {
      return WalkResult(verifyInBody(inner, *bodies[add.getNumber()], scope));
    });
  });
  return failure(result.wasInterrupted());
}

// This hook runs once the whole module's operations are known to be valid.
LogicalResult GridRunOp::verifySymbolUses(SymbolTableCollection &tables) {
  auto module = (*this)->getParentOfType<ModuleOp>();
  return module ? PlanVerifier().verify(module, tables) : success();
}
