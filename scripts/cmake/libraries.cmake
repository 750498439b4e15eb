# Other people's libraries, compiled in. Loading shared ones would be most of the time that
# `esodiff run` takes, and a fuzz target must also run where they are not installed.

# Writes a source file of the build tree, and adds it to `target`.
function(esodiff_add_generated_source target name content)
  set(file ${PROJECT_BINARY_DIR}/libraries/${name})
  file(CONFIGURE OUTPUT ${file} CONTENT "${content}" @ONLY)
  target_sources(${target} PRIVATE ${file})
  set_source_files_properties(${file} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# Lets `target` call fmt, whose code is part of esodiff::interpreters.
function(esodiff_use_fmt target)
  target_include_directories(${target} SYSTEM PRIVATE
    $<TARGET_PROPERTY:fmt::fmt-header-only,INTERFACE_INCLUDE_DIRECTORIES>)
  if(NOT fmt_VERSION_MAJOR EQUAL 9)
    # Right for any version, but two seconds more for each unit.
    target_compile_definitions(${target} PRIVATE FMT_HEADER_ONLY)
  elseif(target STREQUAL "esodiff_interpreters")
    esodiff_add_generated_source(${target} fmt.cpp [[
#include <fmt/format-inl.h>
namespace fmt::detail {
template void vformat_to(buffer<char>&, string_view, format_args, locale_ref);
template char decimal_point_impl(locale_ref);
template thousands_sep_result<char> thousands_sep_impl(locale_ref);
template dragonbox::decimal_fp<float> dragonbox::to_decimal(float) noexcept;
template dragonbox::decimal_fp<double> dragonbox::to_decimal(double) noexcept;
}
]])
  endif()
endfunction()

# Lets `target` call toml++, whose code is part of esodiff::external.
function(esodiff_use_toml target)
  find_package(tomlplusplus REQUIRED)
  target_include_directories(${target} SYSTEM PRIVATE
    $<TARGET_PROPERTY:tomlplusplus::tomlplusplus,INTERFACE_INCLUDE_DIRECTORIES>)
  target_compile_definitions(${target} PRIVATE TOML_HEADER_ONLY=0)
  if(target STREQUAL "esodiff_external")
    esodiff_add_generated_source(${target} toml.cpp [[
#define TOML_IMPLEMENTATION
// Version 3.3 asserts on some malformed keys, just before it would report them.
#define TOML_ASSERT(condition) static_cast<void>(0)
#include <toml++/toml.h>
]])
  endif()
endfunction()
