cmake_minimum_required(VERSION 3.25)
project(Bourse VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "Compiler for the STL, Mlang, Markont and Marz languages")

set(BOURSE_SANITIZE "" CACHE STRING "Sanitizers for the runtime, as for -fsanitize=")
option(BOURSE_FUZZ "Instrument the code and add the libFuzzer targets" OFF)

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/utils/cmake)
include(Toolchain)
include(AddBourse)

add_subdirectory(runtime)
add_subdirectory(lib)
# For another processor, only what built programs link is built.
if(NOT CMAKE_CROSSCOMPILING)
  add_subdirectory(include/bourse)
  add_subdirectory(tools)
  include(Packaging)
endif()

# Without GoogleTest, the compiler still builds.
find_package(GTest QUIET)
if(GTest_FOUND)
  enable_testing()
  add_subdirectory(test)
endif()
