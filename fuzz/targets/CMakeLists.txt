add_custom_target(fuzz_targets ALL)

# Defines the libFuzzer program `name` from `source` and the libraries that follow.
function(esodiff_fuzz_target name source)
  add_executable(${name} ${source})
  esodiff_configure(${name})
  target_link_libraries(${name} PRIVATE ${ARGN} ${ESODIFF_FUZZING_ENGINE})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()

add_library(engines_target OBJECT engines.cpp)
esodiff_configure(engines_target)
foreach(language IN LISTS ESODIFF_LANGUAGES)
  esodiff_fuzz_target(fuzz_${language} $<TARGET_OBJECTS:engines_target> esodiff::fuzz)
  esodiff_add_generated_source(fuzz_${language} target_${language}.cpp
    "extern const char* const target_language = \"${language}\";\n")
  add_dependencies(fuzz_targets fuzz_${language})
endforeach()

# Not among fuzz_targets: it needs nearly the whole program under the sanitizers.
if(ESODIFF_BUILD_PROGRAM)
  esodiff_fuzz_target(fuzz_parsers parsers.cpp esodiff::parsers)
endif()

# For scripts/oss_fuzz_build.sh, which builds neither the program nor what only the program needs.
add_executable(write_seeds EXCLUDE_FROM_ALL write_seeds.cpp)
esodiff_configure(write_seeds)
if(ESODIFF_BUILD_PROGRAM)
  target_link_libraries(write_seeds PRIVATE esodiff::campaign)
else()
  find_package(nlohmann_json REQUIRED)
  target_sources(write_seeds PRIVATE ../store/case_file.cpp ../store/json.cpp)
  target_compile_options(write_seeds PRIVATE -O0)
  target_link_libraries(write_seeds PRIVATE esodiff::fuzz nlohmann_json::nlohmann_json)
endif()
