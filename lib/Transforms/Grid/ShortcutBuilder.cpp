#include "ShortcutBuilder.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "llvm/ADT/TypeSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace mlir;
using namespace bourse;

ShortcutBuilder::ShortcutBuilder(const SteadinessAnalysis &analysis,
                                 GridBodyOp body, func::FuncOp function,
                                 Callees getShortcut)
    : analysis(analysis), body(body), function(function),
      getShortcut(getShortcut), builder(function.getLoc(), body.getContext()) {
  builder.setInsertionPointToEnd(function.addEntryBlock());
  exit = &function.getBody().emplaceBlock();
}

SmallVector<int32_t>
ShortcutBuilder::buildLoop(ArrayRef<GridStatementOp> statements,
                           SteadinessAnalysis::Loop which) {
  loop = which;
  statements = statements.slice(loop.first, loop.last + 1 - loop.first);
  Value scope = function.getArgument(0);
  copies.map(body.getScope(), scope);
  pinVariables(statements);
  current = loop.first;
  bool jumps = llvm::any_of(statements, [](GridStatementOp statement) {
    return statement.getLoop().has_value();
  });
  require(GridHoldAllOp::create(builder, loop.first, loop.last, jumps, scope));
  addStatements(statements);

  builder.setLoc(function.getLoc());
  builder.setInsertionPointToEnd(exit);
  for (Value pin : writtenPins)
    GridUnpinOp::create(builder, pin, laps);
  func::ReturnOp::create(
      builder, exit->addArgument(builder.getI32Type(), function.getLoc()));
  SmallVector<int32_t> resuming(llvm::drop_begin(waysOut.keys()));
  llvm::sort(resuming);
  return resuming;
}

/// Whether `load` only serves a direct call of `body`, from within that.
static bool onlyCalls(GridLoadOp load, GridBodyOp body) {
  bool isTested = false;
  for (OpOperand &use : load->getUses())
    if (auto test = dyn_cast<GridIsBodyOp>(use.getOwner());
        test && test.getNumber() == body.getNumber())
      isTested = true;
    else if (!isa<GridOuterOp, GridCallOp>(use.getOwner()) ||
             use.getOperandNumber() > 0)
      return false;
  return isTested && load.getSlot() && load.getScope() == body.getScope();
}

GridLoadOp ShortcutBuilder::findOwnName(GridBodyOp body) {
  GridLoadOp found;
  body.walk([&](GridLoadOp load) {
    if (!found && onlyCalls(load, body))
      found = load;
  });
  return found;
}

bool ShortcutBuilder::isItself(Value value) {
  auto load = value.getDefiningOp<GridLoadOp>();
  return load && ownSlot && load.getSlotAttr() == ownSlot &&
         onlyCalls(load, body);
}

void ShortcutBuilder::buildCheck(GridLoadOp ownName, func::FuncOp checked) {
  copies.map(body->getBlock()->getArguments(), function.getArguments());
  Value callee = addAccess(ownName);
  require(GridIsBodyOp::create(builder, body.getNumber(), callee));
  require(GridIsDefinedInOp::create(builder, callee, lookUp(body.getScope())));
  auto call = func::CallOp::create(builder, checked, function.getArguments());
  call->setAttr(uncountedAttrName, builder.getUnitAttr());
  func::ReturnOp::create(builder, call.getResults());
  finishFunction();
}

void ShortcutBuilder::buildFunction(GridLoadOp ownName) {
  ownSlot = ownName ? ownName.getSlotAttr() : nullptr;
  copies.map(body->getBlock()->getArguments(), function.getArguments());
  addStatements(body.getStatements());
  finishFunction();
}

void ShortcutBuilder::finishFunction() {
  builder.setInsertionPointToEnd(exit);
  func::ReturnOp::create(builder, GridUnknownOp::create(builder).getResult());
}

void ShortcutBuilder::pinVariables(ArrayRef<GridStatementOp> statements) {
  laps = GridBeginLapsOp::create(builder);
  for (GridStatementOp statement : statements)
    if (analysis.isSteady(statement, loop))
      statement.walk([&](GridAccessOpInterface access) {
        if (IntegerAttr slot = access.getSlotAttr();
            slot && !pins.contains(slot))
          pins[slot] =
              GridPinOp::create(builder, slot, function.getArgument(0), laps);
      });
}

Block *ShortcutBuilder::addBlock() {
  return OpBuilder(body.getContext())
      .createBlock(builder.getBlock()->getNextNode());
}

