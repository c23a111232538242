// Reads XML, with Expat.
#ifndef BOURSE_BACKTEST_PRICES_CONTAINERS_XMLREADER_H
#define BOURSE_BACKTEST_PRICES_CONTAINERS_XMLREADER_H

#include "bourse/Base/Error.h"

#include <functional>

namespace bourse::backtest {

using namespace base;

/// Calls back for the elements of a document. Names come without their
/// prefixes.
struct XmlReader {
  void read(const std::string &path, std::string_view xml);
  std::string_view getAttribute(std::string_view name) const;
  size_t getIndex(std::string_view name) const;

  std::function<void(std::string_view name)> onStart;
  /// `text` is what the element held after its last child.
  std::function<void(std::string_view name, std::string_view text)> onEnd;
  const char **attributes = nullptr;
  std::string text;
  /// Exceptions must not pass through Expat.
  std::optional<Error> error;
};

/// A count from a document, or 0 if it is none.
size_t toIndex(std::string_view digits);

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_CONTAINERS_XMLREADER_H
