# scripts/setup.sh unpacks Boost there when installing it would remove an older one.
find_package(Boost 1.81 REQUIRED CONFIG PATHS ${PROJECT_SOURCE_DIR}/build/unpacked/usr)
find_package(nlohmann_json REQUIRED)

esodiff_library(external .)
target_link_libraries(esodiff_external
  PUBLIC esodiff::oracles
  PRIVATE Boost::headers nlohmann_json::nlohmann_json)
esodiff_use_toml(esodiff_external)
target_compile_options(esodiff_external PRIVATE ${ESODIFF_COVERAGE_FLAGS})
