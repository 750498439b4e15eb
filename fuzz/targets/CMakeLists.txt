add_custom_target(fuzz_targets ALL)

# Defines the libFuzzer program `name` from `source` and the libraries that follow.
function(esodiff_fuzz_target name source)
  add_executable(${name} ${source})
  esodiff_configure(${name})
  target_link_libraries(${name} PRIVATE ${ARGN} ${ESODIFF_FUZZING_ENGINE})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()

foreach(language IN LISTS ESODIFF_LANGUAGES)
  esodiff_fuzz_target(fuzz_${language} engines.cpp esodiff::fuzz)
  target_compile_definitions(fuzz_${language} PRIVATE ESODIFF_TARGET_LANGUAGE="${language}")
  add_dependencies(fuzz_targets fuzz_${language})
endforeach()
