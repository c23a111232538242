// Lays plain statements out so that no write can hide a variable.
//
// A variable whose debris could do harm becomes a reference to a parameter,
// which takes no room. For each scope that has some, a function takes them as
// parameters, and gives an instance that refers to them.
//
// A declaration's expression moves into an assignment. Where the variable may
// be read before that, a stand-in is read: a reference that first works the
// expression out, unless a flag says that the variable has been set. A write
// through a reference cannot set that flag, so to lend the variable does.

#include "bourse/Frontend/MarzFormat.h"

#include "Canvas.h"
#include "EarlyUses.h"
#include "Program.h"
#include "Usage.h"

#include "bourse/Base/Error.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Regex.h"

#include <map>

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
  /// The ending of the names of its stand-in; empty if it needs none.
  std::string tag;
  /// Whether a reference may write it before its declaration has run.
  bool isLentEarly = false;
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
  std::vector<Excerpt> fieldSettings;
  bool hasComputedFields = false;
};

class Formatter {
public:
  Formatter(const PlainText &text, const Source &source, Reporter &reporter)
      : text(text), reporter(reporter), source(source.getText()), usage(text),
        canvas(source) {}
  Layout run();

private:
  void note(const PlainStatement &statement);
  void chooseHome(Variable &variable) const;
  void planStandIns();
  std::string makeTag();
  Variable *findVariable(const PlainStatement *first);
  /// Its text from that cell on, with the names of stand-ins.
  Excerpt respell(const PlainStatement &statement, size_t from = 0);
  std::string getHolder(const Scope &scope) const {
    return "values" + scope.tag;
  }
  std::string getMember(const Scope &scope, StringRef name) const;
  /// The statement that makes the holder of a scope's parameters.
  std::string spellMaking(const Scope &scope) const;

  void addRow(const Excerpt &code);
  void addStandIn(const Scope &scope, const Variable &variable);
  void openScope(const PlainStatement *owner);
  void openClass(Scope &scope);
  void startFields(const Scope &scope);
  void layOut(const PlainStatement &statement);
  void layOutAction(const PlainStatement &statement);
  void addMaker(const Scope &scope);

