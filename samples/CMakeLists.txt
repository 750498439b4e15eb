add_executable(clockwise_with_a_planted_bug clockwise_with_a_planted_bug.cpp)
esodiff_configure(clockwise_with_a_planted_bug)
# It is started once for each case.
target_link_options(clockwise_with_a_planted_bug PRIVATE -static-libstdc++ -static-libgcc)
set_target_properties(clockwise_with_a_planted_bug PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
