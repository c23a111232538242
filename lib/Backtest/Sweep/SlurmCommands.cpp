#include "bourse/Backtest/Sweep/SlurmCommands.h"

#include "bourse/Base/Command.h"
#include "bourse/Base/Encoding.h"

namespace bourse::backtest {

static bool isNumber(std::string_view text) {
  return !text.empty() && text.size() < 18 &&
         std::ranges::all_of(text, isDigit);
}

static bool mentions(std::string_view text, std::string_view part) {
  return toLower(text).find(part) != std::string::npos;
}

std::optional<Job> Job::parse(std::string_view text) {
  std::vector<std::string_view> parts = split(text, ';');
  if (parts.size() > 2 || !isNumber(parts.front()))
    return std::nullopt;
  return Job{std::string(parts.front()),
             parts.size() > 1 ? std::string(parts.back()) : ""};
}

std::string Job::spell() const {
  return cluster.empty() ? number : concat(number, ';', cluster);
}

std::string Job::describe() const {
  return concat("job ", number, cluster.empty() ? "" : " on ", cluster);
}

/// The value of the option at `index`, however it is spelt; `index` moves to
/// its last word.
static std::optional<std::string>
takeValue(const std::vector<std::string> &words, size_t &index,
          std::string_view name, std::string_view letter) {
  const std::string &word = words[index];
  if ((word == name || word == letter) && index + 1 < words.size())
    return words[++index];
  if (word.starts_with(concat(name, '=')))
    return word.substr(name.size() + 1);
  if (word.starts_with(letter))
    return std::string(trim(std::string_view(word).substr(letter.size())));
  return std::nullopt;
}

SlurmCommands::SlurmCommands(const SweepOptions &sweep, std::string folder)
    : folder(std::move(folder)) {
  if (sweep.jobs > 0)
    options.push_back(concat("--cpus-per-task=", sweep.jobs));
  if (const char *names = std::getenv("SBATCH_CLUSTERS"))
    clusters = concat("--clusters=", names);
  const std::vector<std::string> &words = sweep.slurmOptions;
  for (size_t index = 0; index < words.size(); ++index) {
    // A quiet sbatch would keep the job's number to itself.
    if (words[index] == "--quiet" || words[index] == "-Q") {
      isQuiet = true;
    } else if (words[index].starts_with('%')) {
      throttle = words[index];
    } else if (auto tasks = takeValue(words, index, "--array", "-a")) {
      throttle = tasks->substr(std::min(tasks->find('%'), tasks->size()));
    } else if (auto names = takeValue(words, index, "--clusters", "-M")) {
      options.push_back(clusters = "--clusters=" + *names);
    } else {
      options.push_back(words[index]);
    }
  }
}

/// The variables that start with `hidden` would filter what the command sees.
static CommandResult call(std::vector<std::string> words,
                          std::string_view hidden = {}) {
  std::string name = words.front();
  std::optional<CommandResult> result = runCommand(std::move(words), hidden);
  if (!result)
    fail({}, "--slurm needs Slurm's ", name,
         ", which is not on the PATH; without --slurm, the sweep runs on this "
         "machine");
  result->output = toUtf8(std::move(result->output));
  return *result;
}

static std::vector<std::string> onCluster(std::vector<std::string> words,
                                          const Job &job) {
  if (!job.cluster.empty())
    words.insert(words.begin() + 1, "--clusters=" + job.cluster);
  return words;
}

/// All from the first line that speaks of an error, since a site's banner may
/// come before.
static std::string getComplaint(std::string_view output) {
  size_t error = toLower(output).find("error");
  size_t line = error == output.npos ? output.npos : output.rfind('\n', error);
  output.remove_prefix(line + 1);
  while (output.ends_with('\n'))
    output.remove_suffix(1);
  return output.empty() ? "it gave no reason" : std::string(output);
}

bool SlurmCommands::isPassing(std::string_view complaint) {
  static constexpr std::string_view signs[] = {
      "timed out",  "unable to contact", "temporarily", "connection refused",
      "zero bytes", "try again",         "standby mode"};
  return std::ranges::any_of(
      signs, [&](std::string_view sign) { return mentions(complaint, sign); });
}

/// A long run is written as a range, which keeps the word short.
static std::string listTasks(std::span<const int64_t> shards) {
  constexpr size_t longRun = 100;
  std::string list;
  while (!shards.empty()) {
    size_t run = 1;
    while (run < shards.size() && shards[run] == shards[run - 1] + 1)
      ++run;
    list += concat(list.empty() ? "" : ",", shards.front());
    if (run >= longRun)
      list += concat('-', shards[run - 1]);
    shards = shards.subspan(run >= longRun ? run : 1);
  }
  return list;
}

Answer<Job> SlurmCommands::submit(const std::vector<int64_t> &shards) const {
  std::vector<std::string> words = {"sbatch", "--parsable", "--job-name=bourse",
                                    concat("--output=", folder, "/%a.log")};
  words.insert(words.end(), options.begin(), options.end());
  words.insert(words.end(), {concat("--array=", listTasks(shards), throttle),
                             folder + "/job.sh"});
  CommandResult result = call(words);
  Answer<Job> answer;
  for (std::string_view line : split(result.output, '\n'))
    if (std::optional<Job> job = Job::parse(line); job && result.hasSucceeded)
      answer.value = job;
  answer.complaint = getComplaint(result.output);
  if (mentions(answer.complaint, "invalid job array specification"))
    answer.complaint +=
        concat("\nThe cluster's MaxArraySize must be above ", shards.back(),
               "; 'scontrol show config' shows it, and a smaller --slurm keeps "
               "below it");
  return answer;
}

std::vector<Job> SlurmCommands::findOwnJobs() const {
  std::vector<std::string> words = {"squeue", "--noheader", "--format=%F %o"};
  if (!clusters.empty())
    words.push_back(clusters);
  // Among several clusters, the lines would not say whose a number is.
  std::string cluster = clusters.substr(clusters.find('=') + 1);
  if (cluster == "all" || mentions(cluster, ","))
    return {};
  std::vector<Job> jobs;
  CommandResult result = call(words, "SQUEUE_");
  for (std::string_view line : split(result.output, '\n'))
    if (std::string_view number = line.substr(0, line.find(' '));
        isNumber(number) && line.ends_with(folder + "/job.sh"))
      jobs.push_back({std::string(number), cluster});
  return jobs;
}

static TaskState parseState(std::string_view state) {
  static constexpr std::string_view failures[] = {
      "BOOT_FAIL", "CANCELLED",     "DEADLINE",  "FAILED",
      "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "TIMEOUT"};
  return state == "COMPLETED"                  ? TaskState::Completed
         : std::ranges::count(failures, state) ? TaskState::Failed
                                               : TaskState::Living;
}

Answer<std::map<int64_t, TaskState>>
SlurmCommands::query(const Job &job) const {
  CommandResult result =
      call(onCluster({"squeue", "--noheader", "--array", "--states=all",
                      "--format=%K %T %o", "--jobs=" + job.number},
                     job),
           "SQUEUE_");
  if (!result.hasSucceeded && !mentions(result.output, "invalid job id"))
    return {std::nullopt, getComplaint(result.output)};
  std::map<int64_t, TaskState> tasks;
  for (std::string_view line : split(result.output, '\n')) {
    std::vector<std::string_view> fields = split(line, ' ');
    // A number that was kept for long may have become another job's.
    if (fields.size() > 2 && fields[2].starts_with('/') &&
        !mentions(line, folder))
      continue;
    for (std::string_view part : split(split(fields[0], '%').front(), ',')) {
      std::vector<std::string_view> ends = split(part, '-');
      if (!isNumber(ends.front()) || !isNumber(ends.back()))
        continue;
      for (int64_t task = std::stoll(std::string(ends.front())),
                   last = std::stoll(std::string(ends.back()));
           task <= last; ++task)
        tasks[task] = parseState(fields.size() > 1 ? fields[1] : "");
    }
  }
  return {tasks};
}

/// scancel may report an error and still succeed.
std::string SlurmCommands::cancel(const Job &job) const {
  CommandResult result =
      call(onCluster({"scancel", job.number}, job), "SCANCEL_");
  bool isOver = mentions(result.output, "invalid job id") ||
                mentions(result.output, "already complet");
  return isOver || (result.hasSucceeded && !mentions(result.output, "error"))
             ? ""
             : getComplaint(result.output);
}

} // namespace bourse::backtest
