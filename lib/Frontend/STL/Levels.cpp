#include "Levels.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace bourse::stl {

/// Deeper calls are not followed.
static constexpr int maxCallDepth = 8;

namespace {
/// Follows a program's paths, and knows which variables are *fresh* on all of
/// them: assigned from prices at this bar.
class LevelFinder {
public:
  LevelFinder(const Program &program, const UsageAnalysis &usage,
              Reporter &reporter)
      : usage(usage), reporter(reporter), fresh(program.variables.size() + 1) {
    for (const Variable &variable : program.variables)
      indices.try_emplace(&variable, indices.size());
  }

  void start(const Statement &body) {
    fresh.reset();
    onReturn = everything();
    visit(body);
  }

private:
  /// What holds where no path leads, and so changes nothing where paths meet.
  /// Only there is the last bit, which is no variable's, set.
  BitVector everything() const { return BitVector(fresh.size(), true); }
  void leaveTo(BitVector &place) {
    place &= std::exchange(fresh, everything());
  }

  void visit(const Statement &statement);
  void visitIf(const Statement &statement);
  void visitLoop(const Statement &loop);
  void visitIteration(const Statement &loop);
  /// Gives whether the value comes from this bar's prices.
  bool visit(const Expression &expression);
  void enter(const Expression &call, ArrayRef<bool> areFresh);
  void checkSide(const Expression &side);

  const UsageAnalysis &usage;
  Reporter &reporter;
  DenseMap<const Variable *, unsigned> indices;
  BitVector fresh, onBreak, onContinue, onReturn;
  /// What is fresh after a call, by what was before it.
  DenseMap<std::tuple<const Function *, BitVector, int>, BitVector> calls;
  DenseSet<Offset> warned;
  bool isRehearsal = false;
  int depth = 0;
};
} // namespace

void LevelFinder::checkSide(const Expression &side) {
  if (isRehearsal || fresh.back() || usage.get(side).readsMarket)
    return;
  forEachPart(side, [&](const Expression &part) {
    if (part.kind == Expression::Name && fresh[indices[part.variable]] &&
        warned.insert(side.offset).second)
      reporter.warn(reporter.source.locate(part.offset),
                    "'" + part.name +
                        "' was worked out from this bar's prices, but a "
                        "crossing takes it as a fixed level, the same one bar "
                        "ago; to cross the line itself, write its calculation "
                        "here, or put that in a function");
  });
}

void LevelFinder::enter(const Expression &call, ArrayRef<bool> areFresh) {
  const Function &callee = *call.callee;
  if (depth == maxCallDepth)
    return (void)fresh.reset();
  BitVector visible(fresh.size()), outside = fresh;
  for (const Variable *variable : usage.get(callee).shared)
    visible.set(indices[variable]);
  fresh &= visible;
  for (auto [index, parameter] : enumerate(callee.parameters))
    fresh[indices[parameter.variable]] =
        areFresh[index] && !(usage.takesSeries(call, index) &&
                             usage.get(call.operands[index]).readsMarket);
  std::tuple key(&callee, fresh, int{isRehearsal});
  if (calls.try_emplace(key, fresh.size()).second) {
    SaveAndRestore deeper(depth, depth + 1);
    SaveAndRestore outer(onReturn, everything());
    visit(callee.body);
    calls[key] = fresh &= onReturn;
  }
  fresh = calls[key];
  fresh &= visible;
  if (!usage.get(callee).movesClock)
    fresh |= outside.reset(visible);
}

bool LevelFinder::visit(const Expression &expression) {
  if (expression.kind == Expression::Name)
    return fresh[indices[expression.variable]];
  if (expression.kind == Expression::Assignment) {
    bool isFresh = visit(expression.operands.back());
    for (const Expression &target : drop_end(expression.operands))
      fresh[indices[target.variable]] = isFresh && target.type != Type::String;
    return isFresh;
  }
  auto areFresh = map_to_vector(
      expression.operands, [&](const Expression &each) { return visit(each); });
  if (isCrossing(expression))
    for (const Expression &side : expression.operands)
      checkSide(side);
  if (expression.callee && !expression.callee->isInLibrary)
    enter(expression, areFresh);
  else if (expression.callee && usage.get(*expression.callee).movesClock)
    fresh.reset();
  return is_contained(areFresh, true) || usage.readsPrices(expression);
}

void LevelFinder::visitIf(const Statement &statement) {
  BitVector after = everything();
  for (auto [index, body] : enumerate(statement.bodies)) {
    if (index < statement.expressions.size())
      visit(statement.expressions[index]);
    BitVector untaken =
        index < statement.expressions.size() ? fresh : everything();
    visit(body);
    after &= std::exchange(fresh, untaken);
  }
  fresh &= after;
}

void LevelFinder::visitIteration(const Statement &loop) {
  bool isFresh = visit(loop.expressions.back());
  onBreak = fresh;
  onContinue = everything();
  if (loop.kind == Statement::Foreach)
    fresh[indices[loop.expressions.front().variable]] = isFresh;
  visit(loop.bodies.front());
  fresh &= onContinue;
}

void LevelFinder::visitLoop(const Statement &loop) {
  SaveAndRestore outerBreak(onBreak), outerContinue(onContinue);
  // A silent iteration shows what the later iterations start with.
  if (!isRehearsal) {
    BitVector first = fresh;
    SaveAndRestore rehearsing(isRehearsal, true);
    visitIteration(loop);
    fresh &= first;
  }
  visitIteration(loop);
  fresh &= onBreak;
}

void LevelFinder::visit(const Statement &statement) {
  switch (statement.kind) {
  case Statement::If:
    return visitIf(statement);
  case Statement::While:
  case Statement::Foreach:
    return visitLoop(statement);
  case Statement::Break:
    return leaveTo(onBreak);
  case Statement::Continue:
    return leaveTo(onContinue);
  case Statement::Wait:
    fresh.reset();
    break;
  default:
    break;
  }
  for (const Expression &expression : statement.expressions)
    visit(expression);
  for (const Statement &inner : statement.bodies)
    visit(inner);
  if (statement.kind == Statement::Return)
    leaveTo(onReturn);
}

void warnOfFreshLevels(const Program &program, const UsageAnalysis &usage,
                       Reporter &reporter) {
  LevelFinder finder(program, usage, reporter);
  for (const Function &function : program.functions)
    finder.start(function.body);
  finder.start(program.main);
}

} // namespace bourse::stl