Block *ShortcutBuilder::getWayOut(uint32_t index) {
  if (!laps)
    return exit;
  Block *&way = waysOut[index];
  if (!way) {
    OpBuilder::InsertionGuard back(builder);
    way = builder.createBlock(exit);
    cf::BranchOp::create(
        builder, exit,
        arith::ConstantIntOp::create(builder, index, 32).getResult());
  }
  return way;
}

Block *ShortcutBuilder::getWayTo(uint32_t index) {
  return loop.contains(index) ? starts.at(index) : getWayOut(index);
}

void ShortcutBuilder::require(Value holds) {
  Block *next = addBlock();
  cf::CondBranchOp::create(builder, holds, next, getWayOut(current))
      .setBranchWeights(ArrayRef<int32_t>{2000, 1});
  builder.setInsertionPointToEnd(next);
}

Value ShortcutBuilder::requireKnown(Value value) {
  require(GridIsKnownOp::create(builder, value));
  return value;
}

void ShortcutBuilder::addStatements(ArrayRef<GridStatementOp> statements) {
  for (GridStatementOp statement : llvm::reverse(statements))
    starts[statement.getNumber()] = addBlock();
  cf::BranchOp::create(builder, getWayTo(loop.first));
  for (GridStatementOp statement : statements) {
    current = statement.getNumber();
    builder.setLoc(statement.getLoc());
    builder.setInsertionPointToEnd(getWayTo(current));
    if (laps && !analysis.isSteady(statement, loop))
      cf::BranchOp::create(builder, getWayOut(current));
    else
      add(statement);
  }
}

void ShortcutBuilder::add(GridStatementOp statement) {
  peeked.clear();
  SmallVector<Value> yielded;
  if (!statement.getCode().empty())
    yielded = add(statement.getCode().front());
  builder.setLoc(statement.getLoc());
  uint32_t target = statement.getTarget().value_or(current + 1);
  if (target <= current) {
    // A jump counts no step, so it is the target that must run as written.
    current = target;
    require(GridNextLapOp::create(builder, laps));
  }
  if (statement.getFlow() == Flow::End)
    yielded = {GridLiteralOp::create(builder, Literal::Void)};
  if (statement.getFlow() == Flow::Return || statement.getFlow() == Flow::End)
    func::ReturnOp::create(builder, yielded);
  else if (statement.getFlow() == Flow::Branch)
    cf::CondBranchOp::create(builder, yielded.front(), getWayTo(current + 1),
                             getWayTo(target));
  else
    cf::BranchOp::create(builder, getWayTo(target));
}

Value ShortcutBuilder::lookUp(Value value) {
  Operation *source = value.getDefiningOp();
  return source && source->hasTrait<OpTrait::ConstantLike>()
             ? builder.clone(*source)->getResult(0)
             : copies.lookup(value);
}

Value ShortcutBuilder::getNumber(int64_t number) {
  return RealConstantOp::create(builder, std::to_string(number));
}

SmallVector<Value> ShortcutBuilder::add(Block &block) {
  for (Operation &op : block.without_terminator()) {
    builder.setLoc(op.getLoc());
    if (auto branch = dyn_cast<scf::IfOp>(op))
      addBranch(branch);
    else if (op.hasTrait<OpTrait::ConstantLike>() ||
             llvm::any_of(op.getResults(), [&](Value result) {
               return isItself(result) || getComparedRadicand(result);
             }))
      continue;
    else if (Value result = addOther(op))
      copies.map(op.getResult(0), result);
  }
  return llvm::map_to_vector(block.back().getOperands(),
                             [&](Value value) { return lookUp(value); });
}

void ShortcutBuilder::addBranch(scf::IfOp branch) {
  Value condition = lookUp(branch.getCondition());
  Block *after = addBlock(), *otherwise = addBlock(), *then = addBlock();
  cf::CondBranchOp::create(builder, condition, then, otherwise);
  for (auto [arm, start] : {std::pair(branch.thenBlock(), then),
                            std::pair(branch.elseBlock(), otherwise)}) {
    llvm::SaveAndRestore outside(peeked);
    builder.setInsertionPointToEnd(start);
    if (arm && !analysis.isSteady(*arm))
      cf::BranchOp::create(builder, getWayOut(current));
    else
      cf::BranchOp::create(builder, after,
                           arm ? add(*arm) : SmallVector<Value>());
  }
  for (Value result : branch.getResults())
    copies.map(result, after->addArgument(result.getType(), result.getLoc()));
  builder.setInsertionPointToEnd(after);
}

