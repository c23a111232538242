// Lays plain statements out so that no write can hide a variable.
//
// A variable whose debris could do harm becomes a reference to a parameter,
// which takes no room. For each scope that has some, a function takes them as
// parameters, and gives an instance that refers to them.

#include "bourse/Frontend/MarzFormat.h"

#include "Canvas.h"
#include "Program.h"
#include "Usage.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Regex.h"

using namespace bourse;
using namespace bourse::marz;
using base::concat;
using llvm::ArrayRef, llvm::MapVector, llvm::SmallVector, llvm::StringRef;
using syntax::Expression;
using syntax::Statement;
using syntax::Type;

namespace {
struct Variable {
  enum Home : uint8_t {
    /// Its declaration stays as it is.
    Whole,
    /// It is declared with a placeholder, and its value is assigned.
    Split,
    Parameter
  };

  const PlainStatement *first;
  /// What all its declarations admit.
  Type type;
  bool isRedeclared = false;
  Home home = Whole;
  /// Whether it starts with the value of its first declaration.
  bool startsReady = false;
};

struct Scope {
  bool hasParameters() const {
    return llvm::any_of(variables, [](auto &entry) {
      return entry.second.home == Variable::Parameter;
    });
  }

  MapVector<StringRef, Variable> variables;
  /// Its parameters, functions, classes and references.
  llvm::StringSet<> otherNames;
  const PlainStatement *init = nullptr;
  /// The ending of the names that are made up for it.
  std::string tag;
  /// For a class, the statements that give its fields their values.
  std::vector<std::string> fieldSettings;
  bool hasComputedFields = false;
};

class Formatter {
public:
  Formatter(const PlainText &text, StringRef source)
      : text(text), source(source), usage(text) {}
  std::string run();

private:
  void note(const PlainStatement &statement);
  void chooseHome(Variable &variable) const;
  void makeTag(Scope &scope);
  std::string getHolder(const Scope &scope) const {
    return "values" + scope.tag;
  }
  std::string getMember(const Scope &scope, StringRef name) const;
  /// The statement that makes the holder of a scope's parameters.
  std::string spellMaking(const Scope &scope) const;

  void addRow(const std::string &code);
  void openScope(const PlainStatement *owner);
  void openClass(Scope &scope);
  void startFields(const Scope &scope);
  void layOut(const PlainStatement &statement);
  void addMaker(const Scope &scope);

  const PlainText &text;
  StringRef source;
  const Usage usage;
  MapVector<const PlainStatement *, Scope> scopes;
  int lastTag = 0;
  Canvas canvas;
};
} // namespace

static bool isClass(const PlainStatement *owner) {
  return owner && owner->kind == Statement::Class;
}

static std::string spell(StringRef name) {
  return syntax::Name{name.str()}.spell();
}

/// Some value of `type`. One that may stand in the grid is covered by any other
/// without harm.
static std::optional<StringRef> findPlaceholder(const Type &type) {
  for (auto [kind, value] : {std::pair(Type::Void, ""),
                             {Type::Number, "0"},
                             {Type::Boolean, "true"},
                             {Type::String, "\"\""},
                             {Type::Array, "[]"},
                             {Type::Function, "$Boolean"}})
    if (type.admits(kind))
      return value;
  return std::nullopt;
}

static void widen(Type &type, const Type &other) {
  auto isOther = [&](const Type &part) {
    return part.spell() == other.spell();
  };
  if (isOther(type) ||
      (type.kind == Type::Compound && llvm::any_of(type.parts, isOther)))
    return;
  if (type.kind != Type::Compound)
    type = {Type::Compound, "", {type}};
  type.parts.push_back(other);
}

static bool admitsOnly(const Type &type, ArrayRef<Type::Kind> kinds) {
  return type.kind == Type::Compound
             ? llvm::all_of(
                   type.parts,
                   [&](const Type &part) { return admitsOnly(part, kinds); })
             : llvm::is_contained(kinds, type.kind);
}

/// Whether the value is a literal of the declared type.
static bool hasLiteral(const PlainStatement &declaration) {
  static constexpr Type::Kind kinds[] = {Type::Void, Type::Boolean,
                                         Type::Number, Type::String};
  const Expression &value = declaration.value;
  return value.kind <= Expression::String
             ? declaration.declared.type.admits(kinds[value.kind])
             : value.kind == Expression::Array && value.operands.empty() &&
                   declaration.declared.type.admits(Type::Array);
}

