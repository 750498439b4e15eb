# The presets' toolchain: the clang that scripts/llvm_tool.sh chooses, unless a compiler is named.
if(NOT CMAKE_CXX_COMPILER)
  execute_process(COMMAND bash ${CMAKE_CURRENT_LIST_DIR}/../llvm_tool.sh clang++
    OUTPUT_VARIABLE clang OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  set(CMAKE_CXX_COMPILER ${clang} CACHE FILEPATH "The C++ compiler" FORCE)
endif()
