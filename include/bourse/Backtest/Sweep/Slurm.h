// Runs a search as a job array on a Slurm cluster.
#ifndef BOURSE_BACKTEST_SWEEP_SLURM_H
#define BOURSE_BACKTEST_SWEEP_SLURM_H

#include "bourse/Backtest/Sweep/Sweep.h"

namespace bourse::backtest {

/// Submits this process's own command once for each shard that has no findings
/// yet, and hands each shard's to `restore`, in order. After Ctrl-C it cancels
/// the jobs, calls `salvage` and ends the process; after an error it leaves
/// them running. `inputs` are the files on which the findings depend.
void runOnSlurm(const SweepOptions &options,
                const std::vector<std::string> &inputs,
                const std::function<void(std::string_view)> &restore,
                const std::function<void()> &salvage);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_SWEEP_SLURM_H
