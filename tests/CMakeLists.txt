find_package(GTest REQUIRED CONFIG)

esodiff_library(test_support support)
target_link_libraries(esodiff_test_support PUBLIC esodiff::harness GTest::gmock)
set_source_files_properties(support/paths.cpp PROPERTIES
  COMPILE_DEFINITIONS "ESODIFF_SOURCE=\"${PROJECT_SOURCE_DIR}\"" SKIP_UNITY_BUILD_INCLUSION ON)

# So that no test writes in the user's record of named commands.
set(ESODIFF_TEST_STATE XDG_STATE_HOME=${CMAKE_CURRENT_BINARY_DIR}/state)

# Every test program sits beside esodiff, and so finds the same data folder.
function(esodiff_test name)
  add_executable(${name})
  esodiff_configure(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE esodiff::test_support GTest::gtest_main)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  include(GoogleTest)  # Here, since it sets a variable that each calling folder needs.
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)
endfunction()

# Stand-alone interpreters with planted bugs, for `esodiff check`.
add_custom_target(subjects)
foreach(language IN LISTS ESODIFF_LANGUAGES)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/subjects/${language}.cpp)
    add_executable(subject_${language} subjects/${language}.cpp)
    esodiff_configure(subject_${language})
    target_link_options(subject_${language} PRIVATE -static-libstdc++ -static-libgcc)
    set_target_properties(subject_${language} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
    add_dependencies(subjects subject_${language})
  endif()
endforeach()

# Optimizing the tests themselves would only slow the build.
add_compile_options(-O0)
target_compile_options(esodiff_test_support PRIVATE -O0)

file(GLOB_RECURSE folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp
  languages/*.cpp)
list(TRANSFORM folders REPLACE "/[^/]*$" "")
list(REMOVE_DUPLICATES folders)
set(ESODIFF_UNITY_BY_FOLDER ON)
esodiff_test(test_esodiff ${folders})
add_dependencies(test_esodiff esodiff subjects clockwise_with_a_planted_bug)
target_link_libraries(test_esodiff PRIVATE esodiff::parsers)

add_subdirectory(planted)

add_subdirectory(browser)
add_subdirectory(guides)
add_subdirectory(scripts)
add_subdirectory(structure)
if(ESODIFF_INSTALL)
  add_subdirectory(install)
endif()
