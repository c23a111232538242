add_bourse_library(BourseMarz
  Analysis.cpp
  Checker.cpp
  EmitExpressions.cpp
  Emitter.cpp
  Format.cpp
  Import.cpp
  PrintAST.cpp
  LINK BourseFrontend BourseMarzSyntax BourseReals)
