#include "Lowering.h"

#include "bourse/Base/Assert.h"

#include "mlir/Interfaces/FunctionInterfaces.h"

using namespace mlir;
using namespace bourse;

namespace {
/// A pattern whose work is a function, since most are a line or two.
template <typename Action>
class FunctionPattern : public ConversionPattern {
public:
  FunctionPattern(const LLVMTypeConverter &types, StringRef opName,
                  Action action)
      : ConversionPattern(types, opName, /*benefit=*/2, &types.getContext()),
        action(std::move(action)) {}

  LogicalResult
  matchAndRewrite(Operation *op, ArrayRef<Value> operands,
                  ConversionPatternRewriter &rewriter) const override {
    Value result = action(op, operands, rewriter);
    if (op->getNumResults() == 0)
      rewriter.eraseOp(op);
    else
      rewriter.replaceOp(op, result);
    return success();
  }

private:
  Action action;
};
} // namespace

Lowering::Lowering(ModuleOp module)
    : module(module), types(module.getContext()), patterns(module.getContext()),
      pointerType(LLVM::LLVMPointerType::get(module.getContext())),
      runtime(getRuntime(module)) {
  types.addConversion([this](Type type) -> std::optional<Type> {
    if (!isa<BourseDialect>(type.getDialect()))
      return std::nullopt;
    return isa<AnyType, ValueType>(type) ? getType(Passing::Int64)
                                         : pointerType;
  });
  DenseMap<OperationName, int64_t> counts;
  for (auto symbol : module.getOps<SymbolOpInterface>())
    if (!isa<func::FuncOp>(*symbol))
      indices[symbol.getNameAttr()] = counts[symbol->getName()]++;
  // The main file comes first, even if no operation has a site in it.
  getSite(module.getLoc());
}

void Lowering::add(StringRef opName, Action action) {
  patterns.add<FunctionPattern<Action>>(types, opName, std::move(action));
}

Value Lowering::lowerAttribute(OpBuilder &builder, Location loc,
                               Attribute attribute) {
  if (!attribute || isa<UnitAttr>(attribute))
    return getInt32(builder, loc, attribute != nullptr);
  if (auto array = dyn_cast<DenseArrayAttr>(attribute))
    attribute = builder.getStringAttr(
        StringRef(array.getRawData().data(), array.getRawData().size()));
  if (auto text = dyn_cast<StringAttr>(attribute))
    return getString(builder, loc, text);
  if (auto symbol = dyn_cast<FlatSymbolRefAttr>(attribute)) {
    if (indices.contains(symbol.getAttr()))
      return getInt32(builder, loc, getIndex(symbol));
    return LLVM::AddressOfOp::create(
        builder, loc, pointerType, (functionPrefix + symbol.getValue()).str());
  }
  return LLVM::ConstantOp::create(builder, loc, cast<TypedAttr>(attribute));
}

Value Lowering::getInt32(OpBuilder &builder, Location loc, int64_t value) {
  return LLVM::ConstantOp::create(builder, loc, builder.getI32Type(), value);
}

Value Lowering::getInt64(OpBuilder &builder, Location loc, int64_t value) {
  return LLVM::ConstantOp::create(builder, loc, builder.getI64Type(), value);
}

Value Lowering::allocate(OpBuilder &builder, Location loc, Type element,
                         size_t count) {
  // In the entry block, so that a loop does not grow the stack.
  auto entry = OpBuilder::atBlockBegin(
      &builder.getBlock()->getParent()->front(), builder.getListener());
  return LLVM::AllocaOp::create(
      entry, loc, builder.getType<LLVM::LLVMPointerType>(), element,
      getInt32(entry, loc, static_cast<int64_t>(count)));
}

Value Lowering::createArray(OpBuilder &builder, Location loc, Type element,
                            ValueRange values) {
  Value array = allocate(builder, loc, element, values.size());
  Type pointer = array.getType();
  for (auto [index, value] : llvm::enumerate(values))
    LLVM::StoreOp::create(
        builder, loc, value,
        LLVM::GEPOp::create(
            builder, loc, pointer, element, array,
            ArrayRef<LLVM::GEPArg>{static_cast<int32_t>(index)}));
  return array;
}

