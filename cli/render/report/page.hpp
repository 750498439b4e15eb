// The HTML report. C++ gathers what it says as JSON, and the scripts in page/ lay that out.
#pragma once

#include "harness/store/json.hpp"

namespace esodiff::cli::report {

// The whole page around its data.
[[nodiscard]] std::string page_with(const Json& data);

// Writes report.html in a store's folder, and returns its path. A file that does not load is named
// on the page and on standard error.
fs::path write_page(const fs::path& folder);

}  // namespace esodiff::cli::report
