#include "bourse/Analysis/Steadiness.h"

#include "bourse/MarzSyntax/Syntax.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/SCF/IR/SCF.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace bourse;

std::optional<int64_t> bourse::getCharacterCode(Value value) {
  auto text = value.getDefiningOp<GridTextOp>();
  if (!text || text.getValue().size() != 1 || !llvm::isASCII(text.getValue()))
    return std::nullopt;
  return text.getValue().front();
}

Value bourse::getComparedRadicand(Value value) {
  auto power = value.getDefiningOp<RealCalculateOp>();
  if (!power || power.getKind() != Arithmetic::Power || !value.hasOneUse() ||
      !isa<RealCompareOp>(*value.user_begin()))
    return {};
  auto exponent = power.getRhs().getDefiningOp<RealConstantOp>();
  return exponent &&
                 (exponent.getValue() == "0.5" || exponent.getValue() == "1/2")
             ? power.getLhs()
             : nullptr;
}

/// Whether `op` can have `operand` in a shortcut, and may then succeed.
static bool canTake(Operation &op, Value operand) {
  Operation *statement = op.getParentOfType<GridStatementOp>();
  Operation *source = operand.getDefiningOp();
  if (!source) {
    auto body = cast<GridBodyOp>(statement->getParentOp());
    return operand.getParentBlock()->isEntryBlock() &&
           (body.isFrameless() || operand == body.getScope());
  }
  if (auto number = dyn_cast<RealConstantOp>(source))
    return number.getSmall().has_value();
  if (isa<GridTextOp>(source))
    return getCharacterCode(operand) && !isa<RealCalculateOp>(op);
  return statement->isAncestor(source) ||
         source->hasTrait<OpTrait::ConstantLike>();
}

/// A statement that gives up must have done nothing, so a write comes last.
static bool mayWriteHere(Operation *op) {
  auto statement = dyn_cast<GridStatementOp>(op->getParentOp());
  return statement && statement.getFlow() == Flow::Run &&
         isa<GridYieldOp>(op->getNextNode()) &&
         !statement->getParentOfType<GridBodyOp>().isFrameless();
}

static bool isCodeOfCharacter(GridCallOp call) {
  auto callee = call.getCallee().getDefiningOp<GridLoadOp>();
  return callee && callee.getVariable() == "String.code" &&
         callee.getReachAttr().getInt() == syntax::reachGlobal &&
         call.getValues().size() == 1;
}

bool SteadinessAnalysis::isSteady(Operation &op) const {
  if (Value radicand = isa<RealCalculateOp>(op)
                           ? getComparedRadicand(op.getResult(0))
                           : nullptr)
    return canTake(op, radicand);
  if (!llvm::all_of(op.getOperands(),
                    [&](Value operand) { return canTake(op, operand); }))
    return false;
  return TypeSwitch<Operation *, bool>(&op)
      .Case([&](scf::IfOp branch) {
        return !branch.elseBlock() || isSteady(*branch.thenBlock()) ||
               isSteady(*branch.elseBlock());
      })
      .Case([&](GridAccessOpInterface access) {
        return access.getSlotAttr() &&
               access.getScope() ==
                   op.getParentOfType<GridBodyOp>().getScope() &&
               (isa<GridLoadOp, GridBorrowOp>(op) ||
                (isa<GridStoreOp, GridStoreElementOp>(op) &&
                 mayWriteHere(&op)));
      })
      .Case([](GridMemberOp member) { return member.getMember() == "length"; })
      .Case([](GridCallOp call) { return isCodeOfCharacter(call); })
      .Case([&](func::CallOp call) {
        return findSteadyBody(call.getCalleeAttr()) != nullptr;
      })
      .Case<RealCalculateOp, RealDivideDownOp, RealNegateOp, RealCompareOp,
            GridElementOp, GridTestOp, GridIsBodyOp, GridOuterOp, GridCheckOp,
            EnterOp, arith::SelectOp, arith::XOrIOp, scf::YieldOp, GridYieldOp>(
          [](auto) { return true; })
      .Default(op.hasTrait<OpTrait::ConstantLike>());
}

