# Finds LLVM and MLIR, which only the compiler needs.

find_package(LLVM 22.1 REQUIRED CONFIG HINTS /usr/lib/llvm-22)
find_package(MLIR REQUIRED CONFIG HINTS ${LLVM_LIBRARY_DIR}/cmake/mlir)
list(APPEND CMAKE_MODULE_PATH ${LLVM_CMAKE_DIR} ${MLIR_CMAKE_DIR})
include(TableGen)
include(AddLLVM)
include(AddMLIR)

if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang"
   OR NOT CMAKE_CXX_COMPILER_VERSION MATCHES "^${LLVM_VERSION_MAJOR}\\.")
  message(FATAL_ERROR "Part of the runtime is compiled to LLVM bitcode, so "
    "Bourse needs clang ${LLVM_VERSION_MAJOR}: use `cmake --preset default`")
endif()

# Loading the shared libLLVM takes longer than compiling a small program, so
# MLIR's libraries are pointed at the static components instead.
llvm_map_components_to_libnames(BOURSE_LLVM_LIBRARIES
  aarch64codegen bitreader frontendopenmp irreader linker nativecodegen orcdebugging orcjit
  passes supportlsp)
add_library(BourseLLVM INTERFACE)
target_link_libraries(BourseLLVM INTERFACE ${BOURSE_LLVM_LIBRARIES})
foreach(library ${MLIR_EXPORTED_TARGETS})
  get_target_property(needs ${library} INTERFACE_LINK_LIBRARIES)
  if(needs)
    list(TRANSFORM needs REPLACE "^LLVM$" BourseLLVM)
    set_target_properties(${library} PROPERTIES INTERFACE_LINK_LIBRARIES "${needs}")
  endif()
endforeach()
