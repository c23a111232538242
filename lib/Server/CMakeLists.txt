add_bourse_library(BourseServer
  Document.cpp
  Fixes.cpp
  Manual.cpp
  Queries.cpp
  Server.cpp
  LINK BourseLanguages LLVMSupportLSP)
bourse_embed(BourseServer ManualPage ${PROJECT_SOURCE_DIR}/docs/stl.md)
