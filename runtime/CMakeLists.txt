add_bourse_runtime(BourseCore
  core/FastPaths.cpp
  core/Heap.cpp
  core/List.cpp
  core/Market.cpp
  core/Ranking.cpp
  core/Run.cpp
  core/Values.cpp
  LINK BourseBase)

add_bourse_runtime(BourseMarket
  market/Backtest.cpp
  market/FastPaths.cpp
  market/Notes.cpp
  market/Quotes.cpp
  market/Trading.cpp
  market/account/Charges.cpp
  market/account/Clock.cpp
  market/account/Exits.cpp
  market/account/Fills.cpp
  market/account/Lots.cpp
  market/account/Matching.cpp
  market/account/OpenBoard.cpp
  market/account/Orders.cpp
  market/account/Passage.cpp
  market/account/Quiet.cpp
  market/account/Steering.cpp
  market/account/Takeover.cpp
  market/account/Targets.cpp
  market/data/Calendar.cpp
  market/data/LongerBars.cpp
  market/data/PriceData.cpp
  market/data/Schedule.cpp
  market/data/Stocks.cpp
  market/data/Ticks.cpp
  market/series/Archive.cpp
  market/series/Batch.cpp
  market/series/Definitions.cpp
  market/series/Panel.cpp
  market/series/Sampler.cpp
  market/series/SeriesTable.cpp
  LINK BourseCore)

add_bourse_runtime(BourseEconomy
  economy/Economy.cpp
  economy/FastPaths.cpp
  economy/Launch.cpp
  economy/Log.cpp
  economy/Memory.cpp
  economy/PriceModel.cpp
  LINK BourseCore)

add_bourse_runtime(BourseBook
  book/BitTree.cpp
  book/Book.cpp
  book/Exchange.cpp
  book/Explore.cpp
  book/FastForward.cpp
  book/FastPaths.cpp
  book/CycleFinder.cpp
  book/Launch.cpp
  book/Scheduler.cpp
  LINK BourseCore gmp)

add_bourse_runtime(BourseReals
  reals/Adic.cpp
  reals/Calcium.c
  reals/Enclosures.cpp
  reals/Formatting.cpp
  reals/Fractions.cpp
  reals/Reading.cpp
  reals/Real.cpp
  reals/Surd.cpp
  reals/Term.cpp
  LINK BourseMarzSyntax gmp)
set_source_files_properties(reals/Calcium.c PROPERTIES
  COMPILE_DEFINITIONS BOURSE_CALCIUM_LIBRARY="${BOURSE_CALCIUM_LIBRARY}")

add_bourse_runtime(BourseGrid
  grid/Entries.cpp
  grid/Evaluator.cpp
  grid/FastPaths.cpp
  grid/Launch.cpp
  grid/Machine.cpp
  grid/Shortcuts.cpp
  grid/Variables.cpp
  grid/Walker.cpp
  grid/store/Bindings.cpp
  grid/store/Builtins.cpp
  grid/store/DeferredWrites.cpp
  grid/store/Explain.cpp
  grid/store/File.cpp
  grid/store/Names.cpp
  grid/store/Operators.cpp
  grid/store/ReadingCache.cpp
  grid/store/Scope.cpp
  grid/store/Sheet.cpp
  grid/store/Spelling.cpp
  grid/store/Store.cpp
  grid/store/Types.cpp
  grid/store/Value.cpp
  LINK BourseCore BourseReals)

add_library(BourseRuntime INTERFACE)
target_link_libraries(BourseRuntime INTERFACE BourseBook BourseEconomy BourseGrid BourseMarket)

# The fast paths once more, as bitcode for the compiler to inline from.
set(fast_paths core market economy book grid)
list(TRANSFORM fast_paths APPEND /FastPaths.cpp)
list(APPEND fast_paths grid/Shortcuts.cpp)
set(modules "")
foreach(source ${fast_paths})
  string(MAKE_C_IDENTIFIER ${source} name)
  add_custom_command(OUTPUT ${name}.bc DEPENDS ${source} DEPFILE ${name}.d
    COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -O2 -DNDEBUG -fPIC -ffp-contract=off
      ${BOURSE_TARGET_FLAGS}
      -I${PROJECT_SOURCE_DIR} -I${PROJECT_SOURCE_DIR}/include
      -MD -MF ${name}.d -emit-llvm
      -c ${CMAKE_CURRENT_SOURCE_DIR}/${source} -o ${name}.bc VERBATIM)
  list(APPEND modules ${name}.bc)
endforeach()
add_custom_command(OUTPUT FastPaths.bc DEPENDS ${modules}
  COMMAND ${LLVM_TOOLS_BINARY_DIR}/llvm-link ${modules} -o FastPaths.bc VERBATIM)
add_custom_target(BourseFastPaths DEPENDS FastPaths.bc)
