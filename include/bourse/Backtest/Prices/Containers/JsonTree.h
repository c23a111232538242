// JSON as a tree that keeps the order of keys and the spelling of numbers.
#ifndef BOURSE_BACKTEST_PRICES_CONTAINERS_JSONTREE_H
#define BOURSE_BACKTEST_PRICES_CONTAINERS_JSONTREE_H

#include <cstdint>
#include <string>
#include <vector>

namespace bourse::backtest {

struct JsonNode {
  enum Kind : uint8_t { Scalar, List, Object };

  Kind kind = Scalar;
  /// Its key in an object; and a scalar's text, which is empty for null.
  std::string key, text;
  std::vector<JsonNode> children;
};

bool startsLikeJson(std::string_view text);

/// Throws an error in `path` if `text` is not JSON. JSON Lines give a list.
JsonNode parseJson(const std::string &path, std::string_view text);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_CONTAINERS_JSONTREE_H
