// How a judging command ends. A thrown Error is printed, and gives `could_not`.
#pragma once

namespace esodiff::exit_status {

inline constexpr int nothing_wrong = 0;
inline constexpr int findings = 1;
inline constexpr int could_not = 2;

}  // namespace esodiff::exit_status
