find_package(Threads REQUIRED)
find_path(BOURSE_FAST_FLOAT fast_float/fast_float.h REQUIRED)
include_directories(SYSTEM ${BOURSE_FAST_FLOAT})

add_bourse_runtime(BourseBase
  Command.cpp
  Console.cpp
  Encoding.cpp
  Error.cpp
  Fiber.cpp
  Files.cpp
  Numbers.cpp
  Options.cpp
  Process.cpp
  Spacing.cpp
  Text.cpp
  Time.cpp
  LINK Threads::Threads)
