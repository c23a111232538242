// Reads the run options that describe a sweep.

#include "bourse/Backtest/Sweep/Sweep.h"

#include "bourse/Base/Numbers.h"

#include <cmath>

namespace bourse::backtest {

std::optional<double> parseParameterValue(std::string_view text) {
  text = trim(text);
  return parseNumber(
      text.substr(text.starts_with('+') && !text.starts_with("+-")));
}

/// Reads `name=FROM:TO:STEP` or `name=a,b,c`.
static Axis parseAxis(std::string_view text) {
  auto reject = [&](std::string_view wanted) {
    Options::reject("--sweep", text, wanted);
  };
  constexpr std::string_view form = "name=FROM:TO:STEP or name=a,b,c";
  size_t equals = text.rfind('=');
  if (equals == 0 || equals == text.npos)
    reject(form);
  Axis axis{std::string(text.substr(0, equals))};
  std::string_view list = text.substr(equals + 1);
  bool isRange = list.find(':') != list.npos;
  for (std::string_view word : split(list, isRange ? ':' : ',')) {
    std::optional<double> value = parseParameterValue(word);
    if (!value)
      reject(form);
    axis.values.push_back(value.value_or(0));
  }
  if (!isRange)
    return axis;
  if (axis.values.size() > 3)
    reject(form);
  axis.values.resize(3, 1);
  double from = axis.values[0], to = axis.values[1], step = axis.values[2];
  double steps = std::floor((to - from) / step + 1e-9);
  if (step == 0 || !(steps >= 0))
    reject("a STEP that leads from FROM to TO");
  if (steps >= Sweep::maxRows)
    reject("a range of at most 10,000,000 values");
  axis.values.clear();
  for (int i = 0; i <= steps; ++i) {
    double value = from + i * step;
    // Rounding gives the 0.3 that `--set` would, not 0.30000000000000004.
    if (std::fabs(value) < std::fabs(step) * 1e-9)
      value = 0;
    axis.values.push_back(parseNumber(formatRounded(value)).value_or(value));
  }
  return axis;
}

void SweepOptions::addTo(Options &options) {
  options.add(
      "--sweep NAME=FROM:TO:STEP",
      "try each value, or each of NAME=a,b,c; repeat for a grid",
      [this](std::string_view text) { axes.push_back(parseAxis(text)); });
  rank.addTo(options);
  options.count("--jobs N", "threads for a sweep (all cores)", jobs, 1);
  options.add("--shard K/N", "run only the Kth of N equal parts of a sweep",
              [this](std::string_view text) {
                std::vector<std::string_view> parts = split(text, '/');
                double k = parseNumber(parts.front()).value_or(0);
                double n = parseNumber(parts.back()).value_or(0);
                if (parts.size() != 2 || !isWhole(k) || !isWhole(n) || k < 1 ||
                    k > n || n > 1e6)
                  Options::reject("--shard", text, "K/N, with K from 1 to N");
                shard = static_cast<int64_t>(k);
                shards = static_cast<int64_t>(n);
              });
  options.add("--walk-forward TRAIN:TEST",
              "pick on TRAIN bars, trade the next TEST, and repeat",
              [this](std::string_view text) {
                std::vector<std::string_view> parts = split(text, ':');
                double train = parseNumber(parts.front()).value_or(0),
                       test = parseNumber(parts.back()).value_or(0);
                if (parts.size() != 2 || !isWhole(train) || !isWhole(test) ||
                    std::min(train, test) < 1 || std::max(train, test) > 1e15)
                  Options::reject("--walk-forward", text,
                                  "two numbers of bars, such as 500:250");
                trainBars = static_cast<int64_t>(train);
                testBars = static_cast<int64_t>(test);
              });
  options.flag("--restart-folds", "start each fold's test without positions",
               restartsFolds);
  options.count("--permute N", "test for luck, on N shuffles of the prices",
                permutations, 1);
  options.seed(seed);
  options.count("--slurm N", "run a sweep on a Slurm cluster, as N jobs",
                slurmShards, 1);
  options.add(
      "--slurm-option OPTION", "pass this on to sbatch; repeatable",
      [this](std::string_view text) { slurmOptions.emplace_back(text); });
  // Where a job of --slurm leaves its rows; no user gives it.
  options.text("--slurm-job FILE", "", jobFile);
}

} // namespace bourse::backtest
