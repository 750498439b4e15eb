# Debian's python3-selenium serves the system's Python, which need not be the first on the PATH.
find_program(ESODIFF_BROWSER_PYTHON python3 HINTS /usr/bin)
if(ESODIFF_BROWSER_PYTHON)
  add_test(NAME ReportInBrowser COMMAND ${ESODIFF_BROWSER_PYTHON} -B
           ${CMAKE_CURRENT_SOURCE_DIR}/report_test.py $<TARGET_FILE:esodiff>)
else()
  add_test(NAME ReportInBrowser COMMAND sh -c "echo 'skipped: python3 is not installed'; exit 77")
endif()
set_tests_properties(ReportInBrowser PROPERTIES SKIP_RETURN_CODE 77)

get_directory_property(tests TESTS)
set_property(TEST ${tests} APPEND PROPERTY ENVIRONMENT ${ESODIFF_TEST_STATE})
