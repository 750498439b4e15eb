# Generating, mutating and reducing: all that a fuzz target needs.
esodiff_library(fuzz . reduce libfuzzer ${ESODIFF_LANGUAGES})
target_link_libraries(esodiff_fuzz PUBLIC esodiff::oracles)
target_compile_options(esodiff_fuzz PRIVATE ${ESODIFF_MUTATOR_FLAGS})

if(ESODIFF_BUILD_PROGRAM)
  find_package(nlohmann_json REQUIRED)
  esodiff_library(campaign store campaign catalogue exhaust)
  target_link_libraries(esodiff_campaign
    PUBLIC esodiff::fuzz esodiff::external nlohmann_json::nlohmann_json)
  esodiff_use_toml(esodiff_campaign)
  target_compile_options(esodiff_campaign PRIVATE ${ESODIFF_COVERAGE_FLAGS})

  esodiff_library(parsers parsers)
  target_link_libraries(esodiff_parsers PUBLIC esodiff::campaign)
  set_target_properties(esodiff_parsers PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

if(ESODIFF_FUZZING_ENGINE)
  add_subdirectory(targets)
endif()
