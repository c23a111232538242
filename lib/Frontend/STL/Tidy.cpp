#include "Tidy.h"

#include "bourse/Dialect/Bourse.h"

#include "mlir/IR/Matchers.h"

using namespace mlir;

namespace bourse::stl {

void giveName(Operation *op, StringRef name) {
  // The first name says what it is, and the last what it is called.
  Location inner = op->getLoc();
  if (auto old = dyn_cast<NameLoc>(inner);
      old && isa<NameLoc>(old.getChildLoc()))
    inner = old.getChildLoc();
  op->setLoc(NameLoc::get(StringAttr::get(op->getContext(), name), inner));
}

void tidy(func::FuncOp function) {
  eraseDeadCode(function);
  // The main program runs once, so it can look its stocks up beforehand too.
  bool isMain = function.getName() == entryFunctionName;
  llvm::MapVector<std::pair<Attribute, Type>, Operation *> gathered;
  function.walk([&](Operation *op) {
    Attribute value;
    bool isSymbol = isMain && isa<MarketSymbolOp>(op);
    if (op->getNumResults() != 1 ||
        !matchPattern(isSymbol ? op->getOperand(0) : op->getResult(0),
                      m_Constant(&value)))
      return;
    auto [first, isNew] =
        gathered.try_emplace({value, op->getResult(0).getType()}, op);
    if (!isNew) {
      op->replaceAllUsesWith(first->second);
      return op->erase();
    }
    op->setLoc(UnknownLoc::get(op->getContext()));
    if (isSymbol && llvm::all_of(cast<StringAttr>(value), llvm::isAlnum) &&
        !cast<StringAttr>(value).empty())
      giveName(op, cast<StringAttr>(value));
  });
  for (auto &[key, op] : llvm::reverse(gathered))
    op->moveBefore(&function.front(), function.front().begin());
}

} // namespace bourse::stl