/// Whether executing the declaration would write the same text again.
static bool isAsWritten(const PlainStatement &declaration) {
  static const llvm::Regex written(
      R"(^(true|false|\[]|(0|[1-9][0-9]*)(\.[0-9]*[1-9])?|"([^\"[:cntrl:]]|\\[\"nt])*")?$)");
  return hasLiteral(declaration) && written.match(declaration.getValueText());
}

/// The declaration's value as a method of its class must spell it, one scope
/// further in.
static std::string spellForMethod(const PlainStatement &declaration) {
  std::vector<int32_t> columns;
  anyPart(declaration.value, [&](const Expression &part) {
    if (part.kind == Expression::Variable && part.name.reach >= 0)
      columns.push_back(part.at.column - declaration.valueStart.column);
    return false;
  });
  llvm::sort(columns, std::greater());
  std::u32string cells = base::toCells(declaration.getValueText());
  for (int32_t column : columns)
    cells.replace(column, cells[column] == '#', U"_");
  return base::fromCells(cells);
}

void Formatter::note(const PlainStatement &statement) {
  for (const syntax::Binder &parameter : statement.parameters)
    scopes[&statement].otherNames.insert(parameter.name);
  if (statement.hasBody())
    scopes.try_emplace(&statement);
  if (!statement.declares())
    return;
  Scope &scope = scopes[statement.owner];
  StringRef name = statement.declared.name;
  if (name == "init" && statement.kind == Statement::Function && !scope.init)
    scope.init = &statement;
  if (!statement.declaresValue())
    scope.otherNames.insert(name);
  if (scope.otherNames.contains(name))
    return;
  auto [entry, isNew] =
      scope.variables.insert({name, {&statement, statement.declared.type}});
  entry->second.isRedeclared = !isNew;
  widen(entry->second.type, statement.declared.type);
}

void Formatter::chooseHome(Variable &variable) const {
  const PlainStatement &first = *variable.first;
  StringRef name = first.declared.name;
  bool changes =
      usage.isAssigned(name) || variable.isRedeclared || first.isInLoop;
  // A class's body is never run, so a field that nothing writes can stay an
  // expression.
  if (!changes && (isAsWritten(first) ||
                   (isClass(first.owner) && !first.value.containsCall()))) {
    variable.startsReady = true;
    return;
  }
  const Type &type = variable.type;
  bool isHarmless = admitsOnly(type, {Type::Boolean}) ||
                    admitsOnly(type, {Type::Class, Type::Void}) ||
                    (admitsOnly(type, {Type::Number, Type::Void}) &&
                     (usage.isWhole(name) || !changes));
  variable.startsReady =
      !first.isInLoop &&
      (isHarmless ? isAsWritten(first) && !variable.isRedeclared
                  : hasLiteral(first));
  variable.home = !isHarmless            ? Variable::Parameter
                  : variable.startsReady ? Variable::Whole
                                         : Variable::Split;
  if (!variable.startsReady && !findPlaceholder(type))
    widen(variable.type, {Type::Void, "Void"});
}

void Formatter::makeTag(Scope &scope) {
  auto isTaken = [&](StringRef stem) {
    return source.contains(stem) && source.contains(stem.str() + scope.tag);
  };
  do
    scope.tag = std::to_string(++lastTag);
  while (isTaken("alues") || isTaken("tarted") || isTaken("etFields") ||
         isTaken("init"));
}

std::string Formatter::getMember(const Scope &scope, StringRef name) const {
  // A member of that name would be called.
  return name == "init" ? "init" + scope.tag : spell(name);
}

std::string Formatter::spellMaking(const Scope &scope) const {
  SmallVector<std::string> values;
  for (const auto &[name, variable] : scope.variables)
    if (variable.home == Variable::Parameter) {
      std::string value =
          variable.startsReady
              ? variable.first->getValueText()
              : findPlaceholder(variable.type).value_or("").str();
      values.push_back(value.empty() ? "$Void" : value);
    }
  return concat(getHolder(scope), " = makeValues", scope.tag, '(',
                llvm::join(values, ", "), ");");
}

void Formatter::addRow(const std::string &code) {
  canvas.endRow();
  canvas.addCode(code);
  canvas.endRow();
}

static std::string spellSplit(const Variable &variable) {
  return concat(
      variable.type.spell(), ' ', spell(variable.first->declared.name), " = ",
      std::string_view(findPlaceholder(variable.type).value_or("")), ';');
}

/// What a loop declares comes first, so that the IP never passes its debris.
void Formatter::openScope(const PlainStatement *owner) {
  Scope &scope = scopes[owner];
  canvas.indent = owner ? owner->indent + 2 : 0;
  if (scope.hasParameters())
    canvas.addDeclaration(
        concat("(Values", scope.tag, ", $Void) ", getHolder(scope), " = ;"));
  for (const auto &[name, variable] : scope.variables)
    if (variable.home == Variable::Parameter)
      addRow(concat(variable.type.spell(), ": ", spell(name), " = ",
                    getHolder(scope), '.', getMember(scope, name), ';'));
    else if (variable.first->isInLoop)
      canvas.addDeclaration(spellSplit(variable));
  if (isClass(owner))
    return openClass(scope);
  if (owner && isClass(owner->owner) && scopes[owner->owner].init == owner)
    startFields(scopes[owner->owner]);
  if (scope.hasParameters())
    addRow(spellMaking(scope));
}

void Formatter::openClass(Scope &scope) {
  if (scope.hasParameters())
    scope.fieldSettings.push_back(spellMaking(scope));
  for (const auto &[name, variable] : scope.variables)
    if (!variable.startsReady) {
      scope.fieldSettings.push_back(
          concat(spell(name), " = ", spellForMethod(*variable.first), ';'));
      // A parameter of `init` could hide a name.
      scope.hasComputedFields |=
          !variable.first->value.isConstant() ||
          (scope.init && scopes[scope.init].otherNames.contains(name)) ||
          (scope.init && scopes[scope.init].variables.contains(name));
    }
  if (scope.fieldSettings.empty())
    return;
  if (scope.init && usage.isMentioned("init"))
    canvas.addDeclaration(concat("$Boolean started", scope.tag, " = false;"));
  if (scope.init && !scope.hasComputedFields)
    return;
  addRow(
      concat("$Void ", scope.init ? "setFields" + scope.tag : "init", "() {"));
  canvas.indent += 2;
  for (const std::string &setting : scope.fieldSettings)
    addRow(setting);
  canvas.indent -= 2;
  addRow("}");
}

void Formatter::startFields(const Scope &scope) {
  if (scope.fieldSettings.empty())
    return;
  std::string code = scope.hasComputedFields
                         ? concat("setFields", scope.tag, "();")
                         : llvm::join(scope.fieldSettings, " ");
  addRow(usage.isMentioned("init")
             ? concat("if (!started", scope.tag, ") { started", scope.tag,
                      " = true; ", code, " }")
             : code);
}

void Formatter::layOut(const PlainStatement &statement) {
  if (!statement.declaresValue())
    return canvas.addCode(statement.getText());
  StringRef name = statement.declared.name;
  auto &variables = scopes[statement.owner].variables;
  const auto *found = variables.find(name);
  if (found != variables.end() && found->second.first == &statement) {
    const Variable &variable = found->second;
    if (variable.home == Variable::Whole)
      canvas.addDeclaration(statement.getText());
    else if (variable.home == Variable::Split && !statement.isInLoop)
      canvas.addDeclaration(spellSplit(variable));
    if (variable.startsReady)
      return;
  }
  // Executing a declaration overwrites its expression, which would run only
  // once and leave debris.
  if (!isClass(statement.owner))
    canvas.addCode(concat(spell(name), " = ", statement.getValueText(), ';'));
}

void Formatter::addMaker(const Scope &scope) {
  SmallVector<std::string> parameters, references;
  for (const auto &[name, variable] : scope.variables)
    if (variable.home == Variable::Parameter) {
      parameters.push_back(concat(variable.type.spell(), ' ', spell(name)));
      references.push_back(concat(variable.type.spell(), ": ",
                                  getMember(scope, name), " = ",
                                  syntax::Name{name.str(), 1}.spell(), ';'));
    }
  std::string type = "Values" + scope.tag;
  canvas.indent = 0;
  addRow(concat(type, " make", type, '(', llvm::join(parameters, ", "), ") {"));
  canvas.indent = 2;
  addRow(concat("class ", type, " { ", llvm::join(references, " "), " }"));
  addRow(concat("return ", type, "();"));
  canvas.indent = 0;
  addRow("}");
}

std::string Formatter::run() {
  scopes.try_emplace(nullptr);
  for (const PlainStatement &statement : text.statements)
    note(statement);
  for (auto &[owner, scope] : scopes) {
    for (auto &[name, variable] : scope.variables)
      chooseHome(variable);
    if (scope.hasParameters() || isClass(owner))
      makeTag(scope);
  }
  openScope(nullptr);
  for (const PlainStatement &statement : text.statements) {
    for (StringRef comment : statement.comments)
      canvas.addComment(comment);
    canvas.indent = statement.indent;
    layOut(statement);
    if (statement.hasBody())
      openScope(&statement);
    if (statement.endsLine)
      canvas.endRow();
  }
  for (const auto &[owner, scope] : scopes)
    if (scope.hasParameters())
      addMaker(scope);
  for (StringRef comment : text.lastComments)
    canvas.addComment(comment);
  return canvas.finish();
}

std::optional<std::string> bourse::formatMarz(const Source &source) {
  Reporter reporter(source);
  PlainText text = readPlainText(reporter);
  if (reporter.hasErrors())
    return std::nullopt;
  return (source.hadShebang() ? "#!/usr/bin/env bourse\n" : "") +
         Formatter(text, source.getText()).run();
}
