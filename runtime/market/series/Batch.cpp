#include "runtime/market/series/Batch.h"

#include <utility>

namespace bourse::rt {

Batch::Counts Batch::countBarsBefore(int64_t block) const {
  Counts counts;
  for (size_t lane = 0; lane < laneCount; ++lane)
    counts[lane] = stocks[lane].ticks.getLatest(block * blockTicks - 1) + 1;
  return counts;
}

/// Turns eight columns into rows of eight. It reads up to seven numbers too
/// many.
static void interleave(const std::array<const double *, laneCount> &columns,
                       int64_t count, double *out) {
  withWideVectors([&] {
    for (int64_t at = 0; at < count; at += laneCount) {
      Lanes rows[laneCount];
      for (size_t lane = 0; lane < laneCount; ++lane)
        rows[lane] = getLanes(columns[lane] + at);
      transpose(rows);
      for (size_t row = 0; row < laneCount; ++row)
        getLanes(out + (at + row) * laneCount) = rows[row];
    }
  });
}

/// A lane that has reached its goal goes along with the prices of another. Its
/// state is put back afterwards, if it will be needed.
void Batch::runKernel(const Counts &goals, int64_t bars,
                      std::span<const double *> inputRows, double *output,
                      Workspace &workspace) {
  if (!model.stream) {
    size_t leader = std::ranges::mismatch(ends, goals).in1 - ends.begin();
    std::array<const double *, laneCount> columns;
    for (size_t lane = 0; lane < laneCount; ++lane) {
      size_t source = ends[lane] < goals[lane] ? lane : leader;
      columns[lane] = &stocks[source].bars.get(model.column)[ends[source]];
    }
    return interleave(columns, bars, output);
  }
  size_t words = model.stream->stateWords * laneCount;
  double *own = state.reserve(words);
  std::vector<std::pair<size_t, double>> saved;
  for (size_t lane = 0; lane < laneCount; ++lane) {
    bool isNew = ends[lane] == starts[lane], runs = ends[lane] < goals[lane];
    if (runs && isNew)
      for (size_t word = lane; word < words; word += laneCount)
        own[word] = notANumber;
    else if (!runs && !isNew && ends[lane] < stocks[lane].ticks.size())
      for (size_t word = lane; word < words; word += laneCount)
        saved.emplace_back(word, own[word]);
    own[lane] = static_cast<double>(ends[lane]);
  }
  workspace.words = model.stream->arguments;
  for (size_t word = kernelHeaderWords; const double *&rows : inputRows)
    workspace.words[word++] =
        std::bit_cast<uint64_t>(std::exchange(rows, rows + bars * laneCount));
  workspace.runKernel(*model.stream, workspace.words.data(), own, output, 0,
                      bars, laneCount);
  for (auto [word, value] : saved)
    own[word] = value;
}

/// Passes over the blocks that no lane's windows reach into from `block`.
void Batch::skipTowards(int64_t block) {
  if (model.stream && model.stream->lookback != Lookback::Windows)
    return;
  Counts before = countBarsBefore(block);
  for (size_t lane = 0; lane < laneCount; ++lane)
    if (before[lane] > ends[lane]) {
      int64_t first =
          before[lane] - 1 - (model.stream ? model.stream->warmUp : 0);
      block = std::min(block, stocks[lane].ticks[std::max(first, ends[lane])] /
                                  blockTicks);
    }
  before = countBarsBefore(nextBlock = block);
  for (size_t lane = 0; lane < laneCount; ++lane)
    if (before[lane] > ends[lane])
      starts[lane] = ends[lane] = before[lane];
}

/// All lanes start in a block's first row, and drop out one by one.
void Batch::advance(int64_t block, int64_t latest, double *rows,
                    double *scratch, Workspace &workspace) {
  // The batch of the next eight stocks will come soon.
  __builtin_prefetch(this + 1);
  for (size_t lane = 0; lane < laneCount; ++lane)
    __builtin_prefetch(&stocks[laneCount + lane].ticks);
  while (inputs.size() < model.inputs.size())
    inputs.emplace_back(*model.inputs[inputs.size()], stocks);
  if (nextBlock < block)
    skipTowards(block);
  std::vector<const double *> inputRows(inputs.size());
  for (; nextBlock <= block; ++nextBlock) {
    Counts goals = countBarsBefore(nextBlock + 1);
    for (size_t input = 0; input < inputs.size() && ends != goals; ++input)
      inputRows[input] =
          inputs[input].read(nextBlock, latest, scratch + input * blockWords,
                             workspace) +
          laneCount;
    for (double *output = std::ranges::copy(lastValues, rows).out;
         ends != goals;) {
      int64_t bars = blockTicks;
      for (size_t lane = 0; lane < laneCount; ++lane)
        if (ends[lane] < goals[lane])
          bars = std::min(bars, goals[lane] - ends[lane]);
      runKernel(goals, bars, inputRows, output, workspace);
      output += bars * laneCount;
      for (size_t lane = 0; lane < laneCount; ++lane)
        if (ends[lane] < goals[lane]) {
          ends[lane] += bars;
          lastValues[lane] = (output - laneCount)[lane];
        }
    }
  }
}

const double *Batch::read(int64_t block, int64_t latest, double *scratch,
                          Workspace &workspace) {
  if (block < latest || model.weak_from_this().use_count() == 1) {
    advance(block, latest, scratch, scratch + blockWords, workspace);
    return scratch;
  }
  size_t count = model.stocks.size() / laneCount,
         index = stocks->index / laneCount;
  while (model.batches.size() < count)
    model.batches.emplace_back(model,
                               &model.stocks[model.batches.size() * laneCount]);
  double *rows = model.rows.reserve(count * blockWords) + index * blockWords;
  model.batches[index].advance(block, latest, rows, scratch + blockWords,
                               workspace);
  return rows;
}

size_t BatchModel::countBytes() const {
  size_t bytes =
      sizeof(double) * (batches.size() * Batch::blockWords +
                        (stream ? stream->stateWords * stocks.size() : 0));
  for (const std::shared_ptr<BatchModel> &input : inputs)
    bytes += input->countBytes();
  return bytes / weak_from_this().use_count();
}

std::shared_ptr<BatchModel> BatchModels::find(const Series &series,
                                              const History &stock,
                                              std::span<const History> stocks) {
  auto model = std::make_shared<BatchModel>();
  model->stocks = stocks;
  std::vector<uint64_t> key;
  for (Indicator kind : {Indicator::Open, Indicator::High, Indicator::Low,
                         Indicator::Close, Indicator::Volume})
    if (series.values == stock.bars.get(kind).data())
      key = {static_cast<uint64_t>(model->column = kind)};
  if (key.empty()) {
    // A kernel goes through its longest window for each block.
    if (series.source != Series::Source::Kernel || !series.isSound ||
        series.lead > 4 * Batch::blockTicks)
      return nullptr;
    model->stream = &series;
    key = series.arguments;
    key.front() = std::bit_cast<uint64_t>(series.function);
    for (int64_t index = 0; const Series *each : series.inputs) {
      const auto &input =
          model->inputs.emplace_back(find(*each, stock, stocks));
      if (!input)
        return nullptr;
      key[kernelHeaderWords + index] = std::bit_cast<uint64_t>(input.get());
      model->scratchBlocks =
          std::max(model->scratchBlocks, ++index + input->scratchBlocks);
    }
  }
  std::weak_ptr<BatchModel> &known = byKey[key];
  if (known.expired())
    known = model;
  return known.lock();
}

void BatchModels::trace(Heap &heap) const {
  for (const auto &[key, known] : byKey)
    if (std::shared_ptr model = known.lock())
      heap.mark(model->stream);
}

} // namespace bourse::rt
