find_package(benchmark REQUIRED)

add_executable(esodiff_benchmarks)
esodiff_configure(esodiff_benchmarks .)
target_link_libraries(esodiff_benchmarks PRIVATE esodiff::fuzz benchmark::benchmark)
target_compile_definitions(esodiff_benchmarks PRIVATE ESODIFF_BENCHMARKS_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
set_target_properties(esodiff_benchmarks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
