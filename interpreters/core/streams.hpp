// The bytes that a program reads and writes. As they stand both live in memory; `esodiff run`
// overrides the hooks to stream. Packing bits and characters into bytes is each engine's own job.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "interpreters/core/limits.hpp"

namespace esodiff {

class Input {
 public:
  static constexpr int end = -1;

  Input() = default;
  explicit Input(std::string_view bytes) { reset(bytes); }
  virtual ~Input() = default;

  // `bytes` must outlive the run.
  void reset(std::string_view bytes) {
    buffered_ = bytes;
    delivered_ = bytes.size();
    ended_ = false;
  }

  // The next byte, or `end` from then on. May wait when nothing is buffered, so an engine first
  // hands over all the output that it has made.
  int take() {
    if (buffered_.empty() && !refill()) {
      return end;
    }
    const auto byte = static_cast<unsigned char>(buffered_.front());
    buffered_.remove_prefix(1);
    return byte;
  }

  // The bytes that can be taken without waiting. skip() takes some of them at once.
  [[nodiscard]] std::string_view buffered() const { return buffered_; }
  void skip(std::size_t count) { buffered_.remove_prefix(count); }

  [[nodiscard]] std::uint64_t consumed() const { return delivered_ - buffered_.size(); }

 protected:
  // The next stretch of input, valid until the next call; empty at the end.
  virtual std::string_view more() { return {}; }

 private:
  bool refill() {
    if (!ended_) {
      buffered_ = more();
      delivered_ += buffered_.size();
      ended_ = buffered_.empty();
    }
    return !ended_;
  }

  std::string_view buffered_;
  std::uint64_t delivered_ = 0;
  bool ended_ = false;
};

class Output {
 public:
  explicit Output(std::size_t capacity = limits::kept_output.most) : capacity_(capacity) {}
  virtual ~Output() = default;

  void put(char byte) {
    bytes_.push_back(byte);
    check_capacity();
  }

  // Write long repetitions in pieces: a piece is held whole before it is drained.
  void write(std::string_view bytes) {
    bytes_.append(bytes);
    check_capacity();
  }

  // What has been written and not drained.
  [[nodiscard]] std::string& bytes() { return bytes_; }

 protected:
  // Called when bytes() is over the capacity.
  virtual void drain() { limits::kept_output.refuse(); }

 private:
  void check_capacity() {
    if (bytes_.size() > capacity_) [[unlikely]] {
      drain();
    }
  }

  std::string bytes_;
  std::size_t capacity_;
};

}  // namespace esodiff
