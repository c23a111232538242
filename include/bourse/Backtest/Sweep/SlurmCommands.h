// Runs sbatch, squeue and scancel, and reads their answers.
#ifndef BOURSE_BACKTEST_SWEEP_SLURMCOMMANDS_H
#define BOURSE_BACKTEST_SWEEP_SLURMCOMMANDS_H

#include "bourse/Backtest/Sweep/Sweep.h"

namespace bourse::backtest {

/// A job array. Its number means something only on its own cluster.
struct Job {
  /// Reads `NUMBER` or `NUMBER;CLUSTER`, as `sbatch --parsable` writes it.
  static std::optional<Job> parse(std::string_view text);
  std::string spell() const;
  std::string describe() const;

  std::string number, cluster;
};

enum class TaskState : uint8_t { Living, Completed, Failed };

/// What a command has answered, or else what it said was wrong.
template <typename Value>
struct Answer {
  std::optional<Value> value;
  std::string complaint{};
};

class SlurmCommands {
public:
  /// `folder` holds the script, `job.sh`, and gets the logs.
  SlurmCommands(const SweepOptions &options, std::string folder);

  Answer<Job> submit(const std::vector<int64_t> &shards) const;
  /// The jobs of this script that wait or run.
  std::vector<Job> findOwnJobs() const;
  /// The tasks that the controller still knows of.
  Answer<std::map<int64_t, TaskState>> query(const Job &job) const;
  /// Gives the complaint, if there is one.
  std::string cancel(const Job &job) const;

  /// Whether a complaint is about a controller that may answer later.
  static bool isPassing(std::string_view complaint);

  /// These come from `--slurm-option`. A throttle is `%` and a number.
  bool isQuiet = false;
  std::string throttle;

private:
  std::string folder;
  std::vector<std::string> options;
  /// The option that says which clusters may get the jobs, if any.
  std::string clusters;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_SWEEP_SLURMCOMMANDS_H
