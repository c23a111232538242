add_bourse_library(BourseSTL
  AST.cpp
  CheckCalls.cpp
  Checker.cpp
  EmitExpressions.cpp
  EmitSeries.cpp
  Emitter.cpp
  Import.cpp
  Levels.cpp
  Lexer.cpp
  Library.cpp
  ParseExpressions.cpp
  Parser.cpp
  Primitives.cpp
  Lint.cpp
  Stocks.cpp
  StructuredBuilder.cpp
  Survey.cpp
  Usage.cpp
  LINK BourseFrontend)
bourse_embed(BourseSTL Library Library.stl)
