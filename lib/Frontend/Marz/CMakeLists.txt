add_bourse_library(BourseMarz
  Analysis.cpp
  Canvas.cpp
  Checker.cpp
  EarlyUses.cpp
  EmitExpressions.cpp
  Emitter.cpp
  Format.cpp
  Import.cpp
  ListPath.cpp
  PlainText.cpp
  PrintAST.cpp
  Survey.cpp
  Usage.cpp
  LINK BourseFrontend BourseMarzSyntax BourseReals)
