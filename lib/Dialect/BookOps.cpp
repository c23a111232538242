// Verifiers and canonicalizations of the operations in BookOps.td.

#include "SymbolUses.h"

#include "mlir/IR/PatternMatch.h"

using namespace mlir;
using namespace bourse;

bool bourse::isNatural(Attribute attribute) {
  auto text = dyn_cast<StringAttr>(attribute);
  return text && !text.empty() && llvm::all_of(text, llvm::isDigit) &&
         (text.size() == 1 || text.getValue().front() != '0');
}

bool bourse::isLessNatural(StringRef lhs, StringRef rhs) {
  return std::pair(lhs.size(), lhs) < std::pair(rhs.size(), rhs);
}

LogicalResult BookSymbolOp::verify() {
  if (!getPrices())
    return success();
  auto prices = getPricesAttr().getAsValueRange<StringAttr>();
  if (prices.empty() || *prices.begin() != "0" ||
      std::adjacent_find(prices.begin(), prices.end(),
                         std::not_fn(isLessNatural)) != prices.end())
    return emitOpError("needs prices that rise from 0");
  return success();
}

template <typename Child>
static LogicalResult verifyChildren(Operation *op) {
  for (Operation &child : op->getRegion(0).front())
    if (!isa<Child>(child))
      return op->emitOpError("can hold only '")
             << Child::getOperationName() << "'";
  return success();
}

LogicalResult BookRunOp::verifyRegions() {
  return verifyChildren<BookWhenOp>(*this);
}

LogicalResult BookWhenOp::verifyRegions() {
  return verifyChildren<BookPlaceOp>(*this);
}

/// A threshold's rank may be one past the last price; a limit's may not.
static LogicalResult verifyBook(Operation *op, FlatSymbolRefAttr name,
                                std::optional<uint32_t> rank,
                                SymbolTableCollection &tables) {
  auto book = tables.lookupNearestSymbolFrom<BookSymbolOp>(op, name);
  if (!book)
    return op->emitOpError() << name << " is not a 'bourse.book.symbol'";
  if (rank && (!book.getPrices() ||
               *rank + isa<BookPlaceOp>(op) > book.getPricesAttr().size()))
    return op->emitOpError() << "has a rank beyond the prices of " << name;
  return success();
}

LogicalResult BookWhenOp::verifySymbolUses(SymbolTableCollection &tables) {
  return verifyBook(*this, getBookAttr(), getRank(), tables);
}

LogicalResult BookPlaceOp::verifySymbolUses(SymbolTableCollection &tables) {
  return verifyBook(*this, getBookAttr(), getRank(), tables);
}

LogicalResult BookSettleOp::verifySymbolUses(SymbolTableCollection &tables) {
  return verifyBook(*this, getBookAttr(), std::nullopt, tables);
}

LogicalResult BookWatchOp::verifySymbolUses(SymbolTableCollection &tables) {
  if (failed(verifyBook(*this, getBookAttr(), getRank(), tables)))
    return failure();
  return verifyCallee(*this, getCalleeAttr(),
                      FunctionType::get(getContext(), {}, {}), tables);
}

LogicalResult BookPlaceOp::canonicalize(BookPlaceOp op,
                                        PatternRewriter &rewriter) {
  if (op.getQuantity() != "0")
    return failure();
  rewriter.eraseOp(op);
  return success();
}
