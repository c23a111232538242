#include "bourse/Backtest/Sweep/Slurm.h"

#include "bourse/Backtest/Sweep/SlurmCommands.h"
#include "bourse/Base/Command.h"
#include "bourse/Base/Console.h"
#include "bourse/Base/Files.h"
#include "bourse/Base/Process.h"

#include <filesystem>
#include <thread>
#include <unistd.h>

namespace bourse::backtest {

namespace fs = std::filesystem;
using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

/// NFS may hide a new file for 60 s.
static constexpr Clock::duration longestHiding = 75s;
static constexpr Clock::duration longestSilence = 10min;
static constexpr int maxSubmissions = 2, maxRetries = 6;

/// Names a folder after all that the findings depend on, and puts the script
/// in.
static std::string makeFolder(const SweepOptions &options,
                              const std::vector<std::string> &inputs) {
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
  std::string folder = concat(".bourse-slurm-", hash(command + state));
  std::error_code ignored;
  fs::create_directory(folder, ignored);
  writeFile(folder + "/job.sh",
            concat("#!/bin/sh\ncd ", quoteForShell(fs::current_path().string()),
                   " || exit\nexec ", command,
                   "--shard \"$SLURM_ARRAY_TASK_ID/", options.slurmShards,
                   "\" --slurm-job \"", folder,
                   "/$SLURM_ARRAY_TASK_ID.rows\"\n"),
            /*executable=*/true);
  return folder;
}

static void clearProgress() {
  if (isatty(STDERR_FILENO))
    writeAll(STDERR_FILENO, "\r\033[K");
}

static void warn(const std::string &message) {
  clearProgress();
  writeError(concat(getCommandName(), ": warning: ", message, '\n'));
}

static void sleepUnlessInterrupted(Clock::duration time) {
  for (auto end = Clock::now() + time; Clock::now() < end && !wasInterrupted;)
    std::this_thread::sleep_for(20ms);
}

namespace {
class JobArray {
public:
  JobArray(const SweepOptions &options, std::string path);

  void run();
  /// Gives a clause on how that went.
  std::string cancel();
  /// Takes the shards whose rows are there off `missing`.
  void lookForRows();
  bool hasRows(int64_t shard) const { return !missing.contains(shard); }
  std::string getPath(int64_t shard, std::string_view extension) const {
    return concat(folder, '/', shard, extension);
  }
  /// Removes the folder if it holds nothing of worth.
  void tidyUp() const;
  bool hasJobs() const { return !jobs.empty(); }

  const std::string folder;

private:
  struct Shard {
    int submissions = 0;
    /// Whether its task is known to have been in the queue, and not to have
    /// failed.
    bool isExpected = false;
    std::optional<Clock::time_point> goneSince{};
  };

  void say(const std::string &line) const;
  void add(const Job &job);
  std::optional<std::map<int64_t, TaskState>> query();
  void submit(const std::vector<int64_t> &shards);
  void review(const std::map<int64_t, TaskState> &tasks);

