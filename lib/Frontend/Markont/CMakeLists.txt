add_bourse_library(BourseMarkont
  Import.cpp
  Parser.cpp
  LINK BourseFrontend)
