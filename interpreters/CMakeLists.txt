find_path(UTFCPP_INCLUDE_DIR utf8.h PATH_SUFFIXES utf8cpp REQUIRED)

set(folders . core)
foreach(language IN LISTS ESODIFF_LANGUAGES)
  list(APPEND folders ${language} ${language}/optimized)
endforeach()

esodiff_library(interpreters ${folders})
target_include_directories(esodiff_interpreters SYSTEM PRIVATE ${UTFCPP_INCLUDE_DIR})
target_compile_options(esodiff_interpreters PRIVATE ${ESODIFF_COVERAGE_FLAGS})
if(ESODIFF_ENGINES_BY_FILE)
  set_target_properties(esodiff_interpreters PROPERTIES UNITY_BUILD OFF)
endif()
