// Warns of a crossing with a variable that was just worked out from prices.
#ifndef BOURSE_FRONTEND_STL_LEVELS_H
#define BOURSE_FRONTEND_STL_LEVELS_H

#include "Usage.h"

namespace bourse::stl {

/// A crossing takes a variable as a level that was the same one bar ago. That
/// is not what is meant if, on every path, it has been assigned from prices
/// since the clock last moved.
void warnOfFreshLevels(const Program &program, const UsageAnalysis &usage,
                       Reporter &reporter);

} // namespace bourse::stl

#endif // BOURSE_FRONTEND_STL_LEVELS_H
