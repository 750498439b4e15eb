find_package(Threads REQUIRED)
esodiff_library(oracles .)
target_link_libraries(esodiff_oracles PUBLIC esodiff::interpreters Threads::Threads)

if(ESODIFF_BUILD_PROGRAM)
  add_subdirectory(external)
endif()
