// Asks for huge pages under the heap. Page faults are most of the time that a large program takes
// to load. Only a hint: where it is refused, nothing changes.
#pragma once

namespace esodiff::cli {

// Call once, before the large allocations and before any thread starts.
void prefer_huge_pages();

}  // namespace esodiff::cli
