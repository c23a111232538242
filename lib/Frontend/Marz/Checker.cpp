// Tells the syntax errors that must stand from those that a write could mend.

#include "Program.h"

#include "bourse/Base/Text.h"
#include "bourse/Frontend/Scanner.h"
#include "runtime/reals/Number.h"

using namespace llvm;
using bourse::syntax::Body;
using bourse::syntax::Expression;
using bourse::syntax::Statement;

namespace bourse::marz {

/// Whether executing a declaration writes just what stands there already.
static bool rewritesItself(const Body &body,
                           const syntax::Instruction &instruction) {
  const Statement &statement = *instruction.statement;
  const Expression &value = statement.value;
  if (resolve(body, {statement.declared.name, 0}) != &instruction ||
      instruction.room == 0)
    return false;
  std::string text;
  if (value.kind == Expression::Number)
    text = rt::toNumber(*value.numeral).spell();
  else if (value.kind == Expression::Boolean)
    text = value.integer ? "true" : "false";
  else if (value.kind == Expression::String)
    text = syntax::quote(value.name.text);
  else if (value.kind != Expression::Void)
    return false;
  return static_cast<int64_t>(base::countCodePoints(text)) + 1 ==
         statement.length - statement.headLength;
}

static bool mayWrite(const Body &body, const syntax::Instruction &instruction) {
  const Statement *statement = instruction.statement.get();
  return statement && (statement->kind == Statement::Assign ||
                       (statement->kind == Statement::Declare &&
                        !statement->declared.type.isReference &&
                        !rewritesItself(body, instruction)));
}

/// Whether the statement could run a function of the program.
static bool mayCall(const Body &body, const syntax::Instruction &instruction) {
  return instruction.statement &&
         anyPart(*instruction.statement, [&](const Expression &part) {
           const syntax::Instruction *declared =
               part.kind == Expression::Variable ? resolve(body, part.name)
                                                 : nullptr;
           return part.kind == Expression::Member ||
                  (declared && (declared->statement->hasBody() ||
                                !declared->statement->value.isConstant()));
         });
}

namespace {
class Checker {
public:
  explicit Checker(const Program &program);
  bool run();

private:
  void checkBody(const File &file, const Body &body, bool mayBeWritten);

  const Program &program;
  bool someRoutineWrites = false;
  /// Whether a file up to the one being checked writes.
  bool someFileWrites = false;
  bool isSound = true;
  int reported = 0;
};
} // namespace

Checker::Checker(const Program &program) : program(program) {
  for (const File &file : program)
    for (const Body &body : drop_begin(file.plan.bodies))
      for (const syntax::Instruction &instruction : body.instructions)
        someRoutineWrites |= mayWrite(body, instruction);
}

/// Only a word that is written from left to right can be replaced.
static Fix findFix(const File &file, const Statement &invalid) {
  auto locate = [&](syntax::Position at) {
    return cast<mlir::FileLineColLoc>(file.locate(at));
  };
  syntax::Grid grid(file.text);
  if (base::isTypographicQuote(grid[invalid.end]))
    return straightenQuotes(file.source, locate(invalid.end),
                            [](char32_t before, char32_t c) {
                              return !syntax::selectsStyle(before, c);
                            });
  syntax::Position at = invalid.start;
  for (char letter : invalid.misspelt) {
    if (grid[at] != static_cast<char32_t>(letter))
      return {};
    ++at.column;
  }
  if (invalid.keyword.empty() || invalid.keyword == invalid.misspelt)
    return {};
  return {makeEdit(locate(invalid.start), invalid.misspelt.size(),
                   invalid.keyword)};
}

void Checker::checkBody(const File &file, const Body &body, bool mayBeWritten) {
  constexpr int maxReports = 20;
  bool hasReturned = false;
  auto report = [&](syntax::Position at, StringRef message,
                    const Statement *invalid = nullptr) {
    bool isLimit = message == StringRef(base::tooDeep);
    bool stands = isLimit || (!mayBeWritten && !hasReturned);
    if (++reported > maxReports && !(stands && isSound))
      return;
    isSound &= !stands;
    mlir::InFlightDiagnostic diagnostic =
        stands ? mlir::emitError(file.locate(at), message)
               : mlir::emitWarning(file.locate(at), message);
    if (!stands)
      diagnostic
          << (mayBeWritten
                  ? " (an error if it is reached, unless a write has mended it)"
                  : " (never reached, since a 'return' comes first)");
    if (invalid)
      attachFix(diagnostic, findFix(file, *invalid));
  };
  for (const syntax::Instruction &instruction : body.instructions) {
    const Statement *statement = instruction.statement.get();
    if (!statement)
      break;
    if (statement->kind == Statement::Invalid)
      report(statement->end, statement->message, statement);
    else if (!instruction.fault.empty())
      report(statement->start, instruction.fault);
    mayBeWritten |= mayWrite(body, instruction) ||
                    (someRoutineWrites && mayCall(body, instruction));
    hasReturned |= statement->kind == Statement::Return &&
                   instruction.enclosing == syntax::noInstruction &&
                   !body.header;
  }
  someFileWrites |= mayBeWritten && !body.header;
}

bool Checker::run() {
  for (const File &file : program)
    for (const Body &body : file.plan.bodies)
      checkBody(file, body, someFileWrites);
  return isSound;
}

bool check(const Program &program) { return Checker(program).run(); }

} // namespace bourse::marz
