# What every target of the project has in common.

include(GNUInstallDirs)
find_package(fmt REQUIRED)

find_program(ESODIFF_CCACHE ccache)
if(ESODIFF_CCACHE AND PROJECT_IS_TOP_LEVEL AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${ESODIFF_CCACHE})
endif()

# Another compiler's new warning must not stop a user's build.
if(ESODIFF_STRICT AND "${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}" MATCHES "^(Clang 19|GNU 12)\\.")
  set(CMAKE_COMPILE_WARNING_AS_ERROR ON)
endif()

set(registry ${PROJECT_SOURCE_DIR}/interpreters/languages.def)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${registry})
file(STRINGS ${registry} ESODIFF_LANGUAGES REGEX "^ESODIFF_LANGUAGE")
list(TRANSFORM ESODIFF_LANGUAGES REPLACE "^ESODIFF_LANGUAGE\\((.*)\\)" "\\1")

# What the program reads at run time, from share/esodiff.
set(ESODIFF_DATA_FOLDERS oracles/workers oracles/manifests corpus)

# Gives `target` the project's options and every .cpp file directly in the folders that follow.
function(esodiff_configure target)
  foreach(folder IN LISTS ARGN)
    file(GLOB sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/*.cpp)
    target_sources(${target} PRIVATE ${sources})
    string(REGEX REPLACE "/.*" "" top ${folder})
    string(MAKE_C_IDENTIFIER ${top} top)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${top})
  endforeach()
  if(ESODIFF_UNITY_BY_FOLDER)
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  endif()
  set_target_properties(${target} PROPERTIES
    CXX_EXTENSIONS OFF UNITY_BUILD ${ESODIFF_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  target_compile_features(${target} PUBLIC cxx_std_20)
  esodiff_use_fmt(${target})
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wno-missing-field-initializers)
  target_include_directories(${target} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/esodiff>)
endfunction()

# Defines esodiff_NAME, also known as esodiff::NAME, from the folders that follow.
function(esodiff_library name)
  add_library(esodiff_${name} STATIC)
  add_library(esodiff::${name} ALIAS esodiff_${name})
  set_target_properties(esodiff_${name} PROPERTIES EXPORT_NAME ${name})
  esodiff_configure(esodiff_${name} ${ARGN})
  foreach(folder IN LISTS ARGN)
    file(GLOB headers CONFIGURE_DEPENDS ${folder}/*.hpp ${folder}/*.def)
    target_sources(esodiff_${name} PUBLIC FILE_SET HEADERS BASE_DIRS ${PROJECT_SOURCE_DIR} FILES ${headers})
  endforeach()
endfunction()
