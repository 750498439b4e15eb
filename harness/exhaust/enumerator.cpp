#include "harness/exhaust/enumerator.hpp"

#include <bit>
#include <utility>

namespace esodiff {

Enumerator::Enumerator(const Case& base, const Space& space, Extent size, Enumeration enumeration)
    : space_(&space),
      test_case_(base),
      frames_(space.frames(size)),
      on_sight_(enumeration == Enumeration::plain ? "" : space.on_sight),
      at_load_(enumeration == Enumeration::plain ? space.alphabet() : space.at_load),
      is_plain_(enumeration == Enumeration::plain),
      reference_(base.language->make_reference()) {
  test_case_.max_steps = space.budget;
}

void Enumerator::lay_out(const std::string& frame) {
  frame_ = &frame;
  grid_.assign(frame);
  bits_.assign(grid_.padded_area(), 0);
  test_case_.program = frame;
  free_cells_.clear();
  row_starts_.assign(1, 0);
  for (int y = 0; y < grid_.height(); ++y) {
    row_starts_.push_back(row_starts_.back() + grid_.row(y).size() + 1);
    for (int x = 0; x < grid_.width(); ++x) {
      if (grid_.at({x, y}) == Space::free_cell) {
        bit_of({x, y}) = std::uint64_t{1} << free_cells_.size();
        free_cells_.push_back({x, y});
      }
    }
  }
}

std::vector<Subtree> Enumerator::split(std::size_t wanted) {
  Outcome outcome;
  std::vector<Subtree> branches(1);
  for (std::size_t before = 0; before < branches.size() && branches.size() < wanted;) {
    before = branches.size();
    for (Subtree& branch : std::exchange(branches, {})) {
      enter(branch);
      run(test_case_.readings, outcome);
      if (decisions_.size() == branch.size()) {
        branches.push_back(branch);
        continue;
      }
      branch.push_back(decisions_[branch.size()]);
      for (Decision& last = branch.back(); last.taken < last.options; ++last.taken) {
        branches.push_back(branch);
      }
    }
  }
  return branches;
}

void Enumerator::enter(const Subtree& branch) {
  decisions_ = branch;
  fixed_ = branch.size();
  begin_class();
}

bool Enumerator::advance() {
  for (; decisions_.size() > fixed_; decisions_.pop_back()) {
    if (++decisions_.back().taken < decisions_.back().options) {
      begin_class();
      return true;
    }
  }
  return false;
}

void Enumerator::begin_class() {
  replayed_ = 0;
  unchosen_ = 0;
  if (const std::string& frame = frames_[decide(frames_.size())]; &frame != frame_) {
    lay_out(frame);
  }
  const std::size_t options = at_load_.size() + (is_plain_ ? 0 : 1);
  for (const Position cell : free_cells_) {
    if (const std::size_t taken = decide(options); taken < at_load_.size()) {
      grid_.set(cell, at_load_[taken]);
    } else {
      grid_.set(cell, on_sight_.front());
      unchosen_ |= bit_of(cell);
    }
  }
  input_ = is_plain_ ? &space_->inputs[decide(space_->inputs.size())] : nullptr;
}

std::uint32_t Enumerator::decide(std::size_t options) {
  if (options == 1) {
    return 0;
  }
  if (replayed_ == decisions_.size()) {
    decisions_.push_back({0, static_cast<std::uint32_t>(options)});
  }
  return decisions_[replayed_++].taken;
}

void Enumerator::run(const Readings& readings, Outcome& outcome) {
  reset({});
  has_given_input_ = false;
  step_of_last_look_ = 0;
  output_.bytes().clear();
  reference_->load({&grid_, readings, test_case_.settings, this, &output_, this});
  outcome.status = reference_->run(test_case_.max_steps);
  outcome.output.swap(output_.bytes());
  outcome.steps = reference_->steps();
  outcome.input_consumed = consumed();
  outcome.fault = reference_->fault();
  outcome.state.clear();
  reference_->snapshot(outcome.state);
}

void Enumerator::on_cell(Position cell) {
  if (unchosen_ == 0) {
    return;
  }
  if (space_->only_first_look_counts) {
    const std::uint64_t step = reference_->steps();
    if (std::exchange(step_of_last_look_, step) == step) {
      return;
    }
  }
  if (const std::uint64_t bit = bit_of(cell); (unchosen_ & bit) != 0) {
    unchosen_ &= ~bit;
    grid_.set(cell, on_sight_[decide(on_sight_.size())]);
  }
}

std::string_view Enumerator::more() {
  if (input_ == nullptr) {
    input_ = &space_->inputs[decide(space_->inputs.size())];
  }
  return std::exchange(has_given_input_, true) ? std::string_view() : *input_;
}

std::uint64_t Enumerator::pairs() const {
  std::uint64_t count = input_ == nullptr ? space_->inputs.size() : 1;
  for (int left = std::popcount(unchosen_); left > 0; --left) {
    count *= on_sight_.size();
  }
  return count;
}

const Case& Enumerator::pick(Random& random) {
  for (const Position cell : free_cells_) {
    const bool is_chosen = (unchosen_ & bit_of(cell)) == 0;
    test_case_.program[row_starts_[cell.y] + cell.x] =
        is_chosen ? grid_.row(cell.y)[cell.x] : random.pick(on_sight_);
  }
  test_case_.input =
      input_ != nullptr ? *input_ : space_->inputs[random.below(space_->inputs.size())];
  return test_case_;
}

}  // namespace esodiff
