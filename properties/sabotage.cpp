#include "properties/sabotage.hpp"

namespace esodiff::properties {
namespace {

class Misloader final : public Wrapper {
 public:
  Misloader(std::unique_ptr<Engine> inner, std::function<void(Canvas&)> edit)
      : Wrapper(std::move(inner)), edit_(std::move(edit)) {}

  void load(const Job& job) override {
    Canvas canvas;
    canvas.has_final_line_ending = job.grid->has_final_line_ending();
    canvas.rows.resize(job.grid->height());
    for (int y = 0; y < canvas.height(); ++y) {
      for (int x = 0; x < std::ssize(job.grid->row(y)); ++x) {
        canvas.rows[y] += job.grid->at({x, y});
      }
    }
    edit_(canvas);
    grid_.assign(canvas.text());
    Job changed = job;
    changed.grid = &grid_;
    Wrapper::load(changed);
  }

 private:
  std::function<void(Canvas&)> edit_;
  Grid grid_;
};

class Insister final : public Wrapper {
 public:
  Insister(std::unique_ptr<Engine> inner, Choice choice)
      : Wrapper(std::move(inner)), choice_(choice) {}

  void load(const Job& job) override {
    Job changed = job;
    changed.readings[choice_.question] = choice_.value;
    Wrapper::load(changed);
  }

 private:
  Choice choice_;
};

class InputPadder final : public Wrapper {
 public:
  using Wrapper::Wrapper;

  void load(const Job& job) override {
    bytes_.assign(job.input->buffered()).append(8, '\0');
    job.input->reset(bytes_);
    Wrapper::load(job);
  }

 private:
  std::string bytes_;
};

}  // namespace

Sabotage misloads(const std::function<void(Canvas&)>& edit) { return wrap_in<Misloader>(edit); }

Sabotage misreads(std::u32string from, std::u32string to) {
  return misloads([from = std::move(from), to = std::move(to)](Canvas& canvas) {
    for (std::u32string& row : canvas.rows) {
      for (std::size_t at = row.find(from); at != std::u32string::npos; at = row.find(from, at)) {
        row.replace(at, from.size(), to);
      }
    }
  });
}

Sabotage insists_on(const Language& language, std::string_view reading) {
  return wrap_in<Insister>(language.parse_choice(reading));
}

Sabotage pads_input() { return wrap_in<InputPadder>(); }

}  // namespace esodiff::properties
