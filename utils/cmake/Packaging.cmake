# What is installed beside the tools and the runtime, and the Debian package.

install(FILES lib/Frontend/STL/Library.stl DESTINATION share/bourse)
install(FILES docs/bourse.1 DESTINATION share/man/man1)
install(FILES utils/bash-completion/bourse DESTINATION share/bash-completion/completions)
install(DIRECTORY utils/vim utils/vscode DESTINATION share/bourse)
install(FILES README.md DESTINATION share/doc/bourse)
install(DIRECTORY docs DESTINATION share/doc/bourse
  PATTERN console.log EXCLUDE PATTERN bourse.1 EXCLUDE)

# Debian's tools look for the libraries' terms under this name.
install(FILES docs/licences.md DESTINATION share/doc/bourse RENAME copyright)
foreach(package llvm-${LLVM_VERSION_MAJOR}-dev libfast-float-dev nlohmann-json3-dev)
  file(REAL_PATH /usr/share/doc/${package}/copyright terms)
  install(FILES ${terms} DESTINATION share/doc/bourse/licences RENAME ${package}.txt OPTIONAL)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME bourse)
set(CPACK_PACKAGE_CONTACT "The Bourse maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# `bourse build` links with the system's C++ driver, against GMP.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "g++, libgmp-dev, tzdata")
# The price reader loads these when a file needs them.
string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libarchive13, libexpat1, libncursesw6")
# So does Marz, for a number that needs it. Debian names the package of libx.so.1 libx1.
string(REPLACE ".so." "" calcium_package ${BOURSE_CALCIUM_LIBRARY})
string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", ${calcium_package}")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS lld-${LLVM_VERSION_MAJOR})
include(CPack)
