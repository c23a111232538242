// Verifiers and folders of the operations in GridOps.td.

#include "Origins.h"
#include "SymbolUses.h"

#include "bourse/Base/Text.h"

#include "llvm/Support/JSON.h"

using namespace mlir;
using namespace bourse;

LogicalResult GridAddBodyOp::verifySymbolUses(SymbolTableCollection &tables) {
  Builder builder(getContext());
  return verifyCallee(*this, getCalleeAttr(),
                      builder.getFunctionType(
                          {builder.getType<ScopeType>(), builder.getI32Type()},
                          builder.getType<ValueType>()),
                      tables);
}

static LogicalResult verifyPlace(Operation *op, Value place) {
  for (Operation *origin : findOrigins(place))
    if (origin->getDialect() == op->getDialect() &&
        !origin->hasTrait<GivesPlace>())
      return op->emitOpError("needs a place, but '")
             << origin->getName() << "' gives a value";
  return success();
}

LogicalResult GridElementPlaceOp::verify() {
  return verifyPlace(*this, getSequence());
}

LogicalResult GridReadOp::verify() { return verifyPlace(*this, getPlace()); }

LogicalResult GridWriteOp::verify() { return verifyPlace(*this, getPlace()); }

OpFoldResult GridLiteralOp::fold(FoldAdaptor) { return getValueAttr(); }

OpFoldResult GridTextOp::fold(FoldAdaptor) { return getValueAttr(); }

static std::optional<std::u32string> getCells(Attribute value) {
  auto text = dyn_cast_if_present<StringAttr>(value);
  if (!text || !llvm::json::isUTF8(text))
    return std::nullopt;
  return base::toCells(text.getValue());
}

OpFoldResult GridMemberOp::fold(FoldAdaptor adaptor) {
  auto array = getOwner().getDefiningOp<GridArrayOp>();
  std::optional<std::u32string> cells = getCells(adaptor.getOwner());
  if (getMember() != "length" || (!array && !cells))
    return {};
  size_t length = cells ? cells->size() : array.getItems().size();
  return RealAttr::get(getContext(),
                       StringAttr::get(getContext(), Twine(length)));
}

OpFoldResult GridElementOp::fold(FoldAdaptor adaptor) {
  auto number = dyn_cast_if_present<RealAttr>(adaptor.getIndex());
  size_t index = 0;
  if (!number || number.getSpelling().getValue().getAsInteger(10, index))
    return {};
  if (auto array = getSequence().getDefiningOp<GridArrayOp>();
      array && index < array.getItems().size())
    return array.getItems()[index];
  if (auto cells = getCells(adaptor.getSequence());
      cells && index < cells->size())
    return StringAttr::get(getContext(),
                           base::fromCells(cells->substr(index, 1)));
  return {};
}

OpFoldResult GridTestOp::fold(FoldAdaptor adaptor) {
  auto literal = dyn_cast_if_present<LiteralAttr>(adaptor.getValue());
  if (!literal || literal.getValue() == Literal::Void)
    return {};
  return BoolAttr::get(getContext(), literal.getValue() == Literal::True);
}
