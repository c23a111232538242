#include "bourse/Driver/WideMasks.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/CodeGen/TargetSubtargetInfo.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Utils/Local.h"

using namespace llvm;

static bool isMask(const Value *value) {
  return value->getType()->isVectorTy() &&
         value->getType()->isIntOrIntVectorTy(1);
}

static bool isLogic(const Value *value) {
  const auto *instruction = dyn_cast<Instruction>(value);
  return instruction && isMask(value) &&
         (instruction->isBitwiseLogicOp() ||
          isa<SelectInst, PHINode, FreezeInst>(instruction));
}

namespace {
class MaskWidener {
public:
  explicit MaskWidener(Function &function) : function(function) {}

  void run();

private:
  bool isWorthWidening(Use &use) const;
  Value *widen(Value *mask);
  Value *widenLogic(Instruction &logic, Type *type);

  Function &function;
  DenseMap<Value *, Value *> known;
  /// They may be part of a cycle, and so get their values last.
  SmallVector<PHINode *> phis;
};
} // namespace

/// Masks of narrower numbers are better met half way, as LLVM does.
bool MaskWidener::isWorthWidening(Use &use) const {
  // Beyond this the recursion would be deep, and the time quadratic.
  constexpr size_t maxSources = 300;
  if (!isLogic(use) || isLogic(use.getUser()))
    return false;
  SetVector<Value *> sources;
  sources.insert(use);
  for (size_t next = 0; next < sources.size(); ++next) {
    auto *source = dyn_cast<Instruction>(sources[next]);
    if (!source && !isa<Constant>(sources[next]))
      return false;
    if (isa_and_present<CmpInst>(source) &&
        source->getOperand(0)->getType()->getScalarSizeInBits() != 64)
      return false;
    if (source && isLogic(source))
      sources.insert_range(make_filter_range(source->operand_values(), isMask));
  }
  return sources.size() <= maxSources;
}

Value *MaskWidener::widenLogic(Instruction &logic, Type *type) {
  IRBuilder<> builder(&logic);
  if (auto *phi = dyn_cast<PHINode>(&logic))
    return builder.CreatePHI(type, phis.emplace_back(phi)->getNumOperands());
  auto operands = map_to_vector(logic.operand_values(), [&](Value *operand) {
    return isMask(operand) ? widen(operand) : operand;
  });
  if (auto *binary = dyn_cast<BinaryOperator>(&logic))
    return builder.CreateBinOp(binary->getOpcode(), operands[0], operands[1]);
  if (isa<FreezeInst>(logic))
    return operands[0];
  if (!isMask(logic.getOperand(0)))
    return builder.CreateSelect(operands[0], operands[1], operands[2]);
  Value *ifTrue = builder.CreateAnd(operands[0], operands[1]);
  if (auto *always = dyn_cast<Constant>(operands[1]);
      always && always->isAllOnesValue())
    return builder.CreateOr(operands[0], operands[2]);
  return builder.CreateOr(
      ifTrue, builder.CreateAnd(builder.CreateNot(operands[0]), operands[2]));
}

Value *MaskWidener::widen(Value *mask) {
  if (Value *wide = known.lookup(mask))
    return wide;
  Type *type = mask->getType()->getWithNewBitWidth(64);
  IRBuilder<> builder(mask->getContext());
  auto *source = dyn_cast<Instruction>(mask);
  if (!source)
    return builder.CreateSExt(mask, type);
  if (isLogic(source)) {
    Value *wide = widenLogic(*source, type);
    return known[mask] = wide;
  }
  builder.SetInsertPoint(source->getNextNode());
  // A select may have kept poison out, and the fence keeps LLVM from narrowing
  // the mask again.
  Type *numbers = type->getWithNewType(builder.getDoubleTy());
  Value *wide = builder.CreateBitCast(builder.CreateSExt(mask, type), numbers);
  wide = builder.CreateFreeze(builder.CreateArithmeticFence(wide, numbers));
  return known[mask] = builder.CreateBitCast(wide, type);
}

void MaskWidener::run() {
  SmallVector<Use *> uses;
  for (Instruction &user : instructions(function))
    for (Use &use : user.operands())
      if (isWorthWidening(use))
        uses.push_back(&use);
  for (Use *use : uses) {
    Value *wide = widen(*use);
    IRBuilder<> builder(cast<Instruction>(use->getUser()));
    use->set(builder.CreateIsNeg(wide));
  }
  while (!phis.empty()) {
    PHINode *phi = phis.pop_back_val();
    for (auto [value, block] : zip(phi->incoming_values(), phi->blocks())) {
      Value *wide = widen(value);
      cast<PHINode>(known[phi])->addIncoming(wide, block);
    }
  }
  SmallVector<WeakTrackingVH> dead;
  for (Value *mask : to_vector(make_first_range(known)))
    if (isLogic(mask))
      dead.emplace_back(mask);
  for (WeakTrackingVH &mask : dead)
    if (auto *phi = dyn_cast_if_present<PHINode>(mask))
      RecursivelyDeleteDeadPHINode(phi);
  RecursivelyDeleteTriviallyDeadInstructionsPermissive(dead);
}

void bourse::widenMasks(Module &module, const TargetMachine &machine) {
  if (!machine.getTargetTriple().isX86())
    return;
  for (Function &function : module)
    if (!function.isDeclaration() && !function.hasOptNone() &&
        !machine.getSubtargetImpl(function)->checkFeatures("+avx512f"))
      MaskWidener(function).run();
}
