find_package(Threads REQUIRED)
find_path(BOURSE_FAST_FLOAT fast_float/fast_float.h REQUIRED)
include_directories(SYSTEM ${BOURSE_FAST_FLOAT})

add_bourse_runtime(BourseSupport
  support/Console.cpp
  support/Encoding.cpp
  support/Error.cpp
  support/FastPaths.cpp
  support/Files.cpp
  support/Heap.cpp
  support/Numbers.cpp
  support/Options.cpp
  support/Process.cpp
  support/Run.cpp
  support/Text.cpp
  support/Values.cpp
  LINK Threads::Threads)

add_bourse_runtime(BourseMarket
  market/Market.cpp
  market/backtest/Backtest.cpp
  market/backtest/Equity.cpp
  market/backtest/FastPaths.cpp
  market/backtest/Indicators.cpp
  market/backtest/Launch.cpp
  market/backtest/Ledger.cpp
  market/backtest/Orders.cpp
  market/backtest/Quotes.cpp
  market/backtest/Results.cpp
  market/backtest/SeriesCache.cpp
  market/backtest/Setup.cpp
  market/backtest/Statistics.cpp
  market/backtest/Sweep.cpp
  market/backtest/SweepOptions.cpp
  market/economy/Economy.cpp
  market/economy/FastPaths.cpp
  market/economy/Launch.cpp
  market/economy/Log.cpp
  market/economy/Memory.cpp
  market/economy/PriceModel.cpp
  market/prices/Amounts.cpp
  market/prices/Csv.cpp
  market/prices/Dates.cpp
  market/prices/Headers.cpp
  market/prices/Layout.cpp
  market/prices/Loading.cpp
  market/prices/Notation.cpp
  market/prices/PriceData.cpp
  market/prices/PriceFile.cpp
  market/prices/Words.cpp
  market/report/Chart.cpp
  market/report/Html.cpp
  market/report/Report.cpp
  LINK BourseSupport)
bourse_embed(BourseMarket ReportCss market/report/Report.css)
bourse_embed(BourseMarket ReportJs market/report/Report.js)

add_bourse_runtime(BourseBook
  book/BitTree.cpp
  book/Book.cpp
  book/Exchange.cpp
  book/FastPaths.cpp
  book/Scheduler.cpp
  LINK BourseSupport gmp)

add_bourse_runtime(BourseReals
  reals/Calcium.c
  reals/Formatting.cpp
  reals/Reading.cpp
  reals/Real.cpp
  reals/Surd.cpp
  reals/Term.cpp
  LINK BourseSupport ${BOURSE_NUMBER_LIBRARIES})

add_bourse_runtime(BourseGrid
  grid/Builtins.cpp
  grid/Entries.cpp
  grid/Evaluator.cpp
  grid/Explain.cpp
  grid/FastPaths.cpp
  grid/Launch.cpp
  grid/Machine.cpp
  grid/Operators.cpp
  grid/Scope.cpp
  grid/Spelling.cpp
  grid/Value.cpp
  grid/Variables.cpp
  grid/Walker.cpp
  grid/Writes.cpp
  grid/reader/Grid.cpp
  grid/reader/Lexer.cpp
  grid/reader/ParseExpressions.cpp
  grid/reader/Parser.cpp
  grid/reader/Path.cpp
  grid/reader/Plan.cpp
  grid/reader/Reader.cpp
  grid/reader/Syntax.cpp
  LINK BourseReals)

add_library(BourseRuntime INTERFACE)
target_link_libraries(BourseRuntime INTERFACE BourseBook BourseGrid BourseMarket)

# The fast paths once more, as bitcode for the compiler to inline from.
set(fast_paths support market/backtest market/economy book grid)
list(TRANSFORM fast_paths APPEND /FastPaths.cpp)
set(modules "")
foreach(source ${fast_paths})
  string(MAKE_C_IDENTIFIER ${source} name)
  add_custom_command(OUTPUT ${name}.bc DEPENDS ${source} DEPFILE ${name}.d
    COMMAND ${CMAKE_CXX_COMPILER} -std=c++20 -O2 -DNDEBUG -fPIC -ffp-contract=off
      -I${PROJECT_SOURCE_DIR} -MD -MF ${name}.d -emit-llvm
      -c ${CMAKE_CURRENT_SOURCE_DIR}/${source} -o ${name}.bc VERBATIM)
  list(APPEND modules ${name}.bc)
endforeach()
add_custom_command(OUTPUT FastPaths.bc DEPENDS ${modules}
  COMMAND ${LLVM_TOOLS_BINARY_DIR}/llvm-link ${modules} -o FastPaths.bc VERBATIM)
add_custom_target(BourseFastPaths DEPENDS FastPaths.bc)