bool SteadinessAnalysis::isSteady(Block &block) const {
  return llvm::all_of(block, [&](Operation &op) { return isSteady(op); });
}

bool SteadinessAnalysis::isSteady(GridStatementOp statement, Loop loop) const {
  std::optional<uint32_t> target = statement.getTarget();
  // The guards that such a jump relies on are not all the loop's.
  if (target && *target < loop.first)
    return false;
  switch (statement.getFlow()) {
  case Flow::Branch:
    return target && isSteady(statement.getCode().front());
  case Flow::Run:
    return !statement.getFinishes() && (statement.getCode().empty() ||
                                        isSteady(statement.getCode().front()));
  case Flow::Break:
  case Flow::Continue:
    return loop.contains(*statement.getLoop());
  case Flow::Jump:
    return true;
  default:
    return false;
  }
}

bool SteadinessAnalysis::isSteadyFunction(GridBodyOp body) const {
  return llvm::all_of(body.getOps<GridStatementOp>(),
                      [&](GridStatementOp statement) {
                        if (statement.getFlow() == Flow::Return)
                          return isSteady(statement.getCode().front());
                        return statement.getFlow() == Flow::End ||
                               (statement.getTarget().value_or(UINT32_MAX) >
                                    statement.getNumber() &&
                                isSteady(statement, {0, UINT32_MAX}));
                      });
}

/// The body, if all that `function` does is to give its result.
static GridBodyOp findFramelessBody(func::FuncOp function) {
  if (!function.getBody().hasOneBlock() || function.getNumResults() != 1)
    return {};
  Block &block = function.front();
  auto body = block.back().getNumOperands() == 1
                  ? block.back().getOperand(0).getDefiningOp<GridBodyOp>()
                  : nullptr;
  return body && body.isFrameless() && isa<BlockArgument>(body.getScope()) &&
                 llvm::all_of(block.without_terminator(),
                              [&](Operation &op) {
                                return &op == body ||
                                       op.hasTrait<OpTrait::ConstantLike>();
                              })
             ? body
             : nullptr;
}

// Each function is taken for steady until it, or one that it needs, is not.
SteadinessAnalysis::SteadinessAnalysis(Operation *module) {
  DenseMap<StringAttr, SmallVector<StringAttr>> callers;
  SetVector<StringAttr> doubted;
  for (auto function : module->getRegion(0).getOps<func::FuncOp>())
    if (GridBodyOp body = findFramelessBody(function)) {
      functions[function.getNameAttr()] = body;
      doubted.insert(function.getNameAttr());
      body.walk([&](func::CallOp call) {
        callers[call.getCalleeAttr().getAttr()].push_back(
            function.getNameAttr());
      });
    }
  while (!doubted.empty()) {
    StringAttr name = doubted.pop_back_val();
    if (GridBodyOp body = functions.lookup(name);
        body && !isSteadyFunction(body)) {
      functions.erase(name);
      doubted.insert_range(callers[name]);
    }
  }
}

SmallVector<SteadinessAnalysis::Loop> SteadinessAnalysis::findSteadyLoops(
    ArrayRef<GridStatementOp> statements) const {
  SmallVector<Loop> loops;
  std::optional<Loop> refused;
  for (GridStatementOp back : statements) {
    if (back.getFlow() != Flow::Jump || *back.getTarget() >= back.getNumber())
      continue;
    Loop loop{*back.getTarget(), back.getNumber()};
    if (refused && loop.contains(refused->first))
      continue;
    llvm::BitVector isReached(loop.last + 2 - loop.first);
    isReached.set(0);
    for (uint32_t index = loop.first; index < loop.last; ++index) {
      GridStatementOp statement = statements[index];
      if (!isReached[index - loop.first] || !isSteady(statement, loop))
        continue;
      if (statement.fallsThrough())
        isReached.set(index + 1 - loop.first);
      if (uint32_t target = statement.getTarget().value_or(index);
          loop.contains(target))
        isReached.set(target - loop.first);
    }
    if (isReached[loop.last - loop.first])
      loops.push_back(loop);
    else
      refused = loop;
  }
  return loops;
}
