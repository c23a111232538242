#include "bourse/Transforms/Passes.h"

#include "bourse/MarzSyntax/Plan.h"

#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"

#include <map>

namespace bourse {
#define GEN_PASS_DEF_EXPANDGUARDS
#include "bourse/Transforms/Passes.h.inc"
} // namespace bourse

using namespace mlir;
using namespace bourse;
using syntax::Body;

namespace {
class Expansion {
public:
  explicit Expansion(GridBodyOp body)
      : body(body), scope(body.getScope()), statements(body.getStatements()),
        builder(body.getLoc(), body) {}

  void run();

private:
  void enter();
  void expand(int32_t index);
  void tryShortcut(GridStatementOp statement);
  void declare(GridStatementOp statement);
  void branch(GridStatementOp statement);
  void leaveLoop(GridStatementOp statement);
  void step(int32_t index);
  /// Moves the statement's code here, and gives what it yields.
  Value takeCode(GridStatementOp statement);

  /// Goes on to `next` if the guard holds, and else leaves at `index`.
  void guard(int32_t which, Block *next, Exit kind, int32_t index);
  void leave(Exit kind, int32_t index) {
    cf::BranchOp::create(builder, getExit(kind), getInt32(index));
  }
  Block *getExit(Exit kind);
  void jump(Block *block) { cf::BranchOp::create(builder, block); }
  void give(Value result) { cf::BranchOp::create(builder, done, result); }
  Value getInt32(int32_t value) {
    return arith::ConstantIntOp::create(builder, value, 32);
  }
  Value getVoid() { return GridLiteralOp::create(builder, Literal::Void); }
  Block *addBlockAfter(Block *block) {
    return OpBuilder(body.getContext()).createBlock(block->getNextNode());
  }
  Block *addBlock() { return addBlockAfter(builder.getBlock()); }

  GridBodyOp body;
  Value scope;
  std::vector<GridStatementOp> statements;
  ImplicitLocOpBuilder builder;
  /// For each statement, the block that tests its guard, and the one after it.
  SmallVector<Block *> guarded, unguarded;
  std::map<Exit, Block *> exits;
  Block *done = nullptr;
};

struct ExpandGuardsPass : bourse::impl::ExpandGuardsBase<ExpandGuardsPass> {
  using Base::Base;
  void runOnOperation() override;
};
} // namespace

void Expansion::run() {
  Block *start = body->getBlock();
  done = start->splitBlock(body);
  body.replaceAllUsesWith(done->addArgument(body.getType(), body.getLoc()));
  for (size_t index = 0; index < statements.size(); ++index) {
    guarded.push_back(builder.createBlock(done));
    unguarded.push_back(body.isFrameless() ? guarded.back()
                                           : builder.createBlock(done));
  }
  builder.setInsertionPointToEnd(start);
  enter();
  for (int32_t index = 0; index < std::ssize(statements); ++index) {
    builder.setLoc(statements[index].getLoc());
    builder.setInsertionPointToEnd(guarded[index]);
    if (!body.isFrameless())
      guard(Body::getEntryGuard(index), unguarded[index], Exit::Before, index);
    builder.setInsertionPointToEnd(unguarded[index]);
    if (statements[index].getShortcut())
      tryShortcut(statements[index]);
    expand(index);
  }
  body.erase();
}

/// The walker has read the statement at which it enters.
void Expansion::enter() {
  SmallVector<int32_t> entries;
  SmallVector<Block *> targets;
  for (auto [index, statement] : llvm::enumerate(statements))
    if (!body.isFrameless() && statement.getFlow() <= Flow::Walk) {
      entries.push_back(static_cast<int32_t>(index));
      targets.push_back(unguarded[index]);
    }
  if (entries.empty())
    return jump(guarded.front());
  cf::SwitchOp::create(builder, body.getEntry(), guarded.front(), ValueRange(),
                       entries, targets,
                       SmallVector<ValueRange>(entries.size()));
}

Block *Expansion::getExit(Exit kind) {
  Block *&exit = exits[kind];
  if (!exit) {
    ImplicitLocOpBuilder end(body.getLoc(), body.getContext());
    exit = end.createBlock(done, end.getI32Type(), body.getLoc());
    cf::BranchOp::create(
        end, done,
        GridLeaveOp::create(end, kind, exit->getArgument(0)).getResult());
  }
  return exit;
}

void Expansion::guard(int32_t which, Block *next, Exit kind, int32_t index) {
  if (body.isFrameless())
    return jump(next);
  Value holds = GridHoldsOp::create(builder, which, scope);
  cf::CondBranchOp::create(builder, holds, next, ValueRange(), getExit(kind),
                           getInt32(index));
}

void Expansion::step(int32_t index) {
  if (body.isFrameless())
    StepOp::create(builder);
  else
    GridStepOp::create(builder, index, scope);
}

