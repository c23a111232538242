// Runs code that the program has rewritten, straight from the grid.
#ifndef BOURSE_RUNTIME_GRID_WALKER_H
#define BOURSE_RUNTIME_GRID_WALKER_H

#include "runtime/grid/Machine.h"

namespace bourse::rt {

class Evaluator {
public:
  Evaluator(Machine &machine, Scope &scope) : machine(machine), scope(scope) {}

  Value evaluate(const Expression &expression);
  Place *evaluatePlace(const Expression &expression);
  bool evaluateCondition(const Expression &expression);
  void assign(const Statement &assignment);

protected:
  Site locate(Position at) const { return scope.file.locate(at); }

  Machine &machine;
  Scope &scope;

private:
  Value evaluateChain(const Expression &chain);
  Value evaluateCall(const Expression &call);
};

/// The IP in one scope. It hands over to compiled code at every statement that
/// is still as planned, and takes over again where a guard fails.
class Walker : Evaluator {
public:
  Walker(Machine &machine, Scope &scope)
      : Evaluator(machine, scope), code(machine.findCode(scope)),
        at(scope.start) {}

  /// Gives the scope's result, or throws `Finished`.
  Value run();

private:
  struct Block {
    Statement::Kind kind;
    Position start;
  };
  /// What an `else` would do here.
  enum class Chain : uint8_t { None, Armed, Spent };

  bool canEnter(const Reading &reading) const;
  /// Gives `Unknown` once it has taken up the place where compiled code left.
  Value enter(int32_t instruction);
  Value execute(const Reading &reading);
  void executeHeader(const Reading &reading);
  void executeDeclaration(const Reading &reading);
  Value executeClose(const Reading &reading);
  void executeJump(const Statement &jump);
  void visit(const Statement &statement);
  void skipBlock(Position from);

  const Machine::Code *code;
  Position at;
  std::vector<Block> blocks;
  Chain chain = Chain::None;
  CycleGuard spentElses;
  bool mustWalk = false;
  /// Like `Scope::visits`, for statements that are not in the plan.
  std::unordered_map<Position, uint64_t, Position::Hash> visits;
};

/// The machine, completed with the walker.
class WalkingMachine final : public Machine {
public:
  using Machine::Machine;

private:
  Value walk(Scope &scope) override { return Walker(*this, scope).run(); }
  Value evaluate(Scope &scope, const Expression &expression) override {
    return Evaluator(*this, scope).evaluate(expression);
  }
  Place *evaluatePlace(Scope &scope, const Expression &expression) override {
    return Evaluator(*this, scope).evaluatePlace(expression);
  }
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_WALKER_H