  const int64_t shardCount;
  const SlurmCommands commands;
  std::map<int64_t, Shard> missing;
  /// Oldest first.
  std::vector<Job> jobs;
  std::optional<Clock::time_point> silentSince;
};
} // namespace

JobArray::JobArray(const SweepOptions &options, std::string path)
    : folder(std::move(path)), shardCount(options.slurmShards),
      commands(options, folder) {
  for (int64_t shard = 1; shard <= shardCount; ++shard)
    missing[shard];
  std::string kept =
      fs::exists(folder + "/jobs") ? readFile(folder + "/jobs", SIZE_MAX) : "";
  for (std::string_view line : split(kept, '\n'))
    if (std::optional<Job> job = Job::parse(line))
      jobs.push_back(*job);
}

void JobArray::say(const std::string &line) const {
  clearProgress();
  if (!commands.isQuiet)
    writeError(line + '\n');
}

/// To ask for a name that is not there would make NFS remember just that.
void JobArray::lookForRows() {
  std::error_code ignored;
  for (fs::directory_iterator entry(folder, ignored), end; entry != end;
       entry.increment(ignored))
    if (entry->path().extension() == ".rows")
      missing.erase(static_cast<int64_t>(
          parseNumber(entry->path().stem().string()).value_or(0)));
}

void JobArray::add(const Job &job) {
  jobs.push_back(job);
  std::string kept;
  for (const Job &each : jobs)
    kept += each.spell() + '\n';
  writeFile(folder + "/jobs", kept);
}

/// A shard has the state of its latest task, unless an earlier one lives.
std::optional<std::map<int64_t, TaskState>> JobArray::query() {
  std::map<int64_t, TaskState> tasks;
  for (const Job &job : jobs) {
    auto [states, complaint] = commands.query(job);
    if (!states) {
      if (!silentSince)
        warn("squeue fails, and will be asked again: " + complaint);
      silentSince = silentSince.value_or(Clock::now());
      if (Clock::now() - *silentSince > longestSilence)
        fail({}, "squeue has failed for ten minutes: ", complaint);
      return std::nullopt;
    }
    for (auto [task, state] : *states)
      if (auto [entry, isNew] = tasks.emplace(task, state);
          entry->second != TaskState::Living)
        entry->second = state;
  }
  silentSince.reset();
  return tasks;
}

void JobArray::submit(const std::vector<int64_t> &shards) {
  bool isAgain = missing[shards.front()].submissions > 0;
  std::optional<Job> job;
  for (int retry = 0; !job && !wasInterrupted; ++retry) {
    auto [submitted, complaint] = commands.submit(shards);
    if ((job = submitted))
      break;
    if (retry == maxRetries || !SlurmCommands::isPassing(complaint))
      fail({}, "sbatch refused the jobs: ", complaint);
    warn(concat("sbatch failed, and will be tried again in ", 1 << retry,
                " s: ", complaint));
    sleepUnlessInterrupted(1s * (1 << retry));
    // A request may have arrived although its answer did not.
    for (const Job &found : commands.findOwnJobs())
      if (!std::ranges::count(jobs, found.number, &Job::number))
        job = found;
  }
  if (!job)
    return;
  add(*job);
  for (int64_t shard : shards)
    missing[shard] = {missing[shard].submissions + 1, /*isExpected=*/true};
  say(concat("Submitted ", plural(std::ssize(shards), "shard"),
             isAgain ? " again" : "", " as ", job->describe()));
}

void JobArray::review(const std::map<int64_t, TaskState> &tasks) {
  std::vector<int64_t> lost;
  size_t living = 0, hopeless = 0;
  for (auto &[number, shard] : missing) {
    if (auto task = tasks.find(number); task != tasks.end()) {
      shard.isExpected = task->second != TaskState::Failed;
      if (task->second == TaskState::Living) {
        shard.goneSince.reset();
        ++living;
        continue;
      }
    }
    shard.goneSince = shard.goneSince.value_or(Clock::now());
    if (shard.isExpected && Clock::now() - *shard.goneSince < longestHiding)
      continue;
    if (shard.submissions < maxSubmissions)
      lost.push_back(number);
    else
      ++hopeless;
  }
  if (hopeless == missing.size()) {
    jobs.clear();
    fail({}, "shard ", missing.begin()->first,
         " ended twice without its rows; see ",
         getPath(missing.begin()->first, ".log"),
         ", and repeat the command to run only what is missing");
  }
  // A second array would have a throttle of its own.
  if (!lost.empty() && (commands.throttle.empty() || living == 0))
    submit(lost);
}

void JobArray::run() {
  for (const Job &job : jobs)
    say("Taking up " + job.describe());
  for (auto start = Clock::now(), nextQuery = start; !wasInterrupted;) {
    Clock::duration age = Clock::now() - start;
    // The queue is asked first, so that a job that ends now is not taken for
    // lost.
    std::optional<std::map<int64_t, TaskState>> tasks;
    if (Clock::now() >= nextQuery) {
      tasks = query();
      nextQuery = Clock::now() + std::clamp<Clock::duration>(age / 5, 1s, 60s);
    }
    lookForRows();
    if (missing.empty())
      return;
    if (tasks)
      review(*tasks);
    if (isatty(STDERR_FILENO))
      showProgress(shardCount - missing.size(), shardCount);
    sleepUnlessInterrupted(std::clamp<Clock::duration>(age / 20, 100ms, 15s));
  }
}

std::string JobArray::cancel() {
  std::string clause;
  for (const Job &job : jobs) {
    if (auto [tasks, ignored] = commands.query(job); tasks && tasks->empty())
      continue;
    std::string complaint = commands.cancel(job);
    for (int retry = 0; retry < 2 && SlurmCommands::isPassing(complaint);
         ++retry) {
      std::this_thread::sleep_for(1s * (1 << retry));
      complaint = commands.cancel(job);
    }
    if (!complaint.empty())
      clause +=
          concat(clause.empty() ? "" : "; ", job.describe(),
                 " may still run, since scancel failed (", complaint, ')');
  }
  if (!clause.empty())
    return clause + "; the same command takes up what runs";
  std::error_code ignored;
  fs::remove(folder + "/jobs", ignored);
  return "the jobs are cancelled, and the same command runs only the missing "
         "shards";
}

void JobArray::tidyUp() const {
  std::error_code ignored;
  if (missing.empty() || (std::ssize(missing) == shardCount &&
                          !fs::exists(folder + "/jobs", ignored)))
    fs::remove_all(folder, ignored);
}

void runOnSlurm(const SweepOptions &options,
                const std::vector<std::string> &inputs,
                const std::function<void(std::string_view)> &restore,
                const std::function<void()> &salvage) {
  JobArray array(options, makeFolder(options, inputs));
  catchInterrupt();
  std::optional<Error> error = attempt([&] { array.run(); });
  clearProgress();
  if (error && !wasInterrupted) {
    if (array.hasJobs())
      error->message += "\nThe jobs so far are left to run, and the same "
                        "command takes them up";
    array.tidyUp();
    throw *error;
  }
  bool isInterrupted = wasInterrupted;
  std::string outcome = isInterrupted ? array.cancel() : "";
  array.lookForRows();
  for (int64_t shard = 1; shard <= options.slurmShards; ++shard)
    if (array.hasRows(shard))
      restore(readFile(array.getPath(shard, ".rows"), SIZE_MAX));
  if (isInterrupted) {
    runAndReport(salvage);
    abandon(("interrupted; " + outcome).c_str(), Interrupted);
  }
  releaseInterrupt();
  array.tidyUp();
}

} // namespace bourse::backtest
