#include "interpreters/turn/optimized/bit_writer.hpp"

#include <algorithm>

namespace esodiff::turn::optimized {

void BitWriter::load(const Job& job) {
  output_ = job.output;
  tail_ = {};
  most_bytes_ = std::min(job.settings[setting::output_buffer], most_output_buffer);
  as_characters_ = job.settings[setting::bit_output] != 0;
  high_first_ = job.readings.is(BitOrder::msb);
  pads_ = job.readings.is(PartialByte::padded);
}

void BitWriter::hand_over() {
  if (tail_.at != 0) {
    hand_over_bytes(tail_.at);
    tail_.at = 0;
  }
  if (as_characters_) {
    write_characters(tail_.bits, tail_.count);
    tail_ = {};
  }
}

void BitWriter::finish() {
  if (pads_ && !as_characters_ && tail_.count != 0) {
    put(Bits(0, 8 - tail_.count));
  }
}

void BitWriter::list_leftover(std::string& bits) const {
  for (unsigned at = 0; at < tail_.count; ++at) {
    bits.push_back(static_cast<char>('0' + (tail_.bits >> at & 1)));
  }
}

void BitWriter::hand_over_bytes(std::size_t count) {
  if (as_characters_) {
    for (std::size_t at = 0; at < count; ++at) {
      write_characters(static_cast<unsigned char>(bytes_[at]), 8);
    }
    return;
  }
  if (high_first_) {
    for (std::size_t at = 0; at < count; at += sizeof(std::uint64_t)) {
      std::uint64_t eight = 0;
      std::memcpy(&eight, &bytes_[at], sizeof eight);
      eight = mirror_bytes(eight);
      std::memcpy(&bytes_[at], &eight, sizeof eight);
    }
  }
  output_->write({bytes_.data(), count});
}

void BitWriter::write_characters(std::uint64_t bits, unsigned count) {
  std::array<char, 8> characters{};
  for (unsigned at = 0; at < characters.size(); ++at) {
    characters[at] = static_cast<char>('0' + (bits >> at & 1));
  }
  output_->write({characters.data(), count});
}

}  // namespace esodiff::turn::optimized
