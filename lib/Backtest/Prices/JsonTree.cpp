#include "bourse/Backtest/Prices/JsonTree.h"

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

JsonNode parseJson(const std::string &path, std::string_view text) {
  TreeBuilder builder;
  if (!nlohmann::json::sax_parse(text, &builder))
    failIn(concat(path, ':',
                  1 + std::ranges::count(text.substr(0, builder.fault), '\n')),
           "the JSON is damaged or nested too deeply; was the download cut "
           "short?");
  return std::move(builder.root.children.front());
}

} // namespace bourse::backtest
