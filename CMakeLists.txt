cmake_minimum_required(VERSION 3.25)
project(esodiff VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Fuzzing and differential testing for esoteric languages")

option(ESODIFF_BUILD_PROGRAM "Build esodiff itself, not only its libraries" ${PROJECT_IS_TOP_LEVEL})
option(ESODIFF_BUILD_TESTS "Build the tests, properties and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(ESODIFF_UNITY_BY_FOLDER "Compile each folder as one unit" OFF)
set(ESODIFF_FUZZING_ENGINE "" CACHE STRING "What fuzz targets link with; empty builds none")
set(ESODIFF_COVERAGE_FLAGS "" CACHE STRING "Instrumentation for the code that guides libFuzzer")

include(scripts/cmake/targets.cmake)

add_subdirectory(interpreters)
add_subdirectory(oracles)
add_subdirectory(fuzz)
if(ESODIFF_BUILD_PROGRAM)
  add_subdirectory(cli)
endif()
if(ESODIFF_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(properties)
  add_subdirectory(benchmarks)
endif()
