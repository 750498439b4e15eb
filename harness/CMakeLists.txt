find_package(nlohmann_json REQUIRED)

set(ESODIFF_UNITY_BY_FOLDER ON)
esodiff_library(harness store catalogue subject diagnosis campaign exhaust)
target_link_libraries(esodiff_harness
  PUBLIC esodiff::fuzz esodiff::external nlohmann_json::nlohmann_json)
target_compile_options(esodiff_harness PRIVATE ${ESODIFF_COVERAGE_FLAGS})

esodiff_library(parsers parsers)
target_link_libraries(esodiff_parsers PUBLIC esodiff::harness)
set_target_properties(esodiff_parsers PROPERTIES EXCLUDE_FROM_ALL ON)
