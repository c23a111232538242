set(link_drivers [["c++", "g++", "clang++", "clang++-22"]])
if(BOURSE_SANITIZE)
  set(link_drivers "\"${CMAKE_CXX_COMPILER}\"")
  set(link_flags "\"-fsanitize=${BOURSE_SANITIZE}\"")
endif()
configure_file(Config.h.in Config.h)

add_bourse_library(BoursePipeline
  Pipeline.cpp
  LINK BourseConversion BourseSTL BourseTransforms
    MLIRBuiltinToLLVMIRTranslation MLIRLLVMToLLVMIRTranslation MLIRTransforms)

add_bourse_library(BourseDriver
  Backend.cpp
  LoopOutlining.cpp
  CommandLine.cpp
  Compilation.cpp
  Diagnostics.cpp
  Jit.cpp
  Linker.cpp
  Target.cpp
  VectorVersions.cpp
  WideMasks.cpp
  LINK BourseBacktest BourseLanguages BoursePipeline BourseRuntime BourseServer
    BourseStepper)
bourse_embed(BourseDriver FastPaths ${PROJECT_BINARY_DIR}/runtime/FastPaths.bc)
add_dependencies(BourseDriver BourseFastPaths)
