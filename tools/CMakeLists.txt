add_bourse_executable(bourse bourse.cpp LINK BourseDriver)
add_bourse_executable(bourse-opt bourse-opt.cpp LINK BoursePipeline MLIROptLib)
add_bourse_executable(bourse-translate bourse-translate.cpp
  LINK BourseDriver MLIRTranslateLib)
add_bourse_executable(bourse-lsp-server bourse-lsp-server.cpp
  LINK BoursePipeline MLIRLspServerLib)

install(TARGETS bourse bourse-opt bourse-translate bourse-lsp-server)
