// Prints the statements on the path, for --emit=ast.

#include "Program.h"

using namespace llvm;

namespace bourse::marz {

static void print(Outline &outline, const rt::Expression &expression) {
  using rt::Expression;
  static constexpr StringLiteral kinds[] = {
      "void",    "boolean", "number", "string", "instance", "variable",
      "array",   "negate",  "not",    "and",    "or",       "calculate",
      "compare", "call",    "member", "element"};
  std::string line = kinds[expression.kind].str();
  if (expression.kind == Expression::Number)
    line += " " + expression.number->spell();
  else if (expression.kind == Expression::String)
    line += " " + rt::quote(expression.name.text);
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

static void print(Outline &outline, const rt::Body &body) {
  static constexpr StringLiteral kinds[] = {
      "evaluate", "assign",   "return",  "declare", "function",
      "class",    "if",       "else if", "else",    "while",
      "close",    "dead end", "repeat",  "invalid"};
  for (const rt::Step &step : body.steps) {
    const rt::Statement *statement = step.statement.get();
    if (!statement)
      return outline.add("the path comes round");
    std::string line = kinds[statement->kind].str();
    if (statement->declares())
      line += " " + rt::Name{statement->declared.name}.spell();
    if (statement->declares() && statement->kind != rt::Statement::Class)
      line += ": " + statement->declared.type.spell();
    if (statement->update)
      line += " " + stringifyArithmetic(
                        static_cast<Arithmetic>(statement->update->arithmetic))
                        .str();
    outline.add(line, [&] {
      for (const rt::Binder &parameter : statement->parameters)
        outline.add("parameter " + rt::Name{parameter.name}.spell() + ": " +
                    parameter.type.spell());
      for (const rt::Expression *part : {&statement->target, &statement->value})
        if (part->kind != rt::Expression::Void)
          print(outline, *part);
      if (step.body)
        print(outline, *step.body);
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
