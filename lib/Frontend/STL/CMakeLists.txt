add_bourse_library(BourseSTL
  AST.cpp
  CheckCalls.cpp
  Checker.cpp
  EmitExpressions.cpp
  Emitter.cpp
  Import.cpp
  Lexer.cpp
  ParseExpressions.cpp
  Parser.cpp
  Primitives.cpp
  StructuredBuilder.cpp
  LINK BourseFrontend)
bourse_embed(BourseSTL Library Library.stl)
