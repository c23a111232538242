add_bourse_library(BourseSTL
  AST.cpp
  CheckCalls.cpp
  CheckIndexing.cpp
  CheckOperators.cpp
  Checker.cpp
  EmitExpressions.cpp
  EmitFunctions.cpp
  EmitIndexing.cpp
  Emitter.cpp
  Import.cpp
  Lexer.cpp
  Library.cpp
  LinkLibrary.cpp
  Lint.cpp
  ParseExpressions.cpp
  Parser.cpp
  Primitives.cpp
  StructuredBuilder.cpp
  Survey.cpp
  Tidy.cpp
  LINK BourseFrontend MLIRPass)
bourse_embed(BourseSTL Library Library.stl)
