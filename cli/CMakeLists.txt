find_package(CLI11 REQUIRED)
find_library(ESODIFF_PUGIXML NAMES libpugixml.a pugixml REQUIRED)

set(ESODIFF_UNITY_BY_FOLDER ON)
add_executable(esodiff)
esodiff_configure(esodiff . commands options render render/report render/survey)
target_link_libraries(esodiff PRIVATE esodiff::harness CLI11::CLI11 ${ESODIFF_PUGIXML})
# Loading shared libraries would be most of a short run. The C library stays shared, for its updates.
target_link_options(esodiff PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed)
# Less to map and relocate at each start.
target_link_options(esodiff PRIVATE LINKER:--gc-sections)
# Nothing here is hot, and CLI11 and JSON take long to optimize.
target_compile_options(esodiff PRIVATE -O1)
set_source_files_properties(command.cpp PROPERTIES
  COMPILE_DEFINITIONS "ESODIFF_VERSION=\"${PROJECT_VERSION}\"" SKIP_UNITY_BUILD_INCLUSION ON)
set_target_properties(esodiff PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
include(render/report/assets.cmake)

# data_folder() finds these beside the program, as it finds the installed copies above it.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/esodiff)
foreach(folder IN LISTS ESODIFF_DATA_FOLDERS)
  cmake_path(GET folder FILENAME name)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/share/esodiff/${name} SYMBOLIC)
endforeach()
