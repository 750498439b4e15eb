# data_folder() finds these beside the program, as it finds the installed copies above it.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/esodiff)
foreach(folder oracles/workers oracles/manifests corpus)
  cmake_path(GET folder FILENAME name)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/share/esodiff/${name} SYMBOLIC)
endforeach()
