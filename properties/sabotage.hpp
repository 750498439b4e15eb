// Deliberately broken engines. Each wraps a sound one, so no product code has a fault switch.
#pragma once

#include "fuzz/canvas.hpp"
#include "properties/property.hpp"

namespace esodiff::properties {

// Passes everything on; a broken engine overrides a part.
class Wrapper : public Engine {
 public:
  explicit Wrapper(std::unique_ptr<Engine> inner) : inner_(std::move(inner)) {}

  void load(const Job& job) override { inner_->load(job); }
  Status run(std::uint64_t budget) override { return inner_->run(budget); }
  [[nodiscard]] std::uint64_t steps() const override { return inner_->steps(); }
  [[nodiscard]] Fault fault() const override { return inner_->fault(); }
  void snapshot(Snapshot& state) const override { inner_->snapshot(state); }

 private:
  std::unique_ptr<Engine> inner_;
};

template <typename Broken, typename... Arguments>
[[nodiscard]] Sabotage wrap_in(const Arguments&... arguments) {
  return [=](Rig& rig) {
    rig.make_engine = [=, sound = rig.make_engine] {
      return std::make_unique<Broken>(sound(), arguments...);
    };
  };
}

// Runs the program as `edit` leaves it.
[[nodiscard]] Sabotage misloads(const std::function<void(Canvas&)>& edit);
// The same, replacing `from` by `to` in each row, from left to right, until none is left.
[[nodiscard]] Sabotage misreads(std::u32string from, std::u32string to);
// Follows this "ID=VALUE" whatever the case says.
[[nodiscard]] Sabotage insists_on(const Language& language, std::string_view reading);
// Reads zeros for a while after the end of the input.
[[nodiscard]] Sabotage pads_input();

}  // namespace esodiff::properties
