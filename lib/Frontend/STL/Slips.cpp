#include "Slips.h"

namespace bourse::stl {

namespace {
struct SlipFinder {
  void warn(Offset offset, const llvm::Twine &message) {
    reporter.warn(reporter.source.locate(offset), message);
  }
  void checkComparison(const Expression &chain);
  void check(const Statement &statement);

  const UsageAnalysis &usage;
  Reporter &reporter;
};
} // namespace

void SlipFinder::checkComparison(const Expression &chain) {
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

void SlipFinder::check(const Statement &statement) {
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
           !usage.get(statement).movesClock)
    warn(statement.offset, "this loop never ends, and never leaves its bar; to "
                           "run it once a bar, write while (next())");
}

void warnOfSlips(const Program &program, const UsageAnalysis &usage,
                 Reporter &reporter) {
  SlipFinder finder{usage, reporter};
  auto check = [&](const Statement &statement) { finder.check(statement); };
  for (const Function &function : program.functions)
    forEachStatement(function.body, check);
  forEachStatement(program.main, check);
}

} // namespace bourse::stl
