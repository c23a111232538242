// What Marz values do: arithmetic, comparison, and indexing.
#ifndef BOURSE_RUNTIME_GRID_STORE_OPERATORS_H
#define BOURSE_RUNTIME_GRID_STORE_OPERATORS_H

#include "bourse/Base/Error.h"
#include "runtime/grid/store/Spelling.h"
#include "runtime/grid/store/Types.h"

namespace bourse::rt {

Value calculate(Store &store, Site site, Arithmetic op, Value lhs, Value rhs);
/// The floor of a quotient, without the cost of bringing that to lowest terms.
Value divideDown(Store &store, Site site, Value lhs, Value rhs);
Value negate(Store &store, Site site, Value operand);
bool compare(Site site, Comparison comparison, Value lhs, Value rhs);
bool test(Site site, Value condition);

Value getElement(Store &store, Site site, Value sequence, Value index);
/// A copy of `sequence` with another element at the path `indices`.
Value replaceElement(Store &store, Site site, Value sequence,
                     std::span<const Value> indices, Value element);

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_GRID_STORE_OPERATORS_H
