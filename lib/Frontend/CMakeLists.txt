add_bourse_library(BourseFrontend
  Import.cpp
  Scanner.cpp
  Source.cpp
  LINK BourseDialect BourseSupport)

add_subdirectory(STL)

add_bourse_library(BourseLanguages
  Languages.cpp
  LINK BourseSTL MLIRParser)
