find_package(benchmark REQUIRED)

add_executable(esodiff_benchmarks)
esodiff_configure(esodiff_benchmarks .)
target_link_libraries(esodiff_benchmarks PRIVATE esodiff::fuzz benchmark::benchmark)
set_target_properties(esodiff_benchmarks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
