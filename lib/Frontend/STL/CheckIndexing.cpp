// The checker's part for the elements of lists and the entries of tables.

#include "Checker.h"

using namespace llvm;

namespace bourse::stl {

void Checker::findTables() {
  auto search = [&](const Function *scope, const Statement &code) {
    forEachPart(code, [&](const Expression &part) {
      if (part.kind == Expression::Assignment)
        for (const Expression &target : drop_end(part.operands))
          if (target.kind == Expression::Index)
            tables.insert({scope, target.operands.front().name});
    });
  };
  search(nullptr, program.main);
  for (const Function &each : program.functions)
    search(&each, each.body);
}

void Checker::reportWholeTable(const Expression &name) {
  reporter.error(name.offset, "'" + name.name +
                                  "' is a table, so it needs a key, as in " +
                                  name.name + "[%stock]");
}

/// Missing entries are 0, so a table may be read above its first assignment.
void Checker::checkTable(Expression &name) {
  name.variable = lookUp(name.name);
  if (name.variable && !name.variable->isTable) {
    reporter.error(name.offset,
                   "'" + name.name +
                       "' is a plain number, so it takes no [ ]; "
                       "a table needs a name of its own, and no first value");
  } else if (!name.variable) {
    if (tables.contains({function, name.name}))
      define(name);
    else
      checkName(name);
    name.variable->isTable = true;
  }
  name.type = Type::List;
}

Type Checker::checkIndex(Expression &index) {
  Expression &name = index.operands.front(), &key = index.operands.back();
  check(key);
  if (getTypeOfName(name.name) == Type::List) {
    check(name);
    require(key, Type::Number, "a position in a list");
    return name.elementType;
  }
  checkTable(name);
  if (key.type == Type::Number)
    reporter.error(key.offset, "the key of a table is a string, but this is a "
                               "number; for a list, write @" +
                                   name.name.drop_front());
  else
    require(key, Type::String, "the key of a table");
  return Type::Number;
}

Type Checker::checkIndexTarget(Expression &index, const Expression &value,
                               Type type) {
  Type wanted = check(index);
  const Expression &name = index.operands.front();
  if (name.variable)
    name.variable->isChangedInPlace = true;
  if (!fits(type, wanted))
    reporter.error(value.offset,
                   "each " +
                       Twine(name.name.starts_with("@") ? "element" : "entry") +
                       " of '" + name.name + "' is " +
                       (wanted == Type::Element ? "a number or a string"
                                                : describe(wanted)) +
                       ", but the value is " + describe(type));
  return wanted == Type::Element ? type : wanted;
}

} // namespace bourse::stl
