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
    if (scope->header && scope->header->kind == Statement::Class) {
      if (!scope->self)
        scope->self = std::make_unique<Variable>(toValue(scope));
      return *scope->self;
    }

  std::vector<std::string_view> names = {"true", "false", "break", "continue",
                                         "this"};
  for (const auto &[known, variable] : from.store.globalScope)
    names.push_back(known);
  failToFind(site, name, first, /*goesOutward=*/true, names);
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
  auto found = store.numberedScopes.find(number);
  if (found == store.numberedScopes.end())
    fail(site, "there is no instance @", number);
  return toValue(found->second);
}

} // namespace bourse::rt
