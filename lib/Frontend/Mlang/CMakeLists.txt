add_bourse_library(BourseMlang
  AST.cpp
  Checker.cpp
  EmitExpressions.cpp
  Emitter.cpp
  Import.cpp
  LineParser.cpp
  Parser.cpp
  Survey.cpp
  LINK BourseFrontend)
