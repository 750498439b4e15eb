# For find_package(esodiff): defines esodiff::interpreters, esodiff::oracles and esodiff::fuzz.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/esodiff-targets.cmake")
