// Looking up, reading and writing variables.

#include "runtime/grid/Explain.h"
#include "runtime/grid/Operators.h"
#include "runtime/grid/Walker.h"
#include "runtime/support/Restore.h"

namespace bourse::rt {

class Machine::Deeper {
public:
  Deeper(Machine &machine, Site site, const Variable &variable)
      : outer(machine.depth) {
    if (++machine.depth > maxCallDepth)
      fail(site, "reading '", abbreviate(variable.binder->name),
           "' is nested more than 10,000 deep; is it defined in terms of "
           "itself?");
    Walker::checkStack(site);
  }

private:
  Restore<int32_t> outer;
};

Variable *Machine::findGlobal(std::string_view name) {
  auto found = globalScope.find(std::string(name));
  return found == globalScope.end() ? nullptr : &found->second;
}

Variable &Machine::lookUp(Site site, Scope &from, std::string_view name,
                          int32_t reach) {
  Scope *first = reach == reachGlobal ? nullptr : &from;
  for (int32_t up = 0; up < reach; ++up) {
    if (!first)
      fail(site, "'", abbreviate(Name{std::string(name), reach}.spell()),
           "' looks for a scope above the global one");
    first = first->outer;
  }
  for (Scope *scope = first; scope; scope = scope->outer) {
    if (Variable *variable = scope->find(name))
      return *variable;
    if (reach != reachOutward)
      failToFind(site, name, first, /*goesOutward=*/false, {});
  }
  if (Variable *variable = findGlobal(name))
    return *variable;
  std::vector<std::string_view> names;
  for (const auto &[known, variable] : globalScope)
    names.push_back(known);
  failToFind(site, name, first, /*goesOutward=*/true, names);
}

void Machine::bind(Scope &scope, int32_t slot, Variable &variable) {
  if (scope.boundIndex < 0) {
    scope.boundIndex = static_cast<int32_t>(boundScopes.size());
    boundScopes.push_back(&scope);
  }
  if (slot >= std::ssize(scope.bindings))
    scope.bindings.resize(slot + 1, &unbound);
  scope.bindings[slot] = &variable;
}

void Machine::unbind(Scope &scope) {
  if (scope.boundIndex < 0)
    return;
  boundScopes[scope.boundIndex] = boundScopes.back();
  boundScopes.back()->boundIndex = scope.boundIndex;
  boundScopes.pop_back();
  scope.boundIndex = -1;
  scope.bindings.clear();
}

void Machine::dropBindings(Scope &scope) {
  unbind(scope);
  while (scope.isCaptured && !boundScopes.empty())
    unbind(*boundScopes.back());
}

static bool isReference(const Variable &variable) {
  return variable.alias || (variable.declaration &&
                            variable.declaration->kind == Statement::Declare &&
                            variable.binder->type.isReference);
}

Place &Machine::findAliased(Variable &variable) {
  if (variable.alias)
    return *variable.alias;
  std::shared_ptr<const Statement> declaration = variable.declaration;
  return *Evaluator(*this, *variable.scope).evaluatePlace(declaration->value);
}

Value Machine::evaluateDeclaration(Site site, Variable &variable) {
  Scope &scope = *variable.scope;
  // Evaluating may write to the grid, and so drop `variable`.
  std::shared_ptr<const Statement> declaration = variable.declaration;
  if (declaration->hasBody()) {
    auto *routine = heap.make<Routine>();
    routine->outer = &scope;
    routine->header = declaration;
    if ((routine->body = variable.step ? variable.step->body : nullptr))
      routine->compiledBody = scope.file.firstBody + routine->body->index;
    scope.isCaptured = true;
    return variable.value = toValue(routine);
  }
  bool isConstant = declaration->value.isConstant();
  walkedValues += !isConstant;
  Value value = Evaluator(*this, scope).evaluate(declaration->value);
  checkType(site, declaration->declared.type, value, "the variable",
            declaration->declared.name);
  if (isConstant)
    variable.value = value;
  return value;
}

Value Machine::read(Site site, Variable &variable) {
  if (variable.value != Value::Unknown)
    return variable.value;
  if (!isReference(variable) && (variable.declaration->hasBody() ||
                                 variable.declaration->value.isConstant()))
    return evaluateDeclaration(site, variable);
  Deeper deeper(*this, site, variable);
  return isReference(variable) ? read(site, findAliased(variable))
                               : evaluateDeclaration(site, variable);
}

void Machine::write(Site site, Variable &variable, Value value,
                    const Position *resume) {
  if (!variable.binder)
    fail(site, "the variables of the global scope cannot be changed");
  const Binder &binder = *variable.binder;
  if (variable.declaration && variable.declaration->hasBody())
    fail(site, "'", abbreviate(binder.name),
         "' is a function or a class, which cannot be assigned");
  checkType(site, binder.type, value, "the variable", binder.name);
  if (isReference(variable)) {
    Deeper deeper(*this, site, variable);
    return write(site, findAliased(variable), value);
  }
  if (variable.declaration)
    return variable.scope->write(variable, value, site, resume);
  // A parameter takes no room in the grid.
  Value old = std::exchange(variable.value, value);
  if (old != value &&
      (!isBox(old) || locate(site, [&] { return spell(old) != spell(value); })))
    noteChange(variable.scope->serial);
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

Place *Machine::makePlace(Scope &scope, Name name) {
  auto *place = heap.make<Place>();
  place->scope = &scope;
  place->name = std::move(name);
  scope.isCaptured = true;
  return place;
}

Place *Machine::makeMemberPlace(Site site, Value owner, std::string_view name) {
  auto *scope = unboxAs<Scope>(owner);
  if (!scope)
    fail(site, "cannot change the member '", abbreviate(name), "' of ",
         describe(owner));
  return makePlace(*scope, {std::string(name), 0});
}

Place *Machine::makeElementPlace(const Place &sequence, Value index) {
  auto *place = heap.make<Place>(sequence);
  place->indices.push_back(index);
  return place;
}

Value Machine::getMember(Site site, Value owner, std::string_view name) {
  if (auto *scope = unboxAs<Scope>(owner))
    return read(site, lookUp(site, *scope, name, 0));
  if (auto *array = unboxAs<ArrayBox>(owner); array && name == "length")
    return makeSmall(std::ssize(array->items));
  if (auto *string = unboxAs<StringBox>(owner); string && name == "length")
    return makeSmall(std::ssize(string->text));
  if (auto *builtin = unboxAs<Builtin>(owner))
    if (Variable *member = findGlobal(concat(builtin->name, '.', name)))
      return member->value;
  fail(site, describe(owner), " has no member '", abbreviate(name), "'");
}

Value Machine::getInstance(Site site, int64_t number) {
  auto found = numberedScopes.find(number);
  if (found == numberedScopes.end())
    fail(site, "there is no instance @", number);
  return toValue(found->second);
}

Position Machine::declare(Site site, Scope &scope, const Statement &statement,
                          const Variable *planned, Value value,
                          bool wasSettled) {
  Position end = statement.end;
  if (wasSettled)
    end = statement.valueStart.advanced(
        isSmall(value) ? countCharacters(getSmall(value))
                       : static_cast<int64_t>(countCodePoints(spell(value))));
  Variable &variable = lookUp(site, scope, statement.declared.name, 0);
  if (&variable != planned || !wasSettled)
    write(site, variable, value, &variable == planned ? &end : nullptr);
  return end;
}

} // namespace bourse::rt
