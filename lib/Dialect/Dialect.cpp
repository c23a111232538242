// Registers the dialect and holds the code that ODS generates for it.

#include "bourse/Dialect/Bourse.h"

#include "GridSyntax.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/IR/DialectImplementation.h"
#include "mlir/IR/Iterators.h"
#include "mlir/Interfaces/FoldInterfaces.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace bourse;

#include "bourse/Dialect/Dialect.cpp.inc"
#include "bourse/Dialect/Enums.cpp.inc"

#include "bourse/Dialect/Interfaces.cpp.inc"
#define GET_ATTRDEF_CLASSES
#include "bourse/Dialect/Attributes.cpp.inc"
#define GET_TYPEDEF_CLASSES
#include "bourse/Dialect/Types.cpp.inc"

#define GET_OP_CLASSES
#include "bourse/Dialect/Ops.cpp.inc"

static constexpr StringLiteral runtimeAttrName = "bourse.runtime";
static constexpr StringLiteral runtimeNames[] = {"backtest", "economy",
                                                 "exchange", "grid"};

static std::optional<RuntimeKind> parseRuntime(Attribute attribute) {
  if (auto name = dyn_cast_if_present<StringAttr>(attribute))
    for (auto [index, known] : llvm::enumerate(runtimeNames))
      if (name.getValue() == known)
        return static_cast<RuntimeKind>(index);
  return std::nullopt;
}

StringRef bourse::getName(RuntimeKind kind) {
  return runtimeNames[static_cast<size_t>(kind)];
}

RuntimeKind bourse::getRuntime(ModuleOp module) {
  return parseRuntime(module->getAttr(runtimeAttrName))
      .value_or(RuntimeKind::Backtest);
}

void bourse::setRuntime(ModuleOp module, RuntimeKind kind) {
  module->setAttr(runtimeAttrName,
                  StringAttr::get(module.getContext(), getName(kind)));
}

bool bourse::isStorable(Type type) {
  return isa<Float64Type, StringType, ListType, AnyType, SymbolType>(type);
}

Value bourse::createNumber(ImplicitLocOpBuilder &builder, double number) {
  return arith::ConstantOp::create(builder, builder.getF64FloatAttr(number));
}

Value bourse::createFlag(ImplicitLocOpBuilder &builder, bool flag) {
  return arith::ConstantOp::create(builder, builder.getBoolAttr(flag));
}

Value bourse::createDefault(OpBuilder &builder, Location loc, Type type) {
  if (isa<StringType>(type))
    return StringOp::create(builder, loc, "");
  if (isa<ListType>(type))
    return ListCreateOp::create(builder, loc, ValueRange());
  if (isa<AnyType>(type))
    return BoxOp::create(builder, loc,
                         createDefault(builder, loc, builder.getF64Type()));
  if (isa<SymbolType>(type))
    return MarketSymbolOp::create(builder, loc,
                                  StringOp::create(builder, loc, ""));
  if (isa<ValueType>(type))
    return GridLiteralOp::create(builder, loc, Literal::Void);
  if (isa<SeriesType>(type)) {
    Value symbol = createDefault(builder, loc, builder.getType<SymbolType>());
    return MarketSeriesOp::create(
        builder, loc, Indicator::Close, symbol,
        createDefault(builder, loc, builder.getF64Type()));
  }
  if (auto slot = dyn_cast<SlotType>(type)) {
    Value made = SlotOp::create(builder, loc, slot);
    SlotStoreOp::create(builder, loc,
                        createDefault(builder, loc, slot.getElement()), made);
    return made;
  }
  return arith::ConstantOp::create(builder, loc, builder.getZeroAttr(type));
}

Value bourse::replaceZeroByNan(ImplicitLocOpBuilder &builder, Value divisor) {
  auto constant = [&](double number) -> Value {
    return arith::ConstantOp::create(builder, builder.getF64FloatAttr(number));
  };
  Value isZero = arith::CmpFOp::create(builder, arith::CmpFPredicate::OEQ,
                                       divisor, constant(0));
  return arith::SelectOp::create(
      builder, isZero, constant(std::numeric_limits<double>::quiet_NaN()),
      divisor);
}

