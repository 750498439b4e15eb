// The bookkeeping of turn's reference engine, kept apart from its rules.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "interpreters/core/outcome.hpp"

namespace esodiff::turn {

// The bits that `O` cells hold. Forgetting and listing them cost only as much as was written.
class HeldBits {
 public:
  void reset(std::size_t area) {
    for (const std::int64_t address : written_) {
      cells_[address] = Content::never_written;
    }
    written_.clear();
    cells_.resize(std::max(area, cells_.size()), Content::never_written);
  }

  [[nodiscard]] std::optional<bool> at(std::int64_t address) const {
    const Content content = cells_[address];
    return content >= Content::zero ? std::optional(content == Content::one) : std::nullopt;
  }

  void put(std::int64_t address, bool bit) {
    if (cells_[address] == Content::never_written) {
      written_.push_back(address);
    }
    cells_[address] = bit ? Content::one : Content::zero;
  }

  void clear(std::int64_t address) { cells_[address] = Content::emptied; }

  void list(std::vector<MemoryCell>& memory) const {
    for (const std::int64_t address : written_) {
      if (const std::optional<bool> bit = at(address)) {
        memory.push_back({address, *bit ? 1 : 0});
      }
    }
    std::sort(memory.begin(), memory.end());
  }

 private:
  enum class Content : std::uint8_t { never_written, emptied, zero, one };

  std::vector<Content> cells_;
  std::vector<std::int64_t> written_;
};

// Maps cells to the source where characters take two. No engine uses it; release 1.0.0 declares it.
class SecondHalves {
 public:
  void clear() { cells_.clear(); }
  // In reading order.
  void add(Position cell) { cells_.emplace_back(cell.y, cell.x); }

  // Where the character at `cell` stands in the source.
  [[nodiscard]] Position source_of(Position cell) const {
    if (cells_.empty()) {
      return cell;
    }
    const auto shift = std::ranges::upper_bound(cells_, std::pair(cell.y, cell.x)) -
                       std::ranges::lower_bound(cells_, std::pair(cell.y, 0));
    return {cell.x - static_cast<int>(shift), cell.y};
  }

 private:
  std::vector<std::pair<int, int>> cells_;  // Row, then column.
};

}  // namespace esodiff::turn
