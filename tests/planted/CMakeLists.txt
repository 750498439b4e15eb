# A fuzz target around an engine with a planted fault.
if(ESODIFF_FUZZING_ENGINE)
  esodiff_fuzz_target(planted_fuzz_target fuzz_target.cpp esodiff::fuzz)
endif()