Value Expansion::takeCode(GridStatementOp statement) {
  if (statement.getCode().empty())
    return {};
  Value yielded = statement.getYielded();
  Block &code = statement.getCode().front();
  code.back().erase();
  builder.getBlock()->getOperations().splice(builder.getInsertionPoint(),
                                             code.getOperations());
  return yielded;
}

void Expansion::tryShortcut(GridStatementOp statement) {
  Block *tries = addBlock(), *asWritten = addBlockAfter(tries);
  cf::CondBranchOp::create(builder, GridIsUncountedOp::create(builder), tries,
                           asWritten);
  builder.setInsertionPointToEnd(tries);
  auto call = func::CallOp::create(builder, *statement.getShortcut(),
                                   builder.getI32Type(), scope);
  call->setAttr(uncountedAttrName, builder.getUnitAttr());
  ArrayRef<int32_t> resuming =
      statement.getResuming().value_or(ArrayRef<int32_t>());
  if (resuming.empty())
    jump(asWritten);
  else
    cf::SwitchOp::create(
        builder, call.getResult(0), asWritten, ValueRange(), resuming,
        llvm::map_to_vector(resuming,
                            [&](int32_t index) { return guarded[index]; }),
        SmallVector<ValueRange>(resuming.size()));
  builder.setInsertionPointToEnd(asWritten);
}

void Expansion::declare(GridStatementOp statement) {
  uint32_t index = statement.getNumber();
  Block *writes = addBlock(), *after = addBlockAfter(writes);
  cf::CondBranchOp::create(builder, GridKeepOp::create(builder, index, scope),
                           after, writes);
  builder.setInsertionPointToEnd(writes);
  Value value = takeCode(statement);
  GridDeclareOp::create(builder, index, scope, value);
  jump(after);
  builder.setInsertionPointToEnd(after);
}

void Expansion::branch(GridStatementOp statement) {
  auto index = static_cast<int32_t>(statement.getNumber());
  Value condition = takeCode(statement);
  Block *otherwise = addBlock();
  cf::CondBranchOp::create(builder, condition, guarded[index + 1], otherwise);
  builder.setInsertionPointToEnd(otherwise);
  if (std::optional<uint32_t> target = statement.getTarget())
    guard(Body::getExitGuard(index), guarded[*target], Exit::Skip, index);
  else
    leave(Exit::Skip, index);
}

/// The loop's exit guard covers all the text that is skipped.
void Expansion::leaveLoop(GridStatementOp statement) {
  auto index = static_cast<int32_t>(statement.getNumber());
  Block *jumps = addBlock();
  Value isFree = GridIsUndeclaredOp::create(
      builder, stringifyFlow(statement.getFlow()), scope);
  Value holds = GridHoldsOp::create(
      builder, Body::getExitGuard(static_cast<int32_t>(*statement.getLoop())),
      scope);
  Value both = arith::AndIOp::create(builder, isFree, holds);
  cf::CondBranchOp::create(builder, both, jumps, ValueRange(),
                           getExit(Exit::Walk), getInt32(index));
  builder.setInsertionPointToEnd(jumps);
  step(index);
  jump(guarded[*statement.getTarget()]);
}

void Expansion::expand(int32_t index) {
  GridStatementOp statement = statements[index];
  Flow flow = statement.getFlow();
  if (flow <= Flow::Return)
    step(index);
  Value shown;
  switch (flow) {
  case Flow::Run:
    shown = takeCode(statement);
    break;
  case Flow::Declare:
    declare(statement);
    break;
  case Flow::Branch:
    return branch(statement);
  case Flow::Return:
    return give(takeCode(statement));
  case Flow::Break:
  case Flow::Continue:
    return leaveLoop(statement);
  case Flow::Walk:
    return leave(Exit::Walk, index);
  case Flow::Jump: {
    // Going back, this statement's guard has covered the target's text already.
    uint32_t target = *statement.getTarget();
    return jump(target < statement.getNumber() ? unguarded[target]
                                               : guarded[target]);
  }
  case Flow::End:
    return give(getVoid());
  case Flow::Leave:
    return leave(Exit::Before, index);
  }
  if (statement.getFinishes()) {
    shown = shown ? shown : getVoid();
    GridFinishOp::create(builder, shown);
    give(shown);
  } else if (flow == Flow::Declare) {
    guard(Body::getExitGuard(index), guarded[index + 1], Exit::AfterDeclaration,
          index);
  } else {
    jump(guarded[index + 1]);
  }
}

void ExpandGuardsPass::runOnOperation() {
  for (auto function : getOperation().getOps<func::FuncOp>())
    for (GridBodyOp body : llvm::to_vector(function.getOps<GridBodyOp>())) {
      numStatements += body.getBody()->getOperations().size();
      Expansion(body).run();
    }
}
