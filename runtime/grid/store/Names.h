// Finds what a name, a member or an `@N` stands for.
#ifndef BOURSE_RUNTIME_GRID_STORE_NAMES_H
#define BOURSE_RUNTIME_GRID_STORE_NAMES_H

#include "runtime/grid/store/Scope.h"

namespace bourse::rt {

Variable *findGlobal(Store &store, std::string_view name);

/// Fails if there is no such variable within `reach` of `from`.
Variable &lookUp(Site site, Scope &from, std::string_view name, int32_t reach);

/// The variable that can stand for `start` until the bindings are dropped:
/// where its references lead, as far as that is fixed and the type stays the
/// same.
Variable &followReferences(Variable &start);

Place *makePlace(Scope &scope, Name name);
Place *makeMemberPlace(Site site, Value owner, std::string_view name);
Place *makeElementPlace(const Place &sequence, Value index);

Value getInstance(Store &store, Site site, int64_t number);

/// The nearest parameter or declaration of `name`, or null.
Variable *findOutward(Scope *from, std::string_view name);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_NAMES_H