Value Lowering::getString(OpBuilder &builder, Location loc, StringRef text) {
  LLVM::GlobalOp &global = strings[text];
  if (!global) {
    rt::String header{std::ssize(text)};
    std::string bytes(reinterpret_cast<const char *>(&header), sizeof header);
    bytes += text;
    auto top = OpBuilder::atBlockBegin(module.getBody());
    global = LLVM::GlobalOp::create(
        top, loc, LLVM::LLVMArrayType::get(top.getI8Type(), bytes.size()),
        /*isConstant=*/true, LLVM::Linkage::Private,
        "string." + std::to_string(strings.size()), top.getStringAttr(bytes),
        alignof(rt::String));
  }
  return LLVM::AddressOfOp::create(builder, loc, global);
}

Type Lowering::getType(Passing passing) const {
  Builder builder(&types.getContext());
  switch (passing) {
  case Passing::Void:
    return builder.getType<LLVM::LLVMVoidType>();
  case Passing::Flag:
    return builder.getI1Type();
  case Passing::Int32:
  case Passing::Depth:
    return builder.getI32Type();
  case Passing::Int64:
  case Passing::Site:
    return builder.getI64Type();
  case Passing::Float:
    return builder.getF64Type();
  default:
    return pointerType;
  }
}

LLVM::LLVMFuncOp Lowering::declare(const Entry &entry) {
  LLVM::LLVMFuncOp &function = declarations[entry.name];
  if (!function) {
    auto top = OpBuilder::atBlockBegin(module.getBody());
    auto inputs = llvm::map_to_vector(
        entry.parameters, [&](Passing each) { return getType(each); });
    function = LLVM::LLVMFuncOp::create(
        top, top.getUnknownLoc(), entry.name,
        LLVM::LLVMFunctionType::get(getType(entry.result), inputs));
  }
  return function;
}

base::Site Lowering::getSite(Location loc) {
  auto position = loc->findInstanceOf<FileLineColLoc>();
  if (!position)
    return {};
  StringRef file = position.getFilename();
  files.insert(file);
  size_t index =
      fileIndices.try_emplace(file, fileIndices.size()).first->second;
  return base::makeSite(index, position.getLine(), position.getColumn());
}

void Lowering::checkRuntime(Operation *op, Passing needed) {
  static constexpr Passing states[] = {Passing::Backtest, Passing::Economy,
                                       Passing::Exchange, Passing::Machine};
  Passing state = states[static_cast<size_t>(runtime)];
  if (needed == Passing::Run || needed == state ||
      (needed == Passing::Market && state <= Passing::Economy))
    return;
  reject(op, "cannot run on the '" + getName(runtime) + "' runtime");
}

void Lowering::reject(Operation *op, const Twine &reason) {
  if (!std::exchange(wasRejected, true))
    op->emitOpError(reason);
}

Value Lowering::call(OpBuilder &builder, Operation *op, const Entry &entry,
                     ValueRange arguments) {
  Location loc = op->getLoc();
  auto function = op->getParentOfType<FunctionOpInterface>();
  SmallVector<Value> operands;
  auto next = arguments.begin();
  for (Passing passing : entry.parameters) {
    if (passing >= Passing::Run) {
      checkRuntime(op, passing);
      operands.push_back(function.getArgument(0));
    } else if (passing == Passing::Depth) {
      Value depth = function.getArgument(1);
      if (int64_t inlined = getInlinedDepth(op))
        depth = LLVM::AddOp::create(builder, loc, depth,
                                    getInt32(builder, loc, inlined));
      operands.push_back(depth);
    } else if (passing == Passing::Site) {
      operands.push_back(
          getInt64(builder, loc, static_cast<int64_t>(getSite(loc))));
    } else {
      BOURSE_ASSERT(next != arguments.end(), "an entry gets all its arguments");
      operands.push_back(*next++);
    }
  }
  BOURSE_ASSERT(next == arguments.end(), "an entry takes all its arguments");
  return LLVM::CallOp::create(builder, loc, declare(entry), operands)
      .getResult();
}
