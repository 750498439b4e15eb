// Names the idiom that each command belongs to. Optimizing interpreters have a path for each, so
// these are the details of the rules' situations. They never change what a program does.
#pragma once

#include <string_view>
#include <vector>

namespace esodiff::brainfuck {

// One detail for each of `commands`, which has no comments. It is empty where there is no idiom.
[[nodiscard]] std::vector<std::string_view> idioms_of(std::string_view commands);

}  // namespace esodiff::brainfuck
