#include "bourse/Backtest/Prices/Inference/JsonTables.h"

#include "bourse/Backtest/Prices/Containers/JsonTree.h"
#include "bourse/Backtest/Prices/Inference/Dates.h"
#include "bourse/Backtest/Prices/Inference/Headers.h"
#include "bourse/Backtest/Prices/Inference/Words.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace bourse::backtest {

namespace {
/// What the objects around a table say of it.
struct Context {
  std::string name, symbol;
  std::optional<double> offset;
  const JsonNode *headings = nullptr, *index = nullptr;
};

struct Column {
  std::string_view heading;
  std::vector<std::string_view> cells;
};
using Columns = std::vector<Column>;

struct TableFinder {
  void search(const JsonNode &node, Context context);
  Columns fromRecords(const JsonNode &node);
  bool add(const Columns &columns, const Context &context, bool mustNameClose);

  const std::string &path;
  Allowance &allowance;
  std::vector<Sheet> sheets;
  /// The headings that are not in the tree as they stand.
  std::set<std::string> madeHeadings;
};
} // namespace

static bool holdsOnly(const JsonNode &node, JsonNode::Kind kind) {
  return !node.children.empty() &&
         std::ranges::count(node.children, kind, &JsonNode::kind) ==
             std::ssize(node.children);
}

static bool isKeyedByDate(const JsonNode &node) {
  return node.kind == JsonNode::Object && !node.children.empty() &&
         std::ranges::all_of(node.children, [](const JsonNode &child) {
           return parseDate(child.key, false).has_value();
         });
}

static bool hasRole(std::string_view text, Role first, Role last) {
  std::optional<Heading> heading = recogniseHeading(text);
  return heading && heading->role >= first && heading->role <= last;
}

static Column listCells(std::string_view heading, const JsonNode &node,
                        std::string JsonNode::*part = &JsonNode::text) {
  Column column{heading};
  for (const JsonNode &child : node.children)
    column.cells.emplace_back(child.*part);
  return column;
}

static void readContext(const JsonNode &node, Context &context,
                        bool isOutermost) {
  for (const JsonNode &child : node.children) {
    std::vector<std::string> words = splitWords(child.key);
    std::erase_if(
        words, [](const std::string &word) { return isDigit(word.front()); });
    std::string key = words.size() == 1 ? words.front() : toLower(child.key);
    if (child.kind == JsonNode::Scalar && hasWord("symbol ticker", key))
      context.symbol = child.text;
    else if (key == "gmtoffset")
      context.offset = parseNumber(child.text);
    else if (child.kind == JsonNode::List &&
             hasWord("columns column_names fields", key))
      context.headings = &child;
    else if (child.kind == JsonNode::List && key == "index")
      context.index = &child;
    else if (isOutermost && child.kind == JsonNode::Object &&
             key.starts_with("meta"))
      readContext(child, context, false);
  }
}

Columns TableFinder::fromRecords(const JsonNode &node) {
  Columns columns;
  if (node.kind == JsonNode::Object)
    columns.push_back(listCells("date", node, &JsonNode::key));
  std::map<std::string_view, size_t> places;
  auto take = [&](const JsonNode &field, size_t row,
                  std::string_view group = "") {
    std::string_view key = field.key;
    if (hasWord("bid ask", group))
      key = *madeHeadings.insert(concat(group, ' ', key)).first;
    auto [place, isNew] = places.try_emplace(key, columns.size());
    if (isNew) {
      allowance.spend(path, node.children.size() * sizeof(std::string_view));
      columns.push_back(
          {key, std::vector<std::string_view>(node.children.size())});
    }
    columns[place->second].cells[row] = field.text;
  };
  for (size_t row = 0; row < node.children.size(); ++row)
    for (const JsonNode &field : node.children[row].children)
      if (field.kind == JsonNode::Scalar)
        take(field, row);
      else if (field.kind == JsonNode::List && !field.children.empty())
        return {};
      // Some group the prices, as under "mid".
      else if (field.children.size() < 8)
        for (const JsonNode &part : field.children)
          take(part, row, field.key);
  return columns;
}

static Columns fromLists(const JsonNode &node, const Context &context) {
  size_t width = node.children.front().children.size();
  if (!std::ranges::all_of(node.children, [](const JsonNode &row) {
        return holdsOnly(row, JsonNode::Scalar);
      }))
    return {};
  Columns columns(width);
  for (size_t at = 0; at < width; ++at) {
    if (context.headings && context.headings->children.size() == width)
      columns[at].heading = context.headings->children[at].text;
    for (const JsonNode &row : node.children)
      columns[at].cells.push_back(at < row.children.size()
                                      ? std::string_view(row.children[at].text)
                                      : "?");
  }
  if (context.index && context.headings)
    columns.insert(columns.begin(), listCells("index", *context.index));
  return columns;
}

/// Lists under the headings of prices count at any depth, as Yahoo nests them.
static void gatherColumns(const JsonNode &node, Columns &columns, int depth) {
  for (const JsonNode &child : node.children) {
    bool isColumn = holdsOnly(child, JsonNode::Scalar) &&
                    (child.kind == JsonNode::List || depth == 0);
    if (isColumn && hasRole(child.key, Role::Open,
                            depth == 0 ? Role::Symbol : Role::Volume)) {
      if (columns.empty() && isKeyedByDate(child))
        columns.push_back(listCells("date", child, &JsonNode::key));
      columns.push_back(listCells(child.key, child));
    } else if (depth < 3 &&
               (child.kind == JsonNode::Object || child.children.size() == 1)) {
      gatherColumns(child, columns, depth + 1);
    }
  }
}

