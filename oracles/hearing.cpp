#include "oracles/hearing.hpp"

#include <algorithm>

#include "oracles/pattern.hpp"

namespace esodiff {
namespace {

std::string spelling_of(const Conventions& conventions, char value, bool is_first) {
  const auto known = std::ranges::find(conventions.spellings, value,
                                       [](const std::string& entry) { return entry.front(); });
  return (is_first ? "" : conventions.separator) +
         (known == conventions.spellings.end() ? std::string(1, value) : known->substr(1));
}

// One way through the interpreter's output, from one end of the title and of the label.
class SideBySide {
 public:
  SideBySide(const Conventions& conventions, const Foresight& foresight, const Answer& raw,
             bool in_gap)
      : conventions_(&conventions),
        foresight_(&foresight),
        expected_(foresight.outcome.output),
        pipe_(raw.outcome.output),
        in_gap_(in_gap) {
    heard_.answer = {raw.conduct,   {raw.outcome.status}, raw.detail,
                     raw.exit_code, raw.has_new_edges,    raw.is_plain};
    heard_.answer.outcome.state.leftover_bits = raw.outcome.state.leftover_bits;
    if (raw.exit_code) {
      const bool has_halted = std::ranges::count(conventions.halted_exits, *raw.exit_code) != 0;
      status() = has_halted ? Status::halted : Status::error;
    }
  }

  Heard run() {
    if (is_spelled()) {
      // Values cannot be taken for a prompt, and a prompt can fall within their separator.
      plain_pipe_ = without_prompts(pipe_);
      pipe_ = plain_pipe_;
    }
    std::optional<Heard> best;
    for (const std::size_t title_end : ends_or_start(conventions_->title, 0)) {
      at_ = title_end;
      thinned_until_ = 0;
      take_prompts(conventions_->prompt_time == PromptTime::start && !reads().empty() ? 1 : 0, 0);
      if (!conventions_->without_output.empty() &&
          matches(conventions_->without_output, pipe_.substr(at_))) {
        heard_.is_exact = expected_.empty();
        return concluded(heard_);
      }
      const std::size_t thinned_at_first = thinned_until_;
      for (const std::size_t label_end : ends_or_start(conventions_->label, at_)) {
        thinned_until_ = thinned_at_first;
        Heard heard = walk_from(label_end);
        if (!best ||
            std::pair(heard.is_exact, heard.agreed) >= std::pair(best->is_exact, best->agreed)) {
          best = std::move(heard);
        }
      }
    }
    best->is_exact = best->is_exact && !lacks_decoration_;
    return concluded(std::move(*best));
  }

 private:
  Status& status() { return heard_.answer.outcome.status; }
  [[nodiscard]] const std::vector<Foresight::Read>& reads() const { return foresight_->reads; }
  [[nodiscard]] bool is_spelled() const {
    return !conventions_->spellings.empty() || !conventions_->separator.empty();
  }
  [[nodiscard]] bool expects_failure() const {
    return foresight_->outcome.status == Status::error ||
           foresight_->outcome.status == Status::invalid;
  }

  std::vector<std::size_t> ends_or_start(const std::string& pattern, std::size_t start) {
    // The output follows one of the last few, and each costs a walk.
    constexpr std::ptrdiff_t most_ends = 16;
    std::vector<std::size_t> ends = match_starts(pattern, pipe_.substr(start));
    lacks_decoration_ = lacks_decoration_ || ends.empty();
    ends.resize(std::max<std::size_t>(ends.size(), 1));
    ends.erase(ends.begin(), ends.end() - std::min(std::ssize(ends), most_ends));
    for (std::size_t& end : ends) {
      end += start;
    }
    return ends;
  }

  [[nodiscard]] std::size_t prompt_length(std::string_view text) const {
    std::size_t longest = 0;
    for (const std::string& prompt : conventions_->prompts) {
      const std::vector<std::size_t> ends = match_starts(prompt, text);
      longest = std::max(longest, ends.empty() ? 0 : ends.front());
    }
    return longest;
  }

