#include "bourse/Backtest/Prices/Containers/XmlReader.h"

#include "bourse/Backtest/Prices/Containers/Containers.h"
#include "bourse/Base/Numbers.h"

#include <expat.h>
#include <memory>

namespace bourse::backtest {

#define LOAD(name)                                                             \
  const auto name = reinterpret_cast<decltype(&::name)>(                       \
      findFunction(path, "libexpat.so.1", "libexpat1", #name))

static std::string_view dropPrefix(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

size_t toIndex(std::string_view digits) {
  return static_cast<size_t>(
      std::clamp(parseNumber(digits).value_or(0), 0.0, 1e15));
}

std::string_view XmlReader::getAttribute(std::string_view name) const {
  for (const char **pair = attributes; *pair; pair += 2)
    if (dropPrefix(pair[0]) == name)
      return pair[1];
  return "";
}

size_t XmlReader::getIndex(std::string_view name) const {
  return toIndex(getAttribute(name));
}

void XmlReader::read(const std::string &path, std::string_view xml) {
  // NOLINTBEGIN(readability-identifier-naming): the library's own names.
  LOAD(XML_ParserCreate);
  LOAD(XML_ParserFree);
  LOAD(XML_SetUserData);
  LOAD(XML_SetElementHandler);
  LOAD(XML_SetCharacterDataHandler);
  LOAD(XML_Parse);
  // NOLINTEND(readability-identifier-naming)

  std::unique_ptr<XML_ParserStruct, decltype(&::XML_ParserFree)> parser(
      XML_ParserCreate(nullptr), XML_ParserFree);
  XML_SetUserData(parser.get(), this);
  XML_SetElementHandler(
      parser.get(),
      [](void *data, const char *name, const char **pairs) {
        auto &self = *static_cast<XmlReader *>(data);
        self.attributes = pairs;
        self.text.clear();
        if (!self.error && self.onStart)
          self.error = attempt([&] { self.onStart(dropPrefix(name)); });
      },
      [](void *data, const char *name) {
        auto &self = *static_cast<XmlReader *>(data);
        if (!self.error && self.onEnd)
          self.error =
              attempt([&] { self.onEnd(dropPrefix(name), self.text); });
      });
  XML_SetCharacterDataHandler(
      parser.get(), [](void *data, const char *part, int size) {
        static_cast<XmlReader *>(data)->text.append(part, size);
      });
  for (bool isLast = false; !isLast && !error;) {
    std::string_view chunk = xml.substr(0, 1 << 20);
    xml.remove_prefix(chunk.size());
    isLast = xml.empty();
    if (XML_Parse(parser.get(), chunk.data(), static_cast<int>(chunk.size()),
                  isLast) != XML_STATUS_OK)
      failIn(path, "the workbook is damaged; save it again, or as CSV");
  }
  if (error)
    throw *error;
}

} // namespace bourse::backtest
