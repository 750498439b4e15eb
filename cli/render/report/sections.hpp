// The data of each part of the page, as page/sections.js reads it.
#pragma once

#include "harness/store/store.hpp"

namespace esodiff::cli::report {

// `findings` are those of `contents`, folded by cause.
[[nodiscard]] Json verdict_section(const StoreContents& contents,
                                   const std::vector<Finding>& findings);

[[nodiscard]] Json tested_section(const std::vector<Record>& records);

// `oracle` is what to call it. A page that has no room for more traces gets a note in place of one.
[[nodiscard]] Json finding_data(const Finding& finding, const std::string& oracle,
                                const fs::path& path, bool has_room);

// Findings with the same cause stand together, whichever oracle showed them.
[[nodiscard]] Json findings_section(const Store& store, const std::vector<Finding>& findings);

// One matrix for each language that was tested. A catalogue that does not load adds a problem.
[[nodiscard]] Json matrix_section(const StoreContents& contents,
                                  std::vector<std::string>& problems);

}  // namespace esodiff::cli::report
