// What Marz values do: arithmetic, comparison, indexing, types and text.
#ifndef BOURSE_RUNTIME_GRID_STORE_OPERATORS_H
#define BOURSE_RUNTIME_GRID_STORE_OPERATORS_H

#include "bourse/Base/Error.h"
#include "runtime/grid/store/Value.h"

namespace bourse::rt {

Value calculate(Store &store, Site site, Arithmetic op, Value lhs, Value rhs);
Value negate(Store &store, Site site, Value operand);
bool compare(Site site, Comparison comparison, Value lhs, Value rhs);
bool test(Site site, Value condition);

Value getElement(Store &store, Site site, Value sequence, Value index);
/// A copy of `sequence` with another element at the path `indices`.
Value replaceElement(Store &store, Site site, Value sequence,
                     std::span<const Value> indices, Value element);

/// Fails unless `value` has `type`. `role` and `name` say what was to hold it.
void checkType(Site site, const Type &type, Value value, std::string_view role,
               std::string_view name);

/// The text that `print` shows.
std::string format(Store &store, Value value);
/// The text that a write puts in the grid.
std::string spell(Value value);
/// "a String", "an Array".
std::string describe(Value value);

/// Whether reading back `spell(value)` is sure to give just `value`.
bool isSelfEvident(Value value);

/// The same as `spell`, but a function that its name would not lead to from
/// `scope` becomes `@N.name`.
std::string spellIn(Scope &scope, Value value);

/// Turns `$Void` into the Void value wherever `type` allows that.
Value settleVoid(Heap &heap, const Type &type, Value value);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_OPERATORS_H
