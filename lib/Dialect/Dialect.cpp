// Registers the dialect and holds the code that ODS generates for it.

#include "bourse/Dialect/Bourse.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/IR/DialectImplementation.h"
#include "llvm/ADT/TypeSwitch.h"

using namespace mlir;
using namespace bourse;

#include "bourse/Dialect/Dialect.cpp.inc"
#include "bourse/Dialect/Enums.cpp.inc"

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
  return arith::ConstantOp::create(builder, loc, builder.getZeroAttr(type));
}

void BourseDialect::initialize() {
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
  if (attr.getName() == runsOnceAttrName)
    return success();
  return op->emitError() << "unknown attribute " << attr.getName();
}
