// Turns Markont's syntax tree into `bourse.book` operations.

#include "Parser.h"

#include "bourse/Frontend/Languages.h"

#include <set>

using namespace mlir;
using namespace bourse;
using namespace bourse::markont;

static void print(ArrayRef<When> blocks, Outline outline) {
  for (const When &block : blocks)
    outline.add("when " + block.symbol + " " +
                    stringifyDirection(block.direction) + " " + block.threshold,
                [&] {
                  for (const Instruction &order : block.instructions)
                    outline.add(stringifySide(order.side) + " " +
                                order.quantity + " " + order.symbol +
                                (order.limit.empty() ? " market" : " limit ") +
                                order.limit);
                });
}

OwningOpRef<ModuleOp> bourse::importMarkont(const ImportRequest &request) {
  const Source &source = request.source;
  Reporter reporter(source);
  std::vector<When> blocks = parse(reporter);
  if (reporter.hasErrors())
    return nullptr;
  if (request.astOutput)
    print(blocks, Outline(*request.astOutput));

  OwningOpRef<ModuleOp> module = createModule(source, RuntimeKind::Exchange);
  ImplicitLocOpBuilder builder(module->getLoc(), module->getContext());
  startFunction(builder, *module, entryFunctionName);
  auto run = BookRunOp::create(builder);
  func::ReturnOp::create(builder);
  Block *whens = builder.createBlock(&run.getBlocks());
  std::set<StringRef> symbols;
  for (const When &block : blocks) {
    symbols.insert(block.symbol);
    builder.setInsertionPointToEnd(whens);
    auto when =
        BookWhenOp::create(builder, source.locate(block.offset), block.symbol,
                           block.direction, block.threshold, /*rank=*/nullptr);
    builder.createBlock(&when.getOrders());
    for (const Instruction &order : block.instructions) {
      symbols.insert(order.symbol);
      BookPlaceOp::create(
          builder, source.locate(order.offset), order.side, order.quantity,
          order.symbol,
          order.limit.empty() ? nullptr : builder.getStringAttr(order.limit),
          /*rank=*/nullptr);
    }
  }
  builder.setInsertionPointToStart(module->getBody());
  for (StringRef symbol : symbols)
    BookSymbolOp::create(builder, symbol, /*prices=*/nullptr, /*free=*/false);
  return module;
}
