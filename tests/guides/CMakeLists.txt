find_program(ESODIFF_GUIDES_PYTHON python3 HINTS /usr/bin REQUIRED)

# Each name is a class in guides_test.py.
foreach(name Readme RegressionGuide AmbiguitiesGuide OtherPages GuideChecker Manual)
  add_test(NAME ${name} COMMAND ${ESODIFF_GUIDES_PYTHON} -B
           ${CMAKE_CURRENT_SOURCE_DIR}/guides_test.py $<TARGET_FILE:esodiff> ${name})
endforeach()

get_directory_property(tests TESTS)
set_property(TEST ${tests} APPEND PROPERTY ENVIRONMENT ${ESODIFF_TEST_STATE})
