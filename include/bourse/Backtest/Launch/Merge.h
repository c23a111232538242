// Joins the results of a sweep's shards.
#ifndef BOURSE_BACKTEST_LAUNCH_MERGE_H
#define BOURSE_BACKTEST_LAUNCH_MERGE_H

#include "bourse/Base/Options.h"

namespace bourse::backtest {

/// Runs `bourse merge`.
void mergeResults(base::Arguments arguments);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_LAUNCH_MERGE_H
