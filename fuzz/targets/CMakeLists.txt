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
