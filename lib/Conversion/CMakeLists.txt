add_bourse_library(BourseConversion
  AddDebugInfo.cpp
  BourseToLLVM.cpp
  BuildKernel.cpp
  DefineArithmetic.cpp
  FlattenControlFlow.cpp
  InlineFastPaths.cpp
  Kernel.cpp
  KernelFolds.cpp
  KernelHalves.cpp
  KernelRecurrences.cpp
  KernelRunningSums.cpp
  KernelWindows.cpp
  LowerBook.cpp
  LowerEconomy.cpp
  LowerGrid.cpp
  LowerMarket.cpp
  LowerScans.cpp
  LowerSeries.cpp
  LowerShortcuts.cpp
  LowerSifts.cpp
  LowerStreams.cpp
  LowerValues.cpp
  Lowering.cpp
  PlaceConstants.cpp
  Search.cpp
  Stages.cpp
  VerifyProgram.cpp
  LINK BourseAnalysis BourseBase BourseDialect MLIRArithToLLVM MLIRControlFlowToLLVM MLIRFuncToLLVM
    MLIRLLVMCommonConversion MLIRMathToLLVM MLIRMemRefToLLVM
    MLIRReconcileUnrealizedCasts MLIRSCFToControlFlow MLIRUBToLLVM MLIRVectorToLLVM)
