#include "runtime/grid/store/Names.h"

#include "runtime/grid/store/Explain.h"
#include "runtime/grid/store/Operators.h"

namespace bourse::rt {

Variable *findGlobal(Store &store, std::string_view name) {
  auto found = store.globalScope.find(std::string(name));
  return found == store.globalScope.end() ? nullptr : &found->second;
}

Variable *findOutward(Scope *from, std::string_view name) {
  for (; from; from = from->outer)
    if (Variable *variable = from->find(name))
      return variable;
  return nullptr;
}

Variable &lookUp(Site site, Scope &from, std::string_view name, int32_t reach) {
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
  if (Variable *variable = findGlobal(from.store, name))
    return *variable;
  for (Scope *scope = first; scope && name == "this"; scope = scope->outer)
    if (scope->header && scope->header->kind == Statement::Class)
      return scope->getSelf();

  std::vector<std::string_view> names = {"true", "false", "break", "continue",
                                         "this"};
  for (const auto &[known, variable] : from.store.globalScope)
    names.push_back(known);
  failToFind(site, name, first, /*goesOutward=*/true, names);
}

/// The declared variable that `name` means from `scope`, or null.
static Variable *findDeclared(Scope *scope, const Name &name) {
  if (name.reach < 0)
    return name.reach == reachOutward ? findOutward(scope, name.text) : nullptr;
  for (int32_t up = 0; scope && up < name.reach; ++up)
    scope = scope->outer;
  return scope ? scope->find(name.text) : nullptr;
}

static Variable *findTarget(const Variable &reference) {
  if (const Place *place = reference.alias)
    return place->indices.empty() ? findDeclared(place->scope, place->name)
                                  : nullptr;
  const Expression &target = reference.declaration->value;
  if (target.kind == Expression::Variable)
    return findDeclared(reference.scope, target.name);
  if (target.kind != Expression::Member ||
      target.operands.front().kind != Expression::Variable)
    return nullptr;
  Variable *holder =
      findDeclared(reference.scope, target.operands.front().name);
  Scope *owner = holder && holder->reliance != Variable::Reliance::Broken
                     ? unboxAs<Scope>(holder->value)
                     : nullptr;
  if (!owner)
    return nullptr;
  holder->reliance = Variable::Reliance::Bound;
  owner->isCaptured = true;
  return owner->find(target.name.text);
}

Variable &followReferences(Variable &start) {
  Variable *variable = &start;
  // Where nothing is planned, a search may drop the variable that led to it.
  for (int32_t hops = 0;
       variable->isReference() && (variable->alias || variable->instruction);
       ++hops) {
    Variable *target = findTarget(*variable);
    if (hops == defaultMaxDepth)
      return start;
    if (!target ||
        (target->declaration &&
         (!target->instruction || target->declaration->hasBody())) ||
        &getCanonical(target->binder->type) !=
            &getCanonical(variable->binder->type))
      break;
    variable = target;
  }
  return *variable;
}

Place *makePlace(Scope &scope, Name name) {
  auto *place = scope.store.heap.make<Place>();
  place->scope = &scope;
  place->name = std::move(name);
  scope.isCaptured = true;
  return place;
}

Place *makeMemberPlace(Site site, Value owner, std::string_view name) {
  auto *scope = unboxAs<Scope>(owner);
  if (!scope)
    fail(site, "cannot change the member '", abbreviate(name), "' of ",
         describe(owner));
  return makePlace(*scope, {std::string(name), 0});
}

Place *makeElementPlace(const Place &sequence, Value index) {
  auto *place = sequence.scope->store.heap.make<Place>(sequence);
  place->indices.push_back(index);
  return place;
}

Value getInstance(Store &store, Site site, int64_t number) {
  Box *found = store.findNumbered(number);
  if (!found)
    fail(site, "there is no instance @", number);
  return toValue(found);
}

} // namespace bourse::rt
