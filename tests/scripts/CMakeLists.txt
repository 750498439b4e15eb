find_program(ESODIFF_PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME Scripts COMMAND ${ESODIFF_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/scripts_test.py)
add_test(NAME MutationBenchmark COMMAND ${ESODIFF_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/mutation_test.py)
