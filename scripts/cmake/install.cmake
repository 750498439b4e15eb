# What `cmake --install` and the Debian package hold. The program looks for share/esodiff and
# libexec/esodiff above its own folder, so those paths are fixed and a prefix can be moved.

include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/esodiff)
install(TARGETS esodiff_interpreters esodiff_oracles esodiff_fuzz EXPORT esodiff
        FILE_SET HEADERS DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/esodiff)
install(EXPORT esodiff NAMESPACE esodiff:: FILE esodiff-targets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(esodiff-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_LIST_DIR}/esodiff-config.cmake
              ${PROJECT_BINARY_DIR}/esodiff-config-version.cmake DESTINATION ${package_folder})

if(NOT ESODIFF_BUILD_PROGRAM)
  return()
endif()

install(TARGETS esodiff DESTINATION bin)
install(DIRECTORY ${ESODIFF_DATA_FOLDERS} DESTINATION share/esodiff PATTERN __pycache__ EXCLUDE)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)

set(man_page ${PROJECT_BINARY_DIR}/esodiff.1)
add_custom_command(OUTPUT ${man_page} DEPENDS esodiff scripts/man_page.sh VERBATIM
  COMMAND ${PROJECT_SOURCE_DIR}/scripts/man_page.sh $<TARGET_FILE:esodiff> ${man_page})
add_custom_target(man_page ALL DEPENDS ${man_page})
install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)

# The fuzz targets come from another build tree, which may be built after this one is configured.
cmake_path(REPLACE_FILENAME PROJECT_BINARY_DIR sanitized OUTPUT_VARIABLE sanitized_build)
set(ESODIFF_FUZZ_TARGETS ${sanitized_build} CACHE PATH "Where the fuzz targets to install are built")
configure_file(${CMAKE_CURRENT_LIST_DIR}/install_fuzz_targets.cmake.in install_fuzz_targets.cmake @ONLY)
install(SCRIPT ${PROJECT_BINARY_DIR}/install_fuzz_targets.cmake)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_PACKAGE_CONTACT "The esodiff project")
set(CPACK_PACKAGE_DESCRIPTION "Compares interpreters of esoteric languages, and reduces each difference
to a small program with a named cause. Includes the libFuzzer targets and
the C++ libraries.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# LLVM names the functions in a sanitizer's report; Java and Python run the originals.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS llvm)
if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  string(REGEX MATCH "^[0-9]+" clang_version ${CMAKE_CXX_COMPILER_VERSION})
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS llvm-${clang_version})
endif()
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "default-jdk-headless, python3")
include(CPack)
