add_bourse_library(BourseConversion
  AddDebugInfo.cpp
  BourseToLLVM.cpp
  FlattenControlFlow.cpp
  InlineFastPaths.cpp
  LowerBook.cpp
  LowerEconomy.cpp
  LowerGrid.cpp
  LowerMarket.cpp
  LowerValues.cpp
  Lowering.cpp
  VerifyProgram.cpp
  LINK BourseDialect MLIRArithToLLVM MLIRControlFlowToLLVM MLIRFuncToLLVM
    MLIRLLVMCommonConversion MLIRMathToLLVM MLIRReconcileUnrealizedCasts
    MLIRSCFToControlFlow)
