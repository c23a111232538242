// Surveys Markont. A symbol counts as defined where it is first named.

#include "Parser.h"

#include "bourse/Frontend/Languages.h"

using namespace llvm;
using namespace bourse;

Survey bourse::surveyMarkont(const Source &source) {
  Reporter reporter(source);
  Survey survey;
  StringMap<Stretch> symbols;
  auto link = [&](StringRef symbol) {
    Offset start = source.getOffset(symbol);
    Stretch here{start, static_cast<Offset>(start + symbol.size())};
    auto [first, isNew] = symbols.try_emplace(symbol, here);
    survey.links.push_back({here, first->second});
    if (isNew)
      survey.names.push_back(symbol.str());
    return here.end;
  };
  for (const markont::When &block : markont::parse(reporter)) {
    if (block.symbol.empty())
      continue;
    Stretch heading{block.offset, link(block.symbol)}, whole = heading;
    for (const markont::Instruction &order : block.instructions)
      if (!order.symbol.empty())
        whole.end = link(order.symbol);
    std::string name = ("when " + block.symbol +
                        (block.direction == Direction::Below ? " < " : " > ") +
                        block.threshold)
                           .str();
    survey.outline.push_back({Survey::Symbol::Block, name, "", heading, whole});
  }
  survey.keywords = {"when", "BUY", "SELL", "MARKET", "LIMIT"};
  return survey;
}
