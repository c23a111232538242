#include "Manual.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Regex.h"

namespace bourse::server {

using namespace llvm;

static constexpr char page[] = {
#include "ManualPage.inc"
    0};

static StringMap<std::string> readTable() {
  // The links lead to other pages, which an editor cannot find.
  const Regex link(R"(\[([^]]*)]\([^)]*\))");
  StringMap<std::string> rows;
  for (StringRef line :
       split(StringRef(page).split("## Standard library").second, '\n')) {
    if (!line.consume_front("| `") || !line.consume_back(" |"))
      continue;
    auto [names, meaning] = line.split(" | ");
    std::string text = ("`" + names + ": " + meaning).str();
    while (link.match(text))
      text = link.sub("\\1", text);
    for (StringRef entry : split(names, "`, `"))
      rows[entry.take_while([](char c) { return isAlnum(c) || c == '_'; })] =
          text;
  }
  return rows;
}

std::string describeFunction(StringRef name) {
  static const StringMap<std::string> rows = readTable();
  return rows.lookup(name);
}

} // namespace bourse::server
