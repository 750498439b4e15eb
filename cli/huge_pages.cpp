#include "cli/huge_pages.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>

namespace esodiff::cli {

void prefer_huge_pages() {
#ifdef __GLIBC__
  constexpr std::uintptr_t huge_page = 2U << 20;
  constexpr int largest_heap_block = 32 << 20;
  constexpr int heap_growth = 128 << 20;
  // The allocator is to take address space in one piece, keep it, and serve large blocks from it.
  ::mallopt(M_MMAP_THRESHOLD, largest_heap_block);
  ::mallopt(M_TOP_PAD, heap_growth);
  ::mallopt(M_TRIM_THRESHOLD, 2 * heap_growth);
  // Never touched. It makes the heap grow, and is then stretched to where a huge page starts.
  constexpr std::uintptr_t first_size = 256U << 10;
  static void* spacer = ::malloc(first_size);
  const auto start = reinterpret_cast<std::uintptr_t>(spacer);
  const auto end = reinterpret_cast<std::uintptr_t>(::sbrk(0));
  const std::uintptr_t size = (start + 2 * first_size + huge_page) / huge_page * huge_page - start;
  if (spacer != nullptr && start + size < end) {
    ::madvise(static_cast<char*>(spacer) + size, end - start - size, MADV_HUGEPAGE);
    if (void* stretched = ::realloc(spacer, size)) {
      spacer = stretched;
    }
  }
#endif
}

}  // namespace esodiff::cli
