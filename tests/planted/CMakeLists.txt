# Programs around an engine with a planted fault.
add_executable(dying_engine dying_engine.cpp)
esodiff_configure(dying_engine)
target_link_libraries(dying_engine PRIVATE esodiff::harness)
set_target_properties(dying_engine PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_dependencies(test_esodiff dying_engine)

if(ESODIFF_FUZZING_ENGINE)
  esodiff_fuzz_target(planted_fuzz_target fuzz_target.cpp esodiff::fuzz)
endif()
