find_package(nlohmann_json REQUIRED)

set(ESODIFF_UNITY_BY_FOLDER ON)
esodiff_library(harness store catalogue subject diagnosis campaign exhaust survey)
target_link_libraries(esodiff_harness
  PUBLIC esodiff::fuzz esodiff::external nlohmann_json::nlohmann_json)
target_compile_options(esodiff_harness PRIVATE ${ESODIFF_COVERAGE_FLAGS})

# A survey cites what the published examples rule out, though the user may have no copy of them.
block()
  set(page ${PROJECT_SOURCE_DIR}/docs/published-examples.md)
  set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
  file(READ ${page} PAGE)
  file(CONFIGURE OUTPUT ${generated}/published_examples.inc CONTENT "R\"page(@PAGE@)page\"\n" @ONLY)
  set_source_files_properties(survey/ruled_out.cpp PROPERTIES
    INCLUDE_DIRECTORIES ${generated} SKIP_UNITY_BUILD_INCLUSION ON)
endblock()

esodiff_library(parsers parsers)
target_link_libraries(esodiff_parsers PUBLIC esodiff::harness)
set_target_properties(esodiff_parsers PROPERTIES EXCLUDE_FROM_ALL ON)
