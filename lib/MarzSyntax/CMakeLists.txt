add_bourse_runtime(BourseMarzSyntax
  Grid.cpp
  Lexer.cpp
  Numeral.cpp
  ParseExpressions.cpp
  Parser.cpp
  Path.cpp
  Plan.cpp
  Reader.cpp
  Syntax.cpp
  LINK BourseBase)