/// Joins the lists of times and figures that CoinGecko gives for one coin.
static Columns fromChart(const JsonNode &node) {
  auto readPairs = [&](std::string_view key) {
    std::vector<std::pair<std::string_view, std::string_view>> pairs;
    for (const JsonNode &list : node.children)
      for (const JsonNode &pair : list.children)
        if (list.key == key && pair.children.size() == 2)
          pairs.emplace_back(pair.children[0].text, pair.children[1].text);
    return pairs;
  };
  if (!std::ranges::count(node.children, "market_caps", &JsonNode::key) &&
      !std::ranges::count(node.children, "total_volumes", &JsonNode::key))
    return {};
  Columns columns = {{"date"}, {"close"}};
  for (auto [time, price] : readPairs("prices")) {
    columns[0].cells.push_back(time);
    columns[1].cells.push_back(price);
  }
  for (auto [key, heading] :
       {std::pair("total_volumes", "volume"), {"market_caps", "market_cap"}}) {
    auto pairs = readPairs(key);
    std::map<std::string_view, std::string_view> byTime(pairs.begin(),
                                                        pairs.end());
    columns.push_back({heading});
    for (std::string_view time : columns.front().cells)
      columns.back().cells.push_back(byTime[time]);
  }
  return columns.front().cells.empty() ? Columns() : columns;
}

/// A count of seconds as the time of day at `offset`.
static std::string formatLocalTime(std::string_view cell, double offset) {
  std::optional<double> count = parseNumber(cell);
  if (!count || std::fabs(*count) > 1e10 || std::fabs(offset) > 86400)
    return std::string(cell);
  auto minutes = static_cast<int>(std::fabs(offset) / 60);
  return concat(
      formatTime(Time(std::chrono::seconds(std::llround(*count + offset))),
                 true),
      offset < 0 ? '-' : '+', minutes / 600, minutes / 60 % 10, ':',
      minutes % 60 / 10, minutes % 10);
}

bool TableFinder::add(const Columns &columns, const Context &context,
                      bool mustNameClose) {
  auto names = [&](Role first, Role last) {
    return std::ranges::any_of(columns, [&](const Column &column) {
      return hasRole(column.heading, first, last);
    });
  };
  if (columns.size() < 2 ||
      (mustNameClose && !names(Role::Close, Role::Adjusted)))
    return false;
  Sheet &sheet = sheets.emplace_back(Sheet{context.name, context.symbol});
  std::vector<bool> isShifted;
  for (const Column &column : columns) {
    if (column.cells.size() != columns.front().cells.size())
      failIn(path, "the lists '", columns.front().heading, "' and '",
             column.heading, "' differ in length");
    isShifted.push_back(context.offset &&
                        hasRole(column.heading, Role::Date, Role::Date));
    sheet.addCell(column.heading);
  }
  sheet.endRow();
  for (size_t row = 0; row < columns.front().cells.size();
       ++row, sheet.endRow())
    for (size_t at = 0; at < columns.size(); ++at)
      if (std::string_view cell = columns[at].cells[row]; isShifted[at])
        sheet.addCell(formatLocalTime(cell, context.offset.value_or(0)));
      else
        sheet.addCell(cell);
  return true;
}

void TableFinder::search(const JsonNode &node, Context context) {
  // Deep in a reply, dated figures may as well be dividends or earnings.
  bool isNested = !node.key.empty() || !context.name.empty();
  context.name = node.key.empty() ? context.name : node.key;
  bool isDated = isKeyedByDate(node);
  if ((node.kind == JsonNode::List || isDated) &&
      holdsOnly(node, JsonNode::Object) &&
      add(fromRecords(node), context, isNested))
    return;
  if (node.kind == JsonNode::List && holdsOnly(node, JsonNode::List) &&
      add(fromLists(node, context), context, false))
    return;
  if (isDated && holdsOnly(node, JsonNode::Scalar) &&
      add({listCells("date", node, &JsonNode::key), listCells("close", node)},
          context, false))
    return;
  if (node.kind == JsonNode::Object) {
    readContext(node, context, true);
    if (add(fromChart(node), context, true))
      return;
    Columns columns;
    gatherColumns(node, columns, 0);
    auto isTime = [](const Column &column) {
      return hasRole(column.heading, Role::Date, Role::TimeOfDay);
    };
    if (std::ranges::any_of(columns, isTime) && add(columns, context, true))
      return;
  }
  for (const JsonNode &child : node.children)
    if (!child.children.empty())
      search(child, context);
}

std::vector<Sheet> readJson(const std::string &path, std::string_view text,
                            Allowance &allowance) {
  TableFinder finder{path, allowance};
  JsonNode root = parseJson(path, text);
  finder.search(root, {});
  // JSON Lines may have just one.
  if (finder.sheets.empty() && root.kind == JsonNode::Object)
    finder.search({JsonNode::List, "", "", {std::move(root)}}, {});
  return std::move(finder.sheets);
}

} // namespace bourse::backtest
