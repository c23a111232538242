add_bourse_library(BourseFrontend
  Import.cpp
  Scanner.cpp
  Source.cpp
  Survey.cpp
  LINK BourseDialect BourseBase)

add_subdirectory(Markont)
add_subdirectory(Marz)
add_subdirectory(Mlang)
add_subdirectory(STL)

add_bourse_library(BourseLanguages
  Languages.cpp
  LINK BourseMarkont BourseMarz BourseMlang BourseSTL MLIRParser)
