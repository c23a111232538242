# Sets the flags that every target shares.

if(NOT CMAKE_CROSSCOMPILING)
  include(CompilerLibraries)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

# The build tree has the shape of an installed one, so the tools find their
# runtime the same way in both.
set(BOURSE_RUNTIME_DIR lib/bourse)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# FLINT 3 contains Calcium and Arb; before that they were libraries of their own.
find_library(BOURSE_CALCIUM NAMES calcium flint REQUIRED)
# The runtime loads it by this name, which stands for its binary interface.
execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${BOURSE_CALCIUM} OUTPUT_VARIABLE headers)
if(NOT headers MATCHES "SONAME +([^\n]+)")
  message(FATAL_ERROR "${BOURSE_CALCIUM} must be a shared library")
endif()
set(BOURSE_CALCIUM_LIBRARY ${CMAKE_MATCH_1})

find_program(BOURSE_CCACHE ccache)
if(BOURSE_CCACHE)
  # ccache needs these allowances to cache users of a precompiled header.
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env
    CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime
    ${BOURSE_CCACHE})
endif()

# Fused multiply-add would make results depend on the processor.
add_compile_options(-Wall -Wextra -Wno-unused-parameter
  -Wno-missing-field-initializers -ffp-contract=off
  -ffunction-sections -fdata-sections)
# Where `char` is unsigned, text would be ordered and hashed otherwise.
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__CHAR_UNSIGNED__ "" BOURSE_HAS_UNSIGNED_CHAR)
if(BOURSE_HAS_UNSIGNED_CHAR)
  set(BOURSE_TARGET_FLAGS -fsigned-char)
  add_compile_options(-fsigned-char)
endif()
if(CMAKE_CROSSCOMPILING)
  list(APPEND BOURSE_TARGET_FLAGS
    --target=${CMAKE_CXX_COMPILER_TARGET} --sysroot=${CMAKE_SYSROOT})
endif()
add_link_options(--ld-path=${LLVM_TOOLS_BINARY_DIR}/ld.lld
  LINKER:--gc-sections,--as-needed)
include_directories(${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)

if(BOURSE_SANITIZE)
  set(BOURSE_SANITIZER_FLAGS -fsanitize=${BOURSE_SANITIZE}
    -fno-sanitize=function,vptr -fno-sanitize-recover=all -gline-tables-only -O1)
  # The collector scans the real stack, so locals must stay on it.
  if(BOURSE_SANITIZE MATCHES address)
    list(APPEND BOURSE_SANITIZER_FLAGS -fsanitize-address-use-after-return=never)
  endif()
  add_link_options(-fsanitize=${BOURSE_SANITIZE})
endif()
if(BOURSE_FUZZ)
  list(APPEND BOURSE_SANITIZER_FLAGS -fsanitize=fuzzer-no-link)
  # The packaged LLVM is not instrumented, so its allocators would leave
  # poisoned whatever inline code of ours had poisoned.
  add_compile_options(${BOURSE_SANITIZER_FLAGS}
    -D__asan_poison_memory_region=__asan_unpoison_memory_region)
endif()
