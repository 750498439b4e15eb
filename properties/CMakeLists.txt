find_package(GTest REQUIRED CONFIG)
find_package(rapidcheck REQUIRED CONFIG)

esodiff_test(test_properties . ${ESODIFF_LANGUAGES})
target_link_libraries(test_properties PRIVATE rapidcheck)
# Optimizing would double the time to build, and the trials spend theirs in the libraries.
target_compile_options(test_properties PRIVATE -O0)