void bourse::eraseDeadCode(Operation *root) {
  root->walk<WalkOrder::PostOrder, ReverseIterator>([&](Operation *op) {
    if (op != root && isOpTriviallyDead(op))
      op->erase();
  });
}

Location bourse::dropNames(Location loc) {
  auto name = dyn_cast<NameLoc>(loc);
  return name ? dropNames(name.getChildLoc()) : loc;
}

namespace {
/// A scan's constants are vectors, which mean nothing outside it.
struct FoldInterface : DialectFoldInterface {
  using DialectFoldInterface::DialectFoldInterface;
  bool shouldMaterializeInto(Region *region) const final {
    return isa<MarketScanOp, MarketSiftOp, MarketSteerOp>(
        region->getParentOp());
  }
};
} // namespace

void BourseDialect::initialize() {
  addInterfaces<FoldInterface>();
  addAttributes<
#define GET_ATTRDEF_LIST
#include "bourse/Dialect/Attributes.cpp.inc"
      >();
  addTypes<
#define GET_TYPEDEF_LIST
#include "bourse/Dialect/Types.cpp.inc"
      >();
  addOperations<
#define GET_OP_LIST
#include "bourse/Dialect/Ops.cpp.inc"
      >();
}

Operation *BourseDialect::materializeConstant(OpBuilder &builder,
                                              Attribute value, Type type,
                                              Location loc) {
  if (auto text = dyn_cast<StringAttr>(value); text && isa<StringType>(type))
    return StringOp::create(builder, loc, text);
  if (isa<ListType, AnyType>(type) &&
      isa<ArrayAttr, FloatAttr, StringAttr>(value))
    return ConstantOp::create(builder, loc, type, value);
  if (isa<ValueType>(type)) {
    if (auto real = dyn_cast<RealAttr>(value))
      return RealConstantOp::create(builder, loc, real.getSpelling());
    if (auto text = dyn_cast<StringAttr>(value))
      return GridTextOp::create(builder, loc, text);
    if (auto literal = dyn_cast<LiteralAttr>(value))
      return GridLiteralOp::create(builder, loc, literal);
  }
  return arith::ConstantOp::materialize(builder, value, type, loc);
}

LogicalResult BourseDialect::verifyOperationAttribute(Operation *op,
                                                      NamedAttribute attr) {
  if (attr.getName() == runtimeAttrName) {
    if (parseRuntime(attr.getValue()))
      return success();
    return op->emitError() << "'" << runtimeAttrName << "' must be one of: "
                           << llvm::join(ArrayRef(runtimeNames), ", ");
  }
  if (attr.getName() == parametersAttrName) {
    auto names = dyn_cast<ArrayAttr>(attr.getValue());
    if (names && llvm::all_of(names, llvm::IsaPred<StringAttr>))
      return success();
    return op->emitError() << "'" << parametersAttrName
                           << "' must be an array of strings";
  }
  if (attr.getName() == depthAttrName) {
    auto depth = dyn_cast<IntegerAttr>(attr.getValue());
    if (depth && depth.getType().isSignlessInteger(32) &&
        llvm::isUInt<16>(depth.getInt()))
      return success();
    return op->emitError() << "'" << depthAttrName
                           << "' must be an i32 from 0 to 65535";
  }
  if (attr.getName() == libraryAttrName) {
    if (isa<func::FuncOp>(op) && isa<StringAttr>(attr.getValue()))
      return success();
    return op->emitError() << "'" << libraryAttrName
                           << "' must be a string on a function";
  }
  if (attr.getName() == finallyAttrName) {
    auto function = dyn_cast<func::FuncOp>(op);
    if (function && function.isPublic() && function.getNumArguments() == 0 &&
        function.getNumResults() == 0)
      return success();
    return op->emitError()
           << "'" << finallyAttrName
           << "' needs a public function without arguments or results";
  }
  if (attr.getName() == runsOnceAttrName || attr.getName() == coldAttrName ||
      attr.getName() == givesOrdersAttrName ||
      attr.getName() == uncountedAttrName)
    return success();
  return op->emitError() << "unknown attribute " << attr.getName();
}