  [[nodiscard]] std::string without_prompts(std::string_view text) const {
    std::string rest;
    while (!text.empty()) {
      const std::size_t length = prompt_length(text);
      rest += text.substr(0, length == 0 ? 1 : 0);
      text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return rest;
  }

  [[nodiscard]] std::size_t prompts_at_start(std::string_view text) const {
    std::size_t count = 0;
    for (std::size_t length = 0; (length = prompt_length(text)) > 0; ++count) {
      text.remove_prefix(length);
    }
    return count;
  }

  // Takes those that are due, and any more that are not the program's own text. Their number is
  // not fixed: a read past the end of the input may prompt or not.
  void take_prompts(std::size_t due, std::size_t written) {
    if (at_ < thinned_until_) {
      return;
    }
    const std::size_t here = prompts_at_start(pipe_.substr(at_));
    const std::size_t own = here == 0 ? 0 : prompts_at_start(expected_.substr(written));
    for (std::size_t left = std::max(std::min(due, here), here - std::min(here, own)); left > 0;
         --left) {
      at_ += prompt_length(pipe_.substr(at_));
    }
    // What is left of this row of prompts is the program's own, also past a read within it.
    thinned_until_ = at_;
    for (std::size_t left = here > own ? own : 0; left > 0; --left) {
      thinned_until_ += prompt_length(pipe_.substr(thinned_until_));
    }
  }

  // Returns how many bytes of the expected output came.
  std::size_t take_output() {
    const PromptTime time = conventions_->prompt_time;
    auto read = reads().begin();
    for (std::size_t written = 0;; ++written) {
      const bool is_first = read == reads().begin();
      std::size_t count = 0;
      for (; read != reads().end() && read->written == written; ++read) {
        ++count;
      }
      if (count > 0 || written == 0 || time == PromptTime::anywhere) {
        // Those before any output were taken ahead of the label.
        const bool is_due =
            count > 0 && written > 0 && !conventions_->holds_output &&
            (time == PromptTime::each_read || (time == PromptTime::first_read && is_first));
        take_prompts(is_due ? 1 : 0, written);
      }
      if (written == expected_.size()) {
        return written;
      }
      const std::string next = spelling_of(*conventions_, expected_[written], written == 0);
      if (!pipe_.substr(at_).starts_with(next)) {
        return written;
      }
      at_ += next.size();
    }
  }

  [[nodiscard]] std::string ending_after(std::string_view output) const {
    return (adds_newline(conventions_->final_newline, output) ? "\n" : "") + conventions_->trailer;
  }

  Heard walk_from(std::size_t start) {
    Heard heard = heard_;
    at_ = start;
    heard.agreed = take_output();
    heard.parts_at = at_;
    Outcome& outcome = heard.answer.outcome;
    outcome.output = expected_.substr(0, heard.agreed);
    const std::string_view rest = pipe_.substr(at_);
    const bool is_whole = heard.agreed == expected_.size();
    if (outcome.status == Status::limit) {
      outcome.output += is_begun_decoration(rest) ? "" : unspelled(without_prompts(rest));
    } else if (matches(ending_after(outcome.output), rest)) {
      heard.is_exact = is_whole;
    } else if (is_failure_message(rest, is_whole)) {
      heard.has_message = true;
      outcome.status = Status::error;
    } else if (outcome.status == Status::halted && !in_gap_ && outcome.output.ends_with('\n') &&
               adds_newline(conventions_->final_newline, outcome.output) &&
               matches(conventions_->trailer, rest)) {
      outcome.output.pop_back();  // That newline was the interpreter's.
    } else if (rest != "\n" || (!in_gap_ && (outcome.status == Status::halted ||
                                             !conventions_->writes_errors_to_output))) {
      const std::string_view body = without_ending(rest);
      const std::string bare = without_prompts(body);
      // A program that never reads has no prompt to account for the difference.
      const bool hides_it = reads().empty() && outcome.output + bare == expected_;
      outcome.output += unspelled(hides_it ? body : bare);
    }
    return heard;
  }

  [[nodiscard]] bool is_failure_message(std::string_view rest, bool is_whole) const {
    const bool has_failed = heard_.answer.outcome.status != Status::halted;
    const bool may_give_up = conventions_->step_cap != 0 && !is_whole;
    const bool may_hide_it = expects_failure() && (in_gap_ || conventions_->fails_with_halted_exit);
    const bool is_cut_off = foresight_->outcome.status == Status::limit;
    // A message has several words, which a program's own output seldom does, or comes just when
    // due.
    return is_message(rest) &&
           (rest.find(' ') != std::string_view::npos ||
            (is_whole && expects_failure() && (has_failed || rest.ends_with('\n')))) &&
           ((conventions_->step_cap != 0 && is_cut_off) || may_give_up ||
            ((has_failed || may_hide_it) &&
             (in_gap_ || is_cut_off || !is_whole || conventions_->writes_errors_to_output)));
  }

  // Whether an interpreter that was stopped may have been in the middle of its own text.
  [[nodiscard]] bool is_begun_decoration(std::string_view rest) const {
    const auto begins = [&](const std::string& text) { return text.starts_with(rest); };
    return std::ranges::any_of(conventions_->prompts, begins) || begins(conventions_->title) ||
           begins(ending_after("")) || is_spelled() || lacks_decoration_;
  }

  [[nodiscard]] std::string_view without_ending(std::string_view rest) const {
    // Each try matches the trailer anew, so it is sought only near the end.
    constexpr std::size_t longest_trailer = 400;
    for (std::size_t cut = rest.size() - std::min(rest.size(), longest_trailer); cut <= rest.size();
         ++cut) {
      if (matches(
              ending_after(std::string(expected_.substr(0, 1)) + std::string(rest.substr(0, cut))),
              rest.substr(cut))) {
        return rest.substr(0, cut);
      }
    }
    return rest;
  }

  [[nodiscard]] std::string unspelled(std::string_view text) const {
    std::string values;
    while (!text.empty()) {
      const std::string& separator = conventions_->separator;
      const auto known =
          std::ranges::find_if(conventions_->spellings, [&](const std::string& entry) {
            return text.starts_with(std::string_view(entry).substr(1));
          });
      if (known != conventions_->spellings.end()) {
        values += known->front();
        text.remove_prefix(known->size() - 1);
      } else if (!separator.empty() && text.starts_with(separator)) {
        text.remove_prefix(separator.size());
      } else {
        values += text.front();
        text.remove_prefix(1);
      }
    }
    return values;
  }

  [[nodiscard]] Heard concluded(Heard heard) const {
    Outcome& outcome = heard.answer.outcome;
    const bool complains =
        heard.answer.exit_code && !heard.answer.detail.empty() && !conventions_->is_noisy;
    const bool may_fail = expects_failure() ? in_gap_ || conventions_->fails_with_halted_exit
                                            : conventions_->step_cap != 0 &&
                                                  foresight_->outcome.status == Status::limit;
    if (outcome.status == Status::halted && complains && may_fail) {
      outcome.status = Status::error;
    }
    if (conventions_->holds_output && expects_failure() && outcome.status == Status::error &&
        outcome.output.empty()) {
      outcome.output = expected_;
    }
    return heard;
  }

  const Conventions* conventions_;
  const Foresight* foresight_;
  std::string_view expected_;
  std::string_view pipe_;
  std::string plain_pipe_;
  bool in_gap_;
  Heard heard_;
  std::size_t at_ = 0;
  std::size_t thinned_until_ = 0;
  bool lacks_decoration_ = false;
};

}  // namespace

Heard hear(const Conventions& conventions, const Foresight& foresight, const Answer& raw,
           bool in_gap) {
  const Outcome& expected = foresight.outcome;
  // Most interpreters add nothing, and most cases agree.
  if (raw.outcome.output == expected.output && raw.outcome.status == expected.status &&
      conventions == Conventions()) {
    return {raw, true, expected.output.size(), expected.output.size()};
  }
  return SideBySide(conventions, foresight, raw, in_gap).run();
}

std::string spelled(const Conventions& conventions, std::string_view output) {
  std::string text;
  for (std::size_t at = 0; at < output.size(); ++at) {
    text += spelling_of(conventions, output[at], at == 0);
  }
  return text;
}

}  // namespace esodiff
