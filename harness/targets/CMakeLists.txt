# Not among fuzz_targets: it needs nearly the whole program under the sanitizers.
if(ESODIFF_BUILD_PROGRAM)
  esodiff_fuzz_target(fuzz_parsers parsers.cpp esodiff::parsers)
endif()

# For scripts/oss_fuzz_build.sh, which builds neither the program nor what only the program needs.
add_executable(write_seeds EXCLUDE_FROM_ALL write_seeds.cpp)
esodiff_configure(write_seeds)
if(ESODIFF_BUILD_PROGRAM)
  target_link_libraries(write_seeds PRIVATE esodiff::harness)
else()
  find_package(nlohmann_json REQUIRED)
  target_sources(write_seeds PRIVATE ../store/case_file.cpp ../store/json.cpp)
  target_compile_options(write_seeds PRIVATE -O0)
  target_link_libraries(write_seeds PRIVATE esodiff::fuzz nlohmann_json::nlohmann_json)
endif()
