set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

add_executable(runtime-tests
  Backtest/BacktestTest.cpp
  Backtest/CellTest.cpp
  Backtest/ColumnOrderTest.cpp
  Backtest/CurveTest.cpp
  Backtest/LongFileTest.cpp
  Backtest/PriceFileTest.cpp
  Backtest/SharesTest.cpp
  Backtest/ShufflerTest.cpp
  Backtest/SpacingTest.cpp
  Base/BaseTest.cpp
  Base/FiberTest.cpp
  MarzSyntax/GridTest.cpp
  Runtime/BookTest.cpp
  Runtime/CoreTest.cpp
  Runtime/EconomyTest.cpp
  Runtime/Fills/FromEntryTest.cpp
  Runtime/Fills/InterestTest.cpp
  Runtime/Fills/LimitOnOpenTest.cpp
  Runtime/Fills/LimitOrderTest.cpp
  Runtime/Fills/LoneStockTest.cpp
  Runtime/Fills/MarketOrderTest.cpp
  Runtime/Fills/NoiseTest.cpp
  Runtime/Fills/OnCloseTest.cpp
  Runtime/Fills/SteeringTest.cpp
  Runtime/Fills/StopLossTest.cpp
  Runtime/Fills/StopOrderTest.cpp
  Runtime/Fills/TakeProfitTest.cpp
  Runtime/Fills/TargetTest.cpp
  Runtime/Fills/TrailingStopTest.cpp
  Runtime/RealTest.cpp
  Runtime/ScopeTest.cpp
  Runtime/SeriesTest.cpp)
target_link_libraries(runtime-tests PRIVATE BourseBacktest BourseRuntime GTest::gtest_main)
target_compile_options(runtime-tests PRIVATE ${BOURSE_SANITIZER_FLAGS})

if(CMAKE_CROSSCOMPILING)
  return()
endif()

find_program(BOURSE_LIT lit HINTS ${LLVM_TOOLS_BINARY_DIR} REQUIRED)
configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)
add_test(NAME runtime COMMAND runtime-tests --gtest_brief=1)
add_test(NAME lit COMMAND ${BOURSE_LIT} --succinct --verbose --no-progress-bar
  ${CMAKE_CURRENT_BINARY_DIR})

# The fuzz targets are always compiled, so that they cannot rot.
add_bourse_library(FuzzFrontend Fuzz/Frontend.cpp LINK BourseLanguages)
add_library(FuzzPrices OBJECT Fuzz/Prices.cpp)
add_library(FuzzNumbers OBJECT Fuzz/Numbers.cpp)
if(BOURSE_FUZZ)
  foreach(language stl mlang markont marz)
    add_executable(fuzz-${language} ${PROJECT_BINARY_DIR}/Precompiled.cpp)
    target_link_libraries(fuzz-${language} PRIVATE FuzzFrontend)
  endforeach()
  add_executable(fuzz-prices $<TARGET_OBJECTS:FuzzPrices>)
  add_executable(fuzz-numbers $<TARGET_OBJECTS:FuzzNumbers>)
  add_custom_target(fuzzers)
  foreach(target stl mlang markont marz prices numbers)
    target_link_libraries(fuzz-${target} PRIVATE BourseBacktest BourseRuntime)
    target_link_options(fuzz-${target} PRIVATE -fsanitize=fuzzer)
    add_dependencies(fuzzers fuzz-${target})
  endforeach()
endif()
