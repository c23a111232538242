add_bourse_library(BourseStepper
  BookView.cpp
  GridVariables.cpp
  GridView.cpp
  Pacer.cpp
  Screen.cpp
  Stepper.cpp
  Streams.cpp
  LINK BourseBook BourseGrid)
