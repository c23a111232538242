# The kinds of target that Bourse is made of.

# A static library that is linked into built programs, and so knows nothing of LLVM.
function(add_bourse_runtime name)
  cmake_parse_arguments(ARG "" "" "LINK" ${ARGN})
  add_library(${name} STATIC ${ARG_UNPARSED_ARGUMENTS})
  target_link_libraries(${name} PUBLIC ${ARG_LINK})
  target_compile_options(${name} PRIVATE ${BOURSE_SANITIZER_FLAGS})
  set_target_properties(${name} PROPERTIES
    ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${BOURSE_RUNTIME_DIR})
  install(TARGETS ${name} ARCHIVE DESTINATION ${BOURSE_RUNTIME_DIR})
endfunction()

# Offers the bytes of `file` to `target` as a list of numbers in `<name>.inc`.
function(bourse_embed target name file)
  get_filename_component(file ${file} ABSOLUTE)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${name}.inc)
  add_custom_command(OUTPUT ${output} DEPENDS ${file}
    COMMAND ${CMAKE_COMMAND} -DINPUT=${file} -DOUTPUT=${output}
      -P ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/Embed.cmake VERBATIM)
  target_sources(${target} PRIVATE ${output})
  target_include_directories(${target} SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
endfunction()

if(CMAKE_CROSSCOMPILING)
  return()
endif()

add_library(BourseCompilerOptions INTERFACE)
target_include_directories(BourseCompilerOptions SYSTEM INTERFACE
  ${PROJECT_BINARY_DIR}/include ${LLVM_INCLUDE_DIRS} ${MLIR_INCLUDE_DIRS})
target_compile_options(BourseCompilerOptions INTERFACE
  "SHELL:-Xclang -fno-pch-timestamp")

file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/Precompiled.cpp CONTENT "")
add_library(BoursePrecompiled OBJECT ${PROJECT_BINARY_DIR}/Precompiled.cpp)
target_link_libraries(BoursePrecompiled PRIVATE BourseCompilerOptions)
target_precompile_headers(BoursePrecompiled PRIVATE
  ${CMAKE_CURRENT_LIST_DIR}/Precompiled.h)

function(_bourse_use_mlir name)
  target_link_libraries(${name} PUBLIC BourseCompilerOptions ${ARGN})
  target_precompile_headers(${name} REUSE_FROM BoursePrecompiled)
  add_dependencies(${name} BourseDialectIncGen BoursePassIncGen)
endfunction()

# A library of the compiler.
function(add_bourse_library name)
  cmake_parse_arguments(ARG "" "" "LINK" ${ARGN})
  add_library(${name} STATIC ${ARG_UNPARSED_ARGUMENTS})
  _bourse_use_mlir(${name} ${ARG_LINK})
endfunction()

# A program that links the compiler.
function(add_bourse_executable name)
  cmake_parse_arguments(ARG "" "" "LINK" ${ARGN})
  add_executable(${name} ${ARG_UNPARSED_ARGUMENTS})
  _bourse_use_mlir(${name} ${ARG_LINK})
  # The precompiled header was built as -fPIC, which -fPIE code cannot load.
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE OFF)
  target_compile_options(${name} PRIVATE -fPIC)
  # Relocating LLVM's tables would add milliseconds to every start.
  if(NOT BOURSE_SANITIZE)
    target_link_options(${name} PRIVATE -no-pie)
  endif()
endfunction()
