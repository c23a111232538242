#include "bourse/Frontend/Import.h"

#include "bourse/Base/Text.h"

#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlow.h"
#include "mlir/Dialect/Math/IR/Math.h"
#include "mlir/Dialect/SCF/IR/SCF.h"

using namespace mlir;
using namespace bourse;

OwningOpRef<ModuleOp> bourse::createModule(const Source &source,
                                           RuntimeKind runtime) {
  source.getName()
      .getContext()
      ->loadDialect<BourseDialect, arith::ArithDialect, cf::ControlFlowDialect,
                    func::FuncDialect, math::MathDialect, scf::SCFDialect>();
  OwningOpRef<ModuleOp> module = ModuleOp::create(source.locate(0));
  setRuntime(*module, runtime);
  return module;
}

func::FuncOp bourse::startFunction(ImplicitLocOpBuilder &builder,
                                   ModuleOp module, const Twine &name,
                                   TypeRange inputs, TypeRange results) {
  builder.setInsertionPointToEnd(module.getBody());
  auto function = func::FuncOp::create(
      builder, name.str(), builder.getFunctionType(inputs, results));
  if (function.getName() != entryFunctionName)
    function.setPrivate();
  builder.setInsertionPointToStart(function.addEntryBlock());
  return function;
}

Value bourse::createNot(ImplicitLocOpBuilder &builder, Value flag) {
  return arith::XOrIOp::create(builder, flag, createFlag(builder, true));
}

Value bourse::createChoice(ImplicitLocOpBuilder &builder, Value condition,
                           function_ref<Value()> ifTrue,
                           function_ref<Value()> ifFalse) {
  Region regions[2];
  SmallVector<Type, 1> types;
  for (auto [region, arm] : llvm::zip(regions, std::array{ifTrue, ifFalse})) {
    OpBuilder::InsertionGuard outside(builder);
    builder.createBlock(&region);
    Value result = arm();
    auto yield = scf::YieldOp::create(builder, result ? ValueRange(result)
                                                      : ValueRange());
    types = llvm::to_vector(yield.getOperandTypes());
  }
  auto choice =
      scf::IfOp::create(builder, types, condition, /*addThenBlock=*/false,
                        /*addElseBlock=*/false);
  choice.getThenRegion().takeBody(regions[0]);
  choice.getElseRegion().takeBody(regions[1]);
  return types.empty() ? Value() : choice.getResult(0);
}

Value bourse::convertValue(ImplicitLocOpBuilder &builder, Value value,
                           Type type) {
  if (value.getType() == type)
    return value;
  if (!isa<AnyType>(value.getType()))
    value = BoxOp::create(builder, value);
  return isa<AnyType>(type) ? value : UnboxOp::create(builder, type, value);
}

Fix Reporter::replace(Offset offset, StringRef old, const Twine &text) const {
  if (!source.getText().substr(offset).starts_with(old))
    return {};
  return {
      makeEdit(source.locate(offset), base::toCells(old).size(), text.str())};
}

void Reporter::errorInWord(Offset offset, const Twine &message, Offset wordAt,
                           StringRef word,
                           const std::vector<std::string_view> &candidates) {
  std::optional<std::string_view> nearest = base::findNearest(word, candidates);
  error(offset, message + (nearest ? base::suggest(word, {*nearest}) : ""),
        nearest ? replace(wordAt, word, *nearest) : Fix());
}

void Reporter::errorTooDeep(Offset offset) {
  error(offset, base::tooDeep);
  // Each enclosing level would now report its missing end.
  giveUp();
}

void Outline::add(const Twine &line, function_ref<void()> children) {
  out.indent(2 * depth) << line << '\n';
  ++depth;
  if (children)
    children();
  --depth;
}
