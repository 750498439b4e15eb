find_program(ESODIFF_PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME Includes COMMAND ${ESODIFF_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/includes_test.py)
