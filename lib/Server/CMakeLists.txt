add_bourse_library(BourseServer
  Client.cpp
  Document.cpp
  Queries.cpp
  Server.cpp
  LINK BourseLanguages LLVMSupportLSP)