Value ShortcutBuilder::addAccess(GridAccessOpInterface access) {
  IntegerAttr slot = access.getSlotAttr();
  if (!laps) {
    Value &value = peeked[slot];
    if (!value)
      value = requireKnown(GridPeekOp::create(builder, access.getVariableAttr(),
                                              access.getReachAttr(), slot,
                                              lookUp(access.getScope())));
    return value;
  }
  Value pin = pins.at(slot);
  if (auto store = dyn_cast<GridStoreOp>(*access)) {
    require(
        GridTryStoreOp::create(builder, pin, lookUp(store.getValue()), laps));
  } else if (auto edit = dyn_cast<GridStoreElementOp>(*access)) {
    Value index = lookUp(edit.getIndex());
    require(GridTryStoreElementOp::create(builder, pin, index,
                                          lookUp(edit.getElement())));
  } else {
    return requireKnown(GridPinnedOp::create(builder, pin));
  }
  writtenPins.insert(pin);
  return {};
}

Value ShortcutBuilder::compare(Comparison how, Value lhs, Value rhs) {
  Value answer = requireKnown(RealTryCompareOp::create(builder, how, lhs, rhs));
  return GridTestOp::create(builder, answer);
}

Value ShortcutBuilder::addSquare(Value side) {
  Value radicand = getComparedRadicand(side);
  Value number = lookUp(radicand ? radicand : side);
  require(compare(Comparison::GreaterEqual, number, getNumber(0)));
  return radicand ? number
                  : requireKnown(RealTryCalculateOp::create(
                        builder, Arithmetic::Multiply, number, number));
}

/// Against a root, squares are compared; against a constant character, codes.
Value ShortcutBuilder::addComparison(RealCompareOp comparison) {
  if (llvm::any_of(comparison->getOperands(), getComparedRadicand)) {
    Value lhs = addSquare(comparison.getLhs());
    return compare(comparison.getPredicate(), lhs,
                   addSquare(comparison.getRhs()));
  }
  bool usesCodes = llvm::any_of(comparison->getOperands(), [](Value operand) {
    return getCharacterCode(operand).has_value();
  });
  auto operands =
      llvm::map_to_vector(comparison->getOperands(), [&](Value operand) {
        std::optional<int64_t> code = getCharacterCode(operand);
        return !usesCodes ? lookUp(operand)
               : code ? getNumber(*code)
                      : requireKnown(
                            GridTryCodeOp::create(builder, lookUp(operand)));
      });
  return compare(comparison.getPredicate(), operands.front(), operands.back());
}

Value ShortcutBuilder::addOther(Operation &op) {
  if (auto access = dyn_cast<GridAccessOpInterface>(op))
    return addAccess(access);
  if (auto comparison = dyn_cast<RealCompareOp>(op))
    return addComparison(comparison);
  if (isa<GridIsBodyOp>(op) && isItself(op.getOperand(0)))
    return arith::ConstantOp::create(builder, builder.getBoolAttr(true));
  if (isa<GridOuterOp>(op) && isItself(op.getOperand(0)))
    return lookUp(body.getScope());
  auto operands = llvm::map_to_vector(
      op.getOperands(), [&](Value value) { return lookUp(value); });
  Value attempt =
      TypeSwitch<Operation *, Value>(&op)
          .Case([&](RealCalculateOp calculation) {
            return RealTryCalculateOp::create(builder, calculation.getKind(),
                                              operands[0], operands[1]);
          })
          .Case([&](RealNegateOp) {
            return RealTryCalculateOp::create(builder, Arithmetic::Subtract,
                                              getNumber(0), operands[0]);
          })
          .Case([&](RealDivideDownOp) {
            return RealTryDivideDownOp::create(builder, operands[0],
                                               operands[1]);
          })
          .Case([&](GridElementOp) {
            return GridTryElementOp::create(builder, operands[0], operands[1]);
          })
          .Case([&](GridMemberOp) {
            return GridTryLengthOp::create(builder, operands[0]);
          })
          .Case([&](GridCallOp) {
            return GridTryCodeOp::create(builder, operands[1]);
          })
          .Case([&](func::CallOp call) {
            auto scope = cast<BlockArgument>(body.getScope());
            bool isChecked =
                ownSlot &&
                analysis.findSteadyBody(call.getCalleeAttr()) == body &&
                operands[scope.getArgNumber()] == lookUp(scope);
            return func::CallOp::create(
                       builder, isChecked ? function : getShortcut(call),
                       operands)
                .getResult(0);
          })
          .Default(Value());
  if (attempt)
    return requireKnown(attempt);
  // What remains changes nothing, and stops the program just where it would
  // have stopped.
  Operation *copy = builder.clone(op);
  copy->setOperands(operands);
  return copy->getNumResults() > 0 ? copy->getResult(0) : Value();
}
