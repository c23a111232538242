add_bourse_library(BourseMarkont
  Import.cpp
  Parser.cpp
  Survey.cpp
  LINK BourseFrontend)
