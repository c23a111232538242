// Reading and writing variables, which may evaluate their declarations.

#include "bourse/Base/Restore.h"
#include "runtime/grid/Machine.h"
#include "runtime/grid/store/Names.h"
#include "runtime/grid/store/Operators.h"

namespace bourse::rt {

class Machine::Deeper {
public:
  Deeper(Machine &machine, Site site, const Variable &variable)
      : outer(machine.depth) {
    if (++machine.depth > machine.maxDepth)
      machine.failTooDeep(
          site, concat("reading '", abbreviate(variable.binder->name), "' is"),
          "is it defined in terms of itself?");
    checkStack(site);
  }

private:
  Restore<int32_t> outer;
};

Place &Machine::findAliased(Variable &variable) {
  if (variable.alias)
    return *variable.alias;
  std::shared_ptr<const Statement> declaration = variable.declaration.share();
  return *evaluatePlace(*variable.scope, declaration->value);
}

void Machine::define(Routine &routine, const Variable &variable) {
  routine.outer = variable.scope;
  routine.header = variable.declaration.share();
  if ((routine.body =
           variable.instruction ? variable.instruction->body : nullptr))
    routine.compiledBody = variable.scope->file.firstBody + routine.body->index;
  variable.scope->isCaptured = true;
}

Value Machine::evaluateDeclaration(Site site, Variable &variable) {
  Scope &scope = *variable.scope;
  // Evaluating may write to the grid, and so drop `variable`.
  std::shared_ptr<const Statement> declaration = variable.declaration.share();
  if (declaration->hasBody()) {
    auto *routine = heap.make<Routine>();
    define(*routine, variable);
    return variable.value = toValue(routine);
  }
  bool isConstant = declaration->value.isConstant();
  walkedValues += !isConstant;
  Value value = settleVoid(heap, declaration->declared.type,
                           evaluate(scope, declaration->value));
  checkType(site, declaration->declared.type, value, "the variable",
            declaration->declared.name);
  if (isConstant)
    variable.value = value;
  return value;
}

Value Machine::read(Site site, Variable &variable) {
  if (variable.value != Value::Unknown)
    return share(variable.value);
  if (Value value = followReferences(variable).value; value != Value::Unknown)
    return share(value);
  if (!variable.isReference() && (variable.declaration->hasBody() ||
                                  variable.declaration->value.isConstant()))
    return evaluateDeclaration(site, variable);
  Deeper deeper(*this, site, variable);
  return variable.isReference() ? read(site, findAliased(variable))
                                : evaluateDeclaration(site, variable);
}

void Machine::put(Site site, Variable &variable, Value value,
                  const Position *resume) {
  if (variable.reliance == Variable::Reliance::Bound &&
      variable.value != value) {
    variable.reliance = Variable::Reliance::Broken;
    Bindings::clearAll(*this);
  }
  if (variable.declaration)
    return variable.scope->write(variable, value, site, resume);
  // A parameter takes no room in the grid.
  if (!hasSameText(std::exchange(variable.value, value), value))
    noteChange(variable.scope->serial);
}

bool Machine::tryWrite(Site site, Variable &variable, Value value) {
  if (!variable.binder || variable.binder->type.isReference ||
      (variable.declaration && variable.declaration->hasBody()) ||
      !isKnownToFit(variable.binder->type, value))
    return false;
  put(site, variable, value, nullptr);
  return true;
}

void Machine::write(Site site, Variable &variable, Value value,
                    const Position *resume) {
  if (!variable.binder)
    fail(site, unboxAs<Scope>(variable.value) &&
                       unboxAs<Scope>(variable.value)->header
                   ? "'this' cannot be changed"
                   : "the variables of the global scope cannot be changed");
  const Binder &binder = *variable.binder;
  if (variable.declaration && variable.declaration->hasBody())
    fail(site, "'", abbreviate(binder.name),
         "' is a function or a class, which cannot be assigned");
  value = settleVoid(heap, binder.type, value);
  checkType(site, binder.type, value, "the variable", binder.name);
  if (variable.isReference()) {
    if (tryWrite(site, followReferences(variable), value))
      return;
    Deeper deeper(*this, site, variable);
    return write(site, findAliased(variable), value);
  }
  put(site, variable, value, resume);
}

bool Machine::tryWriteElement(Site site, Variable &variable, Value index,
                              Value element) {
  auto *array = unboxAs<ArrayBox>(variable.value);
  if (!array || variable.declaration || !variable.binder ||
      !isKnownToFit(variable.binder->type, variable.value) ||
      !isKnownToFit(*array->elementType, element))
    return false;
  if (array->custody == Box::Custody::Private && isSmall(index) &&
      static_cast<size_t>(getSmall(index)) < array->size()) {
    if (!hasSameText(std::exchange(array->edit(getSmall(index)), element),
                     element))
      noteChange(variable.scope->serial);
    return true;
  }
  uint32_t streak =
      array->custody == Box::Custody::Shared ? 0 : array->streak + 1;
  auto *changed = unboxAs<ArrayBox>(
      replaceElement(*this, site, variable.value, {&index, 1}, element));
  if (changed == array)
    return true;
  put(site, variable, toValue(changed), nullptr);
  changed->custody = Box::Custody::Unseen;
  changed->streak = streak;
  // So many changes have paid for a copy.
  constexpr size_t itemsPerChange = 128;
  if (changed->size() >= ArrayBox::leastHandedOn &&
      streak * itemsPerChange > changed->size()) {
    std::vector<Value> items = ArrayBox::reserve(changed->size());
    items = changed->get();
    auto *copy = heap.make<ArrayBox>(std::move(items));
    copy->elementType = changed->elementType;
    copy->custody = Box::Custody::Private;
    variable.value = toValue(copy);
  }
  return true;
}

Value Machine::read(Site site, const Place &place) {
  Value value =
      read(site, lookUp(site, *place.scope, place.name.text, place.name.reach));
  for (Value index : place.indices)
    value = getElement(*this, site, value, index);
  return value;
}

void Machine::write(Site site, const Place &place, Value value) {
  auto find = [&]() -> Variable & {
    return lookUp(site, *place.scope, place.name.text, place.name.reach);
  };
  if (!place.indices.empty()) {
    Value whole = read(site, find());
    value = replaceElement(*this, site, whole, place.indices, value);
  }
  write(site, find(), value);
}

Value Machine::getMember(Site site, Value owner, std::string_view name) {
  if (auto *scope = unboxAs<Scope>(owner))
    return read(site, lookUp(site, *scope, name, 0));
  if (auto *array = unboxAs<ArrayBox>(owner); array && name == "length")
    return makeSmall(std::ssize(*array));
  if (auto *string = unboxAs<StringBox>(owner); string && name == "length")
    return makeSmall(std::ssize(*string));
  if (auto *builtin = unboxAs<Builtin>(owner))
    if (Variable *member = findGlobal(*this, concat(builtin->name, '.', name)))
      return member->value;
  std::vector<std::string_view> members;
  if (unboxAs<ArrayBox>(owner) || unboxAs<StringBox>(owner))
    members.emplace_back("length");
  if (auto *builtin = unboxAs<Builtin>(owner))
    for (const auto &[known, variable] : globalScope)
      if (known.starts_with(concat(builtin->name, '.')))
        members.push_back(
            std::string_view(known).substr(builtin->name.size() + 1));
  std::ranges::sort(members);
  fail(site, describe(owner), " has no member '", abbreviate(name), "'",
       suggest(name, members));
}

Position Machine::declare(Site site, Scope &scope, const Statement &statement,
                          const Variable *planned, Value value,
                          bool wasSettled) {
  Position end = statement.end;
  if (wasSettled)
    end = statement.valueStart.advanced(measure(*this, value));
  Variable &variable = lookUp(site, scope, statement.declared.name, 0);
  if (&variable != planned || !wasSettled)
    write(site, variable, value, &variable == planned ? &end : nullptr);
  return end;
}

} // namespace bourse::rt
