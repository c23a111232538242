#include "bourse/Driver/VectorVersions.h"

#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Utils/Cloning.h"

using namespace llvm;

static bool worksInLanes(const Function &function) {
  return any_of(instructions(function), [](const Instruction &instruction) {
    auto *vector = dyn_cast<FixedVectorType>(instruction.getType());
    return vector && vector->getNumElements() == 8 &&
           vector->getElementType()->isDoubleTy();
  });
}

static void addVersions(Function &function) {
  static constexpr std::pair<unsigned, StringLiteral> levels[] = {
      {256, "+avx2"}, {512, "+avx512dq,+avx512vl"}};
  SmallVector<Function *> copies;
  for (auto [bits, features] : levels) {
    ValueToValueMapTy values;
    Function *copy = copies.emplace_back(CloneFunction(&function, values));
    copy->setName(function.getName() + ".v" + Twine(bits));
    copy->setLinkage(GlobalValue::InternalLinkage);
    copy->addFnAttr("target-features", features);
    copy->removeFnAttr("min-legal-vector-width");
  }
  BasicBlock &entry = function.getEntryBlock();
  BasicBlock *baseline =
      entry.splitBasicBlock(entry.getFirstNonPHIOrDbgOrAlloca());
  entry.back().eraseFromParent();
  IRBuilder<> builder(&entry);
  SwitchInst *choice = builder.CreateSwitch(
      builder.CreateCall(function.getParent()->getOrInsertFunction(
          "bourseVectorBits", builder.getInt32Ty())),
      baseline);
  SmallVector<Value *> arguments(make_pointer_range(function.args()));
  for (auto [level, copy] : zip(levels, copies)) {
    builder.SetInsertPoint(
        BasicBlock::Create(function.getContext(), "", &function));
    choice->addCase(builder.getInt32(level.first), builder.GetInsertBlock());
    CallInst *call = builder.CreateCall(copy, arguments);
    call->setCallingConv(copy->getCallingConv());
    builder.CreateRet(call->getType()->isVoidTy() ? nullptr : call);
  }
}

void bourse::addVectorVersions(Module &module) {
  if (module.getTargetTriple().getArch() != Triple::x86_64)
    return;
  for (Function *function : to_vector(make_pointer_range(module)))
    if (!function->hasOptNone() && !function->getSubprogram() &&
        worksInLanes(*function))
      addVersions(*function);
}