  const PlainText &text;
  Reporter &reporter;
  StringRef source;
  const Usage usage;
  MapVector<const PlainStatement *, Scope> scopes;
  EarlyUses earlyUses;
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

/// The statement that gives the variable of `declaration` that value.
static Excerpt spellAssignment(const PlainStatement &declaration,
                               const Excerpt &value) {
  Excerpt head(spell(declaration.declared.name) + " = ");
  head.origins.front() = declaration.getOrigin();
  return head + value;
}

/// Whether the declaration is sure to read its own variable.
static bool readsItself(const Expression &value, StringRef name) {
  if (value.kind == Expression::Variable)
    return value.name.text == name && value.name.reach != syntax::reachGlobal &&
           value.name.reach <= 0;
  bool mayStop = value.kind == Expression::And || value.kind == Expression::Or;
  return llvm::any_of(
      ArrayRef(value.operands).take_front(mayStop ? 1 : value.operands.size()),
      [&](const Expression &operand) { return readsItself(operand, name); });
}

Variable *Formatter::findVariable(const PlainStatement *first) {
  if (!first)
    return nullptr;
  auto &variables = scopes[first->owner].variables;
  auto *found = variables.find(first->declared.name);
  return found == variables.end() ? nullptr : &found->second;
}

Excerpt Formatter::respell(const PlainStatement &statement, size_t from) {
  // A field is set by a method, one scope further in.
  bool isField =
      isClass(statement.owner) && statement.declaresValue() && from > 0;
  std::map<size_t, std::pair<size_t, std::string>> changes;
  anyPart(statement, [&](const Expression &part) {
    if (part.kind != Expression::Variable ||
        &part == &getRoot(statement.target))
      return false;
    syntax::Name name = part.name;
    if (const Variable *early = findVariable(earlyUses.lookup(&part));
        early && !early->tag.empty())
      name.text =
          (usage.isLentForWriting(part) ? "lentEarly" : "early") + early->tag;
    name.reach += isField && name.reach >= 0;
    if (name.text != part.name.text || name.reach != part.name.reach)
      changes[statement.getIndex(part.at)] = {statement.measureName(part.at),
                                              name.spell()};
    return false;
  });
  Excerpt result;
  for (const auto &[index, change] : changes) {
    Excerpt name(change.second);
    name.origins.front() = statement.text.origins[index];
    result += statement.text.slice(from, index) + name;
    from = index + change.first;
  }
  return result + statement.text.slice(from, statement.text.size());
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

void Formatter::planStandIns() {
  earlyUses = findEarlyUses(text, [&](const PlainStatement &first) {
    const Variable *variable = findVariable(&first);
    return variable && !variable->startsReady;
  });
  llvm::DenseSet<const PlainStatement *> early, setEarly;
  for (const PlainStatement &statement : text.statements) {
    if (const PlainStatement *first = earlyUses.lookup(&statement.target))
      setEarly.insert(first);
    anyPart(statement, [&](const Expression &part) {
      Variable *variable = findVariable(earlyUses.lookup(&part));
      if (!variable || !usage.isLentForWriting(part))
        return false;
      variable->isLentEarly = true;
      reporter.warn(
          reporter.source.locate(
              statement.text.origins[statement.getIndex(part.at)]),
          concat("'", part.name.text,
                 "' may be written through a reference before its declaration "
                 "has run; its expression is then worked out at that "
                 "reference's first use, and never again, so declare it "
                 "earlier"));
      return false;
    });
  }
  early.insert_range(llvm::make_second_range(earlyUses));
  for (const PlainStatement &first : text.statements) {
    Variable *variable =
        early.contains(&first) ? findVariable(&first) : nullptr;
    if (!variable)
      continue;
    if (!variable->isRedeclared && !setEarly.contains(&first) &&
        readsItself(first.value, first.declared.name)) {
      // It never gets a value, and left as it is, the error says why.
      variable->home = Variable::Whole;
      variable->startsReady = true;
    } else {
      variable->home = Variable::Parameter;
      variable->tag = makeTag();
    }
  }
}

std::string Formatter::makeTag() {
  std::string tag;
  auto isTaken = [&](StringRef stem) {
    return source.contains(stem) && source.contains(stem.str() + tag);
  };
  do
    tag = std::to_string(++lastTag);
  while (llvm::any_of(
      std::array{"alues", "tarted", "etFields", "init", "arly", "isSet"},
      isTaken));
  return tag;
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

void Formatter::addRow(const Excerpt &code) {
  canvas.endRow();
  canvas.addCode(code);
  canvas.endRow();
}

static std::string spellSplit(const Variable &variable) {
  return concat(
      variable.type.spell(), ' ', spell(variable.first->declared.name), " = ",
      std::string_view(findPlaceholder(variable.type).value_or("")), ';');
}

void Formatter::addStandIn(const Scope &scope, const Variable &variable) {
  const PlainStatement &first = *variable.first;
  const std::string &tag = variable.tag;
  std::string type = variable.type.spell();
  canvas.addDeclaration(concat("$Boolean isSet", tag, " = false;"));
  // A declaration that never runs is worked out at each read.
  addRow(concat("if (false) { ", type, " initial", tag, " = ") +
         respell(first, first.getIndex(first.valueStart)) + concat(" }"));
  addRow(concat("Values", scope.tag, " setEarly", tag, "() { if (!isSet", tag,
                ") { ", spell(first.declared.name), " = initial", tag,
                "; } return ", getHolder(scope), "; }"));
  addRow(concat(type, ": early", tag, " = setEarly", tag, "().",
                getMember(scope, first.declared.name), ';'));
  if (!variable.isLentEarly)
    return;
  addRow(concat("Values", scope.tag, " lendEarly", tag, "() { setEarly", tag,
                "(); isSet", tag, " = true; return ", getHolder(scope), "; }"));
  addRow(concat(type, ": lentEarly", tag, " = lendEarly", tag, "().",
                getMember(scope, first.declared.name), ';'));
}

/// What a loop declares comes first, so that the IP never passes its debris.
void Formatter::openScope(const PlainStatement *owner) {
  Scope &scope = scopes[owner];
  canvas.indent = owner ? owner->indent + 2 : 0;
  if (scope.hasParameters())
    canvas.addDeclaration(
        concat("(Values", scope.tag, ", $Void) ", getHolder(scope), " = ;"));
  for (const auto &[name, variable] : scope.variables) {
    canvas.anchor = variable.first->getOrigin();
    if (variable.home == Variable::Parameter)
      addRow(concat(variable.type.spell(), ": ", spell(name), " = ",
                    getHolder(scope), '.', getMember(scope, name), ';'));
    else if (variable.home == Variable::Split && variable.first->isInLoop)
      canvas.addDeclaration(spellSplit(variable));
    if (!variable.tag.empty())
      addStandIn(scope, variable);
  }
  if (isClass(owner))
    return openClass(scope);
  if (owner && isClass(owner->owner) && scopes[owner->owner].init == owner)
    startFields(scopes[owner->owner]);
  if (scope.hasParameters())
    addRow(spellMaking(scope));
}

void Formatter::openClass(Scope &scope) {
  if (scope.hasParameters())
    scope.fieldSettings.emplace_back(spellMaking(scope));
  for (const auto &[name, variable] : scope.variables)
    if (!variable.startsReady) {
      const PlainStatement &first = *variable.first;
      scope.fieldSettings.push_back(spellAssignment(
          first, respell(first, first.getIndex(first.valueStart))));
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
  for (const Excerpt &setting : scope.fieldSettings)
    addRow(setting);
  canvas.indent -= 2;
  addRow(concat('}'));
}

void Formatter::startFields(const Scope &scope) {
  if (scope.fieldSettings.empty())
    return;
  Excerpt code;
  if (scope.hasComputedFields)
    code = concat("setFields", scope.tag, "();");
  else
    llvm::interleave(
        scope.fieldSettings, [&](const Excerpt &setting) { code += setting; },
        [&] { code += concat(' '); });
  addRow(usage.isMentioned("init")
             ? concat("if (!started", scope.tag, ") { started", scope.tag,
                      " = true; ") +
                   code + concat(" }")
             : code);
}

/// Any statement but a declaration of a value.
void Formatter::layOutAction(const PlainStatement &statement) {
  const Variable *early =
      findVariable(earlyUses.lookup(&getRoot(statement.target)));
  if (!early || early->tag.empty())
    return canvas.addCode(respell(statement));
  std::string flag = concat("isSet", early->tag, " = true;");
  bool needsOld =
      statement.update || statement.target.kind == Expression::Element;
  if (needsOld)
    canvas.addCode(concat("setEarly", early->tag, "(); ", flag));
  canvas.addCode(respell(statement));
  if (!needsOld)
    canvas.addCode(flag);
}

void Formatter::layOut(const PlainStatement &statement) {
  if (!statement.declaresValue())
    return layOutAction(statement);
  const Variable *variable = findVariable(&statement);
  bool isFirst = variable && variable->first == &statement;
  if (isFirst) {
    if (variable->home == Variable::Whole)
      canvas.addDeclaration(respell(statement));
    else if (variable->home == Variable::Split && !statement.isInLoop)
      canvas.addDeclaration(spellSplit(*variable));
    if (variable->startsReady)
      return;
  }
  if (isClass(statement.owner))
    return;
  // Executing a declaration overwrites its expression, which would run only
  // once and leave debris.
  Excerpt code = spellAssignment(
      statement, respell(statement, statement.getIndex(statement.valueStart)));
  if (variable && !variable->tag.empty()) {
    code += concat(" isSet", variable->tag, " = true;");
    // An earlier write has taken the expression's place.
    if (isFirst && !statement.isInLoop)
      code = concat("if (!isSet", variable->tag, ") { ") + code + concat(" }");
  }
  canvas.addCode(code);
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
  addRow(concat('}'));
}

Layout Formatter::run() {
  scopes.try_emplace(nullptr);
  for (const PlainStatement &statement : text.statements)
    note(statement);
  for (auto &[owner, scope] : scopes)
    for (auto &[name, variable] : scope.variables)
      chooseHome(variable);
  planStandIns();
  for (auto &[owner, scope] : scopes)
    if (scope.hasParameters() || isClass(owner))
      scope.tag = makeTag();
  openScope(nullptr);
  for (const PlainStatement &statement : text.statements) {
    for (StringRef comment : statement.comments)
      canvas.addComment(comment);
    canvas.indent = statement.indent;
    canvas.anchor = statement.getOrigin();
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

std::optional<Layout> marz::layOutPlainText(const Source &source) {
  Reporter reporter(source);
  PlainText text;
  if (std::optional<base::Error> error =
          base::attempt([&] { text = readPlainText(reporter); }))
    reporter.error(0, error->message);
  if (reporter.hasErrors())
    return std::nullopt;
  return Formatter(text, source, reporter).run();
}

std::optional<std::string> bourse::formatMarz(const Source &source) {
  std::optional<Layout> layout = layOutPlainText(source);
  if (!layout)
    return std::nullopt;
  return (source.hadShebang() ? "#!/usr/bin/env bourse\n" : "") + layout->grid;
}
