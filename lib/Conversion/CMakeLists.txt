add_bourse_library(BourseConversion
  AddDebugInfo.cpp
  BourseToLLVM.cpp
  DefineArithmetic.cpp
  FlattenControlFlow.cpp
  InlineFastPaths.cpp
  LowerBook.cpp
  LowerEconomy.cpp
  LowerGrid.cpp
  LowerMarket.cpp
  LowerSeries.cpp
  LowerValues.cpp
  LowerVectorLoops.cpp
  Lowering.cpp
  PlaceConstants.cpp
  VerifyProgram.cpp
  LINK BourseDialect MLIRArithToLLVM MLIRControlFlowToLLVM MLIRFuncToLLVM
    MLIRLLVMCommonConversion MLIRMathToLLVM MLIRReconcileUnrealizedCasts
    MLIRSCFToControlFlow MLIRUBToLLVM)
