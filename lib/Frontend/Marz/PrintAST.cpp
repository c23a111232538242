// Prints the statements on the path, for --emit=ast.

#include "Program.h"
#include "runtime/reals/Number.h"

using namespace llvm;

namespace bourse::marz {

static void print(Outline &outline, const syntax::Expression &expression) {
  using syntax::Expression;
  static constexpr StringLiteral kinds[] = {
      "void",    "boolean", "number", "string", "instance", "variable",
      "array",   "negate",  "not",    "and",    "or",       "calculate",
      "compare", "call",    "member", "element"};
  std::string line = kinds[expression.kind].str();
  if (expression.kind == Expression::Number)
    line += " " + rt::toNumber(*expression.numeral).spell();
  else if (expression.kind == Expression::String)
    line += " " + syntax::quote(expression.name.text);
  else if (expression.kind == Expression::Variable ||
           expression.kind == Expression::Member)
    line += " " + expression.name.spell();
  else if (expression.kind == Expression::Boolean ||
           expression.kind == Expression::Instance)
    line += " " + std::to_string(expression.integer);
  for (const Expression::Link &link : expression.links)
    if (expression.kind == Expression::Calculate)
      line +=
          " " +
          stringifyArithmetic(static_cast<Arithmetic>(link.arithmetic)).str();
    else if (expression.kind == Expression::Compare)
      line +=
          " " +
          stringifyComparison(static_cast<Comparison>(link.comparison)).str();
  outline.add(line, [&] {
    for (const Expression &operand : expression.operands)
      print(outline, operand);
  });
}

static void print(Outline &outline, const syntax::Body &body) {
  static constexpr StringLiteral kinds[] = {
      "evaluate", "assign",   "return",  "declare", "function",
      "class",    "if",       "else if", "else",    "while",
      "close",    "dead end", "repeat",  "invalid"};
  for (const syntax::Instruction &instruction : body.instructions) {
    const syntax::Statement *statement = instruction.statement.get();
    if (!statement)
      return outline.add("the path comes round");
    std::string line = kinds[statement->kind].str();
    if (statement->declares())
      line += " " + syntax::Name{statement->declared.name}.spell();
    if (statement->declares() && statement->kind != syntax::Statement::Class)
      line += ": " + statement->declared.type.spell();
    if (statement->update)
      line += " " + stringifyArithmetic(
                        static_cast<Arithmetic>(statement->update->arithmetic))
                        .str();
    outline.add(line, [&] {
      for (const syntax::Binder &parameter : statement->parameters)
        outline.add("parameter " + syntax::Name{parameter.name}.spell() + ": " +
                    parameter.type.spell());
      for (const syntax::Expression *part :
           {&statement->target, &statement->value})
        if (part->kind != syntax::Expression::Void)
          print(outline, *part);
      if (instruction.body)
        print(outline, *instruction.body);
    });
  }
}

void print(const Program &program, raw_ostream &out) {
  Outline outline(out);
  for (const File &file : program)
    outline.add("file " + file.path,
                [&] { print(outline, file.plan.bodies.front()); });
}

} // namespace bourse::marz
