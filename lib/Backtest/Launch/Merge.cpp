#include "bourse/Backtest/Launch/Merge.h"

#include "bourse/Backtest/Prices/Containers/Csv.h"
#include "bourse/Backtest/Sweep/Sweep.h"
#include "bourse/Base/Console.h"
#include "bourse/Base/Files.h"

#include <set>

namespace bourse::backtest {

namespace {
struct Record {
  std::vector<double> parameters;
  Statistics statistics;
  bool hasFailed;
  std::string text;
  size_t file;
  uint32_t line;
  size_t width;
};

struct Merger {
  void read(size_t file);
  void readHeadings(const Row &row, const std::string &path);
  std::vector<double> findOrder(size_t axis) const;
  /// Gives the joined file.
  std::string join();

  std::vector<std::string> paths, headings;
  std::vector<Record> records;
  SweepTable table;
};
} // namespace

void Merger::readHeadings(const Row &row, const std::string &path) {
  if (!headings.empty()) {
    // A later release has further figures after those of an earlier one.
    auto [own, other] = std::ranges::mismatch(headings, row.cells);
    if ((own != headings.end() && other != row.cells.end()) ||
        std::ssize(row.cells) < std::ssize(table.axes) + 3 ||
        !std::all_of(own, headings.end(), findFigure) ||
        !std::all_of(other, row.cells.end(), findFigure))
      failIn(path, "its columns differ from those of ", paths.front());
    headings.insert(headings.end(), other, row.cells.end());
    return;
  }
  headings.assign(row.cells.begin(), row.cells.end());
  constexpr std::string_view marks[] = {"start", "end", "bars"};
  auto found = std::ranges::find_end(headings, marks);
  if (found.empty() || found.begin() == headings.begin())
    failIn(path, "this is not a file that a sweep's --results has written");
  for (auto name = headings.begin(); name != found.begin(); ++name)
    table.axes.push_back({*name});
}

void Merger::read(size_t file) {
  const std::string &path = paths[file];
  std::string text = readFile(path, SIZE_MAX);
  RowReader reader(
      std::string_view(text).substr(text.starts_with("\xEF\xBB\xBF") ? 3 : 0),
      ',');
  Row row;
  if (!reader.next(row))
    failIn(path, "the file is empty; did its shard run?");
  readHeadings(row, path);
  size_t axes = table.axes.size();
  size_t width = row.cells.size();
  std::vector<const Figure *> figures(width);
  for (size_t column = axes; column < width; ++column)
    figures[column] = findFigure(headings[column]);
  while (reader.next(row)) {
    std::string where = concat(path, ':', row.line);
    if (row.cells.size() != width)
      failIn(where, "the row has ", plural(std::ssize(row.cells), "cell"),
             ", not ", width);
    Record record{.hasFailed = row.cells[axes].empty(),
                  .file = file,
                  .line = row.line,
                  .width = width};
    for (const Figure &figure : getFigures())
      record.statistics.*figure.field = notANumber;
    for (size_t column = 0; column < width; ++column) {
      std::string_view cell = row.cells[column];
      std::optional<double> number = parseNumber(cell);
      if (!number && (column < axes || (figures[column] && !cell.empty())))
        failIn(where, "'", abbreviate(cell), "' is no number");
      if (column < axes)
        record.parameters.push_back(number.value_or(0));
      else if (figures[column])
        record.statistics.*figures[column]->field = number.value_or(notANumber);
      record.text += concat(column ? "," : "", cell);
    }
    records.push_back(std::move(record));
  }
}

/// An axis's values in the sweep's order. Neighbours in a file show part of
/// it. The rest follows the files' numbers if they have any, and else size.
std::vector<double> Merger::findOrder(size_t axis) const {
  std::map<double, std::set<double>> followers;
  std::map<double, double> preference;
  std::map<double, int> leaders;
  bool rises = false, falls = false;
  for (size_t i = 0; i < records.size(); ++i) {
    const std::vector<double> &now = records[i].parameters;
    preference.emplace(now[axis], i);
    if (i == 0 || records[i - 1].file != records[i].file)
      continue;
    const std::vector<double> &before = records[i - 1].parameters;
    if (std::ranges::mismatch(before, now).in1 - before.begin() ==
            static_cast<int64_t>(axis) &&
        followers[before[axis]].insert(now[axis]).second) {
      ++leaders[now[axis]];
      (before[axis] < now[axis] ? rises : falls) = true;
    }
  }
  bool areNumbered = std::ranges::all_of(paths, [](const std::string &path) {
    return path.find_first_of("0123456789", path.rfind('/') + 1) !=
           std::string::npos;
  });
  std::set<std::pair<double, double>> ready;
  for (auto &[value, place] : preference) {
    place = areNumbered ? place : falls && !rises ? -value : value;
    if (leaders[value] == 0)
      ready.emplace(place, value);
  }
  std::vector<double> order;
  while (!ready.empty()) {
    order.push_back(ready.extract(ready.begin()).value().second);
    for (double next : followers[order.back()])
      if (--leaders[next] == 0)
        ready.emplace(preference[next], next);
  }
  if (order.size() != preference.size())
    fail({}, "the values of '", headings[axis],
         "' repeat or come in different orders; are these the shards of one "
         "sweep?");
  return order;
}

std::string Merger::join() {
  std::map<std::vector<double>, const Record *> seen;
  for (const Record &record : records)
    if (auto [earlier, isNew] = seen.emplace(record.parameters, &record);
        !isNew)
      failIn(concat(paths[record.file], ':', record.line),
             "this row repeats the combination of ",
             paths[earlier->second->file], ':', earlier->second->line);
  size_t size = 1;
  std::vector<size_t> rows(records.size());
  for (size_t axis = 0; axis < table.axes.size(); ++axis) {
    std::map<double, size_t> places;
    for (double value : table.axes[axis].values = findOrder(axis))
      places.emplace(value, places.size());
    if ((size *= places.size()) > 100 * Sweep::maxRows)
      fail({}, "the grid has more than 1,000,000,000 combinations");
    for (size_t i = 0; i < records.size(); ++i)
      rows[i] = rows[i] * places.size() + places[records[i].parameters[axis]];
  }
  table.states.assign(size, SweepTable::State::Dropped);
  table.statistics = std::make_unique_for_overwrite<Statistics[]>(size);
  std::map<size_t, std::string_view> lines;
  for (size_t i = 0; i < records.size(); ++i) {
    table.states[rows[i]] = records[i].hasFailed ? SweepTable::State::Failed
                                                 : SweepTable::State::Finished;
    table.statistics[rows[i]] = records[i].statistics;
    lines[rows[i]] =
        records[i].text.append(headings.size() - records[i].width, ',');
  }
  std::string text;
  for (const std::string &heading : headings)
    text += concat(text.empty() ? "" : ",", formatCsvText(heading));
  for (auto [row, line] : lines)
    text += concat('\n', line);
  return text + '\n';
}

void mergeResults(Arguments arguments) {
  Merger merger;
  std::string output;
  Options options("usage: bourse merge [options] FILE...");
  options.heading("Options");
  merger.table.rank.addTo(options);
  options.text("--results FILE", "write the joined rows as CSV", output);
  merger.paths = options.parseMixed(arguments);
  if (merger.paths.empty())
    failUsage("name the shards' results, as in: bourse merge part-*.csv");
  checkOutputs({output}, merger.paths);
  // Part 10 comes after part 9.
  std::ranges::sort(merger.paths, {}, [](const std::string &path) {
    return std::pair(path.size(), path);
  });
  for (size_t file = 0; file < merger.paths.size(); ++file)
    merger.read(file);
  std::string text = merger.join();
  if (!output.empty())
    writeFile(output, text);
  (isStandardOutput(output) ? writeError
                            : writeOutput)(merger.table.formatRanking());
}

} // namespace bourse::backtest
