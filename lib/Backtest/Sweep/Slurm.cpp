#include "bourse/Backtest/Sweep/Slurm.h"

#include "bourse/Base/Command.h"
#include "bourse/Base/Console.h"
#include "bourse/Base/Files.h"
#include "bourse/Base/Process.h"

#include <filesystem>
#include <set>
#include <thread>
#include <unistd.h>

namespace bourse::backtest {

namespace fs = std::filesystem;

namespace {
class JobArray {
public:
  JobArray(const SweepOptions &options, const std::vector<std::string> &inputs);
  void run();
  void cancel() const;
  std::vector<int64_t> findMissing() const;
  std::string getPath(int64_t shard, std::string_view extension) const {
    return concat(folder, '/', shard, extension);
  }

  std::string folder;

private:
  void submit(const std::vector<int64_t> &shards);
  std::optional<std::set<std::string>> findLiving() const;

  const SweepOptions &options;
  std::vector<std::string> jobs;
};
} // namespace

JobArray::JobArray(const SweepOptions &options,
                   const std::vector<std::string> &inputs)
    : options(options) {
  std::hash<std::string> hash;
  std::string command, state;
  for (const std::string &word : getOwnCommand())
    command += quoteForShell(word) + ' ';
  for (const std::string &path : inputs) {
    if (!fs::is_regular_file(path) || path.starts_with("/dev/"))
      failUsage("--slurm needs files that its jobs can read, and '", path,
                "' is none");
    state += concat(hash(readFile(path, SIZE_MAX)), path);
  }
  // Another build may lay its rows out otherwise.
  state += concat(
      fs::last_write_time(getExecutablePath()).time_since_epoch().count());
  folder = concat(".bourse-slurm-", hash(command + state));
  std::error_code ignored;
  fs::create_directory(folder, ignored);
  writeFile(folder + "/job.sh",
            concat("#!/bin/sh\ncd ", quoteForShell(fs::current_path().string()),
                   " || exit\nexec ", command,
                   "--shard \"$SLURM_ARRAY_TASK_ID/", options.slurmShards,
                   "\" --slurm-job \"", folder,
                   "/$SLURM_ARRAY_TASK_ID.rows\"\n"),
            /*executable=*/true);
}

std::vector<int64_t> JobArray::findMissing() const {
  std::vector<int64_t> missing;
  for (int64_t shard = 1; shard <= options.slurmShards; ++shard)
    if (!fs::exists(getPath(shard, ".rows")))
      missing.push_back(shard);
  return missing;
}

void JobArray::submit(const std::vector<int64_t> &shards) {
  std::string list;
  for (int64_t shard : shards)
    list += concat(list.empty() ? "" : ",", shard);
  std::vector<std::string> words = {"sbatch", "--parsable", "--job-name=bourse",
                                    concat("--output=", folder, "/%a.log")};
  words.insert(words.end(), options.slurmOptions.begin(),
               options.slurmOptions.end());
  words.insert(words.end(), {"--array=" + list, folder + "/job.sh"});
  std::optional<CommandResult> result = runCommand(words);
  std::string job;
  if (result && result->hasSucceeded)
    for (std::string_view line : split(result->output, '\n'))
      if (!line.empty() && isDigit(line.front()))
        job = line.substr(0, line.find(';'));
  if (!job.empty())
    return jobs.push_back(job);
  if (std::ssize(findMissing()) == options.slurmShards && jobs.empty())
    fs::remove_all(folder);
  if (!result)
    fail({}, "--slurm needs Slurm's sbatch, which is not on the PATH; without "
             "--slurm, the sweep runs on this machine");
  fail({}, "sbatch refused the jobs: ", split(result->output, '\n').front());
}

/// The shards that wait or run, or nothing if the controller does not answer.
std::optional<std::set<std::string>> JobArray::findLiving() const {
  std::set<std::string> living;
  for (const std::string &job : jobs) {
    std::optional<CommandResult> result = runCommand(
        {"squeue", "--noheader", "--array", "--format=%K", "--jobs=" + job});
    if (!result)
      fail({}, "--slurm needs Slurm's squeue, which is not on the PATH");
    if (!result->hasSucceeded &&
        result->output.find("Invalid job id") == std::string::npos)
      return std::nullopt;
    for (std::string_view line : split(result->output, '\n'))
      living.emplace(line);
  }
  return living;
}

void JobArray::cancel() const {
  for (const std::string &job : jobs)
    runCommand({"scancel", job});
}

void JobArray::run() {
  constexpr int maxTries = 2, ticksBetweenQueries = 20;
  std::map<int64_t, int> tries;
  for (int tick = 0; !wasInterrupted; ++tick) {
    // The queue is asked first, so that a job that ends now is not taken for
    // lost.
    auto living = tick % ticksBetweenQueries ? std::nullopt : findLiving();
    std::vector<int64_t> missing = findMissing(), lost;
    if (missing.empty())
      return;
    if (isatty(STDERR_FILENO))
      showProgress(options.slurmShards - missing.size(), options.slurmShards);
    size_t hopeless = 0;
    for (int64_t shard : missing)
      if (living && !living->contains(concat(shard))) {
        if (++tries[shard] <= maxTries)
          lost.push_back(shard);
        else
          ++hopeless;
      }
    if (hopeless == missing.size())
      fail({}, "shard ", missing.front(), " ended twice without its rows; see ",
           getPath(missing.front(), ".log"),
           ", and repeat the command to run only what is missing");
    if (!lost.empty()) {
      submit(lost);
      writeError(concat(isatty(STDERR_FILENO) ? "\r\033[K" : "", "Submitted ",
                        plural(std::ssize(lost), "shard"), tick ? " again" : "",
                        " as job ", jobs.back(), '\n'));
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
  }
}

void runOnSlurm(Sweep &sweep, const SweepOptions &options,
                const std::vector<std::string> &inputs,
                const std::function<void()> &salvage) {
  JobArray array(options, inputs);
  catchInterrupt();
  std::optional<Error> error = attempt([&] { array.run(); });
  if (isatty(STDERR_FILENO))
    writeAll(STDERR_FILENO, "\r\033[K");
  if (error || wasInterrupted)
    array.cancel();
  if (error)
    throw *error;
  for (int64_t shard = 1; shard <= options.slurmShards; ++shard)
    if (std::string path = array.getPath(shard, ".rows"); fs::exists(path))
      sweep.restore(readFile(path, SIZE_MAX));
  if (wasInterrupted) {
    runAndReport(salvage);
    abandon("interrupted; the jobs are cancelled, and the same command runs "
            "only the missing shards",
            Interrupted);
  }
  releaseInterrupt();
  std::error_code ignored;
  fs::remove_all(array.folder, ignored);
}

} // namespace bourse::backtest
