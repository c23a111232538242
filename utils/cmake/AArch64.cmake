# Builds the runtime for AArch64, against the root that utils/build-aarch64 makes.

set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_C_COMPILER_TARGET aarch64-linux-gnu)
set(CMAKE_CXX_COMPILER_TARGET aarch64-linux-gnu)
get_filename_component(CMAKE_SYSROOT
  ${CMAKE_CURRENT_LIST_DIR}/../../build/lib/bourse/aarch64-linux-gnu/root ABSOLUTE)
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
set(LLVM_TOOLS_BINARY_DIR /usr/lib/llvm-22/bin)
set(CMAKE_OBJDUMP ${LLVM_TOOLS_BINARY_DIR}/llvm-objdump)
set(CMAKE_EXE_LINKER_FLAGS_INIT --ld-path=${LLVM_TOOLS_BINARY_DIR}/ld.lld)
