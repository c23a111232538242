#include "Lint.h"

namespace bourse::stl {

namespace {
struct Linter {
  void warn(Offset offset, const llvm::Twine &message) {
    reporter.warn(reporter.source.locate(offset), message);
  }
  void checkComparison(const Expression &chain);
  bool runsToTheEnd(const Statement &statement);
  void checkBlock(const Statement &block);
  void check(const Statement &statement);

  Reporter &reporter;
  llvm::DenseMap<const Function *, bool> endless{};
};
} // namespace

void Linter::checkComparison(const Expression &chain) {
  if (chain.kind != Expression::Chain || !isComparison(chain.links.front().op))
    return;
  // To test a comparison's truth with == 1 is harmless.
  bool testsTruth = chain.links.back().op <= Operator::NotEqual &&
                    chain.operands.back().kind == Expression::Number &&
                    chain.operands.back().number <= 1;
  if (chain.links.size() > 1u + testsTruth)
    warn(chain.links[1].offset,
         "this compares the 0 or 1 of the comparison before it; to test both, "
         "write, for example, 30 < $x AND $x < 70");
  const Expression *first = &chain.operands.front();
  while (first->kind == Expression::Chain && !first->isInBrackets)
    first = &first->operands.front();
  if (first->kind == Expression::Not && !first->isInBrackets)
    warn(first->offset, "'NOT' takes only the value next to it, before the "
                        "comparison; write NOT ($a " +
                            getSpelling(chain.links.front().op) + " $b)");
}

static bool isNext(const Expression &call) {
  return call.callee && call.callee->isInLibrary && call.name == "next";
}

/// Whether it leads to a `wait` or a `next`.
static bool waits(const Statement &statement) {
  bool isFound = false;
  llvm::SetVector<const Statement *> reached;
  reached.insert(&statement);
  for (size_t next = 0; next < reached.size() && !isFound; ++next) {
    const Statement &code = *reached[next];
    forEachStatement(code, [&](const Statement &inner) {
      isFound |= inner.kind == Statement::Wait;
    });
    forEachPart(code, [&](const Expression &part) {
      isFound |= isNext(part);
      if (part.callee && !part.callee->isInLibrary)
        reached.insert(&part.callee->body);
    });
  }
  return isFound;
}

/// Whether `statement` goes on until the prices end, and never gets past
/// itself.
bool Linter::runsToTheEnd(const Statement &statement) {
  auto runs = [&](const Statement &inner) { return runsToTheEnd(inner); };
  if (statement.kind == Statement::Block)
    return llvm::any_of(statement.bodies, runs);
  if (statement.kind == Statement::If)
    return statement.bodies.size() > statement.expressions.size() &&
           llvm::all_of(statement.bodies, runs);
  if (statement.expressions.empty())
    return false;
  const Expression &first = statement.expressions.front();
  const Function *callee = first.callee;
  if (statement.kind == Statement::While)
    return (callee ? isNext(first)
                   : first.kind == Expression::Number && first.number != 0 &&
                         waits(statement)) &&
           !containsJump(statement.bodies.front(), Statement::Break);
  return statement.kind == Statement::Evaluate && endless.lookup(callee);
}

void Linter::checkBlock(const Statement &block) {
  auto loop = llvm::find_if(
      block.bodies, [&](const Statement &each) { return runsToTheEnd(each); });
  if (loop == block.bodies.end())
    return;
  auto next = std::find_if(loop + 1, block.bodies.end(), [](const auto &each) {
    return each.kind != Statement::Evaluate || !each.expressions.empty();
  });
  if (next != block.bodies.end())
    warn(next->offset,
         "this never runs: the loop before it goes on until the prices end, "
         "and the program ends with them; to run it at the last bar, put it in "
         "finally { }, or leave the loop with break;");
}

void Linter::check(const Statement &statement) {
  if (statement.kind == Statement::Block)
    checkBlock(statement);
  for (const Expression &expression : statement.expressions)
    forEachPart(expression,
                [&](const Expression &part) { checkComparison(part); });
  if (statement.kind != Statement::If && statement.kind != Statement::While &&
      statement.kind != Statement::Wait)
    return;
  for (const Expression &condition : statement.expressions)
    if (condition.kind == Expression::Assignment && !condition.isInBrackets)
      warn(condition.offset, "'=' gives '" + condition.operands.front().name +
                                 "' a new value; to compare, write '=='");
  if (statement.kind == Statement::If)
    for (const Statement &body : llvm::ArrayRef(statement.bodies)
                                     .take_front(statement.expressions.size()))
      if (body.kind == Statement::Evaluate && body.expressions.empty())
        warn(body.offset,
             "this ';' ends the 'if', so what follows always runs; remove it");

  const Expression &condition = statement.expressions.front();
  if (condition.kind != Expression::Number || condition.number == 0)
    return;
  if (statement.kind == Statement::Wait)
    warn(condition.offset,
         "wait(" + condition.name +
             ") does not wait at all, because its condition is always true; to "
             "let that many bars pass, write next(" +
             condition.name + ");");
  else if (statement.kind == Statement::While && !containsReturn(statement) &&
           !containsJump(statement.bodies.front(), Statement::Break) &&
           !waits(statement))
    warn(statement.offset, "this loop never ends, and never leaves its bar; to "
                           "run it once a bar, write while (next())");
}

void lint(const Program &program, Reporter &reporter) {
  Linter finder{reporter};
  auto check = [&](const Statement &statement) { finder.check(statement); };
  for (const Function &function : program.functions) {
    bool isEndless =
        !containsReturn(function.body) && finder.runsToTheEnd(function.body);
    finder.endless[&function] = isEndless;
  }
  for (const Function &function : program.functions)
    forEachStatement(function.body, check);
  forEachStatement(program.main, check);
}

} // namespace bourse::stl
