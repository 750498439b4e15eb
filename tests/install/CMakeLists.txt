add_test(NAME InstalledAndMoved COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/moved_prefix_test.sh
         ${PROJECT_BINARY_DIR} ${ESODIFF_FUZZ_TARGETS} ${CMAKE_CXX_COMPILER})

# The tests build outside/ as a project of its own. This target only shows it to clang-tidy.
add_library(outside_sources OBJECT EXCLUDE_FROM_ALL)
esodiff_configure(outside_sources outside)

get_directory_property(tests TESTS)
set_property(TEST ${tests} APPEND PROPERTY ENVIRONMENT ${ESODIFF_TEST_STATE})
