// Runs a sweep as a job array on a Slurm cluster.
#ifndef BOURSE_BACKTEST_SWEEP_SLURM_H
#define BOURSE_BACKTEST_SWEEP_SLURM_H

#include "bourse/Backtest/Sweep/Sweep.h"

namespace bourse::backtest {

/// Submits this process's own command once for each shard that has no rows yet,
/// and fills `sweep`. After Ctrl-C it cancels the jobs, calls `salvage` and
/// ends the process. `inputs` are the files on which the rows depend.
void runOnSlurm(Sweep &sweep, const SweepOptions &options,
                const std::vector<std::string> &inputs,
                const std::function<void()> &salvage);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_SWEEP_SLURM_H
