#include "bourse/Backtest/Prices/Containers/JsonTree.h"

#include "bourse/Base/Error.h"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace bourse::backtest {

using namespace base;

namespace {
struct TreeBuilder final : nlohmann::json::json_sax_t {
  bool add(JsonNode::Kind kind, std::string text = "") {
    constexpr size_t maxDepth = 64;
    JsonNode &node = open.back()->children.emplace_back(
        JsonNode{kind, std::exchange(nextKey, ""), std::move(text)});
    if (kind != JsonNode::Scalar)
      open.push_back(&node);
    return open.size() < maxDepth;
  }
  bool close() {
    open.pop_back();
    return true;
  }

  bool null() override { return add(JsonNode::Scalar); }
  bool boolean(bool value) override {
    return add(JsonNode::Scalar, value ? "true" : "false");
  }
  bool number_integer(number_integer_t value) override {
    return add(JsonNode::Scalar, concat(value));
  }
  bool number_unsigned(number_unsigned_t value) override {
    return add(JsonNode::Scalar, concat(value));
  }
  bool number_float(number_float_t, const string_t &text) override {
    return add(JsonNode::Scalar, text);
  }
  bool string(string_t &text) override { return add(JsonNode::Scalar, text); }
  bool binary(binary_t &) override { return false; }
  bool key(string_t &text) override {
    nextKey = text;
    return true;
  }
  bool start_object(size_t) override { return add(JsonNode::Object); }
  bool start_array(size_t) override { return add(JsonNode::List); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }
  bool parse_error(size_t position, const std::string &,
                   const nlohmann::json::exception &) override {
    fault = position;
    return false;
  }

  JsonNode root;
  std::vector<JsonNode *> open = {&root};
  std::string nextKey;
  size_t fault = 0;
};
} // namespace

bool startsLikeJson(std::string_view text) {
  size_t first = text.find_first_not_of(" \t\r\n");
  size_t second = text.find_first_not_of(" \t\r\n", first + 1);
  if (first == text.npos || second == text.npos)
    return false;
  std::string_view followers = text[first] == '{'   ? "\"}"
                               : text[first] == '[' ? "{[\"]123456789"
                                                    : "";
  return followers.find(text[second]) != followers.npos;
}

static JsonNode parseValue(const std::string &path, std::string_view text,
                           int64_t line) {
  TreeBuilder builder;
  if (!nlohmann::json::sax_parse(text, &builder))
    failIn(
        concat(path, ':',
               line + std::ranges::count(text.substr(0, builder.fault), '\n')),
        "the JSON is damaged or nested too deeply; was the download cut "
        "short?");
  return std::move(builder.root.children.front());
}

JsonNode parseJson(const std::string &path, std::string_view text) {
  size_t start = text.find_first_not_of(" \t\n"), end = text.find('\n', start);
  if (text.find_first_not_of(" \t\n", end) == text.npos ||
      !nlohmann::json::accept(text.substr(start, end - start)))
    return parseValue(path, text, 1);
  JsonNode list{JsonNode::List};
  int64_t line = 0;
  for (std::string_view record : split(text, '\n'))
    if (++line, !trim(record).empty())
      list.children.push_back(parseValue(path, record, line));
  return list;
}

} // namespace bourse::backtest
