# Generating, mutating and reducing: all that a fuzz target needs.
esodiff_library(fuzz . reduce libfuzzer ${ESODIFF_LANGUAGES})
target_link_libraries(esodiff_fuzz PUBLIC esodiff::oracles)
target_compile_options(esodiff_fuzz PRIVATE ${ESODIFF_MUTATOR_FLAGS})

if(ESODIFF_FUZZING_ENGINE)
  add_subdirectory(targets)
endif()
