#include "harness/subject/frames.hpp"

#include <algorithm>
#include <cctype>
#include <set>

#include "harness/subject/frame_patterns.hpp"
#include "oracles/interrupt.hpp"
#include "oracles/pattern.hpp"

namespace esodiff {
namespace {

// Shorter output is found in any text by chance.
constexpr std::size_t shortest_findable = 3;

// A final newline is simpler than a trailer that is one.
constexpr std::array newline_rules{NewlineRule::always, NewlineRule::if_missing,
                                   NewlineRule::if_output, NewlineRule::if_line_is_open,
                                   NewlineRule::never};

bool writes_values(const Probe& probe) {
  return !toolkit_of(*probe.test_case.language).spellings.empty();
}

// Each way to write the values: as they are, or by one of their names in one of three cases.
std::vector<std::vector<std::string>> spellings_to_try(const Toolkit& toolkit) {
  std::vector<std::vector<std::string>> all(1);
  for (std::size_t way = 1; !toolkit.spellings.empty() && way < toolkit.spellings[0].size();
       ++way) {
    for (const std::size_t capitals : {std::size_t{0}, std::size_t{1}, std::string::npos}) {
      std::vector<std::string>& spellings = all.emplace_back();
      for (const auto& names : toolkit.spellings) {
        std::string name(names.at(way));
        for (std::size_t at = 0; at < std::min(capitals, name.size()); ++at) {
          name[at] = static_cast<char>(std::toupper(name[at]));
        }
        spellings.push_back(std::string(names[0]) + name);
      }
    }
  }
  return all;
}

// No separator, and whatever follows a first value in the probe's output.
std::set<std::string> separators_to_try(Conventions bare, const Probe& probe) {
  constexpr std::size_t longest = 40;
  std::set<std::string> separators{""};
  const std::string first = spelled(bare, probe.expected().substr(0, 1));
  const std::string& text = probe.written();
  for (std::size_t at = 0; writes_values(probe) && (at = text.find(first, at)) != std::string::npos;
       ++at) {
    const std::size_t start = at + first.size();
    for (std::size_t size = 1;
         size <= longest && start + size < text.size() &&
         std::isdigit(static_cast<unsigned char>(text[start + size - 1])) == 0;
         ++size) {
      bare.separator = text.substr(start, size);
      if (text.compare(at, spelled(bare, probe.expected()).size(),
                       spelled(bare, probe.expected())) == 0) {
        separators.insert(bare.separator);
      }
    }
  }
  return separators;
}

// What stands before and after the output, at its last few places in the probe's text.
struct Cut {
  const Probe* probe;
  std::string_view before;
  std::string_view after;
};

std::vector<Cut> cuts_of(const Conventions& conventions, const Probe& probe) {
  constexpr std::size_t most_places = 3;
  const std::string output = spelled(conventions, probe.expected());
  const std::string_view text = probe.written();
  std::vector<Cut> cuts;
  for (std::size_t at = text.rfind(output); at != std::string::npos && cuts.size() < most_places;
       at = at == 0 ? std::string::npos : text.rfind(output, at - 1)) {
    cuts.push_back({&probe, text.substr(0, at), text.substr(at + output.size())});
  }
  return cuts;
}

// A lone mark after the output is no stray byte if a label's last one opens what it closes.
bool closes_quotation(const Cut& cut) {
  constexpr std::string_view opening = "\"'`([{<";
  constexpr std::string_view closing = "\"'`)]}>";
  const std::size_t mark =
      is_message(cut.before) ? opening.find(cut.before.back()) : std::string::npos;
  return mark != std::string::npos && cut.after.starts_with(closing[mark]) &&
         could_be_decoration(cut.after.substr(1), false);
}

bool swallows_a_byte(const Conventions& conventions, const Probe& probe) {
  Probe first_lost = probe;
  Probe last_lost = probe;
  first_lost.foresight.outcome.output.erase(0, 1);
  last_lost.foresight.outcome.output.pop_back();
  return first_lost.is_exact_under(conventions) ||
         (!probe.expected().ends_with('\n') && last_lost.is_exact_under(conventions));
}

// Whether the list of values goes on past the output, so that a frame would take in a wrong value.
bool cuts_a_list(const Conventions& conventions, const Cut& cut) {
  const std::string& separator = conventions.separator;
  // A line of its own may be another result.
  return !separator.empty() && separator.find('\n') == std::string::npos &&
         std::ranges::any_of(toolkit_of(*cut.probe->test_case.language).spellings,
                             [&](const auto& names) {
                               const std::string value = spelled(conventions, names[0]);
                               return cut.after.starts_with(separator + value) ||
                                      cut.before.ends_with(value + separator);
                             });
}

class FrameSearch {
 public:
  explicit FrameSearch(std::span<const Probe> probes) {
    for (const Probe& probe : probes) {
      if (probe.has_ended() && probe.foresight.outcome.status == Status::halted) {
        (probe.expected().empty() ? silent_ : printing_).push_back(&probe);
      }
    }
    std::ranges::sort(printing_, std::greater(), [](const Probe* probe) {
      return std::pair(probe->foresight.reads.empty() ? probe->expected().size() : 0, probe);
    });
  }

  std::optional<Conventions> run(Conventions known) {
    known.title = known.label = known.trailer = known.without_output = known.separator = "";
    for (auto& spellings : printing_.empty()
                               ? std::vector<std::vector<std::string>>()
                               : spellings_to_try(toolkit_of(*printing_[0]->test_case.language))) {
      known.spellings = std::move(spellings);
      known.separator.clear();
      for (const std::string& separator : separators_to_try(known, *printing_[0])) {
        known.separator = separator;
        try_places(known);
      }
    }
    return best_ ? std::optional(with_title(std::move(*best_))) : std::nullopt;
  }

 private:
  using Score = std::pair<std::size_t, std::size_t>;

  [[nodiscard]] bool is_perfect() const {
    return best_score_ == Score(printing_.size(), silent_.size());
  }

  void try_places(const Conventions& conventions) {
    std::vector<std::vector<Cut>> found;
    for (const Probe* probe : printing_) {
      if (std::vector<Cut> cuts = cuts_of(conventions, *probe);
          found.size() < 2 && probe->expected().size() >= shortest_findable && !cuts.empty()) {
        found.push_back(std::move(cuts));
      }
    }
    for (const Cut& one : found.empty() ? std::vector<Cut>() : found.front()) {
      for (const Cut& other : found.back()) {
        for (const NewlineRule rule : newline_rules) {
          try_patterns(conventions, rule, one, other);
        }
      }
    }
  }

  void try_patterns(Conventions conventions, NewlineRule rule, Cut one, Cut other) {
    if (cuts_a_list(conventions, one) && cuts_a_list(conventions, other)) {
      return;
    }
    conventions.final_newline = rule;
    for (Cut* cut : {&one, &other}) {
      if (adds_newline(rule, cut->probe->expected())) {
        if (!cut->after.starts_with('\n')) {
          return;
        }
        cut->after.remove_prefix(1);
      }
    }
    const bool is_spelled = writes_values(*one.probe);
    auto trailers = frame_patterns(one.after, other.after, FrameSide::after, is_spelled);
    if (trailers.empty() && one.after == other.after && closes_quotation(one)) {
      trailers.emplace_back(one.after);
    }
    for (auto& label : frame_patterns(one.before, other.before, FrameSide::before, is_spelled)) {
      throw_if_interrupted();
      conventions.label = std::move(label);
      for (std::size_t at = 0; at < trailers.size() && !is_perfect(); ++at) {
        conventions.trailer = trailers[at];
        const auto fits = [&](const Probe* probe) { return probe->is_exact_under(conventions); };
        const Score score(std::ranges::count_if(printing_, fits),
                          std::ranges::count_if(silent_, fits));
        if (score.first > 0 && score > best_score_ && !swallows_a_byte(conventions, *one.probe)) {
          best_ = conventions;
          best_score_ = score;
        }
      }
    }
  }

  // The whole lines before the output are a title, as far as a program without output has them.
  [[nodiscard]] Conventions with_title(Conventions conventions) const {
    const bool is_silence_apart = best_score_.second == 0 && !silent_.empty();
    const std::string whole = conventions.label;
    for (std::size_t end = 0; (end = whole.find('\n', end) + 1) != 0;) {
      const std::string title = whole.substr(0, end);
      if (title.find("{lines}") == std::string::npos &&
          (!is_silence_apart || !match_starts(title, silent_[0]->written()).empty())) {
        conventions.title = title;
        conventions.label = whole.substr(end);
      }
    }
    if (is_silence_apart) {
      conventions.without_output = pattern_of_silence(conventions);
    }
    return conventions;
  }

  [[nodiscard]] std::string pattern_of_silence(const Conventions& conventions) const {
    const auto rest_of = [&](const Probe* probe) {
      const std::vector<std::size_t> ends = match_starts(conventions.title, probe->written());
      return std::string_view(probe->written()).substr(ends.empty() ? 0 : ends.back());
    };
    Conventions trial = conventions;
    for (const std::string& pattern :
         frame_patterns(rest_of(silent_.front()), rest_of(silent_.back()), FrameSide::before,
                        writes_values(*silent_[0]))) {
      trial.without_output = pattern.empty() ? "{nothing}" : pattern;
      if (std::ranges::count_if(printing_, [&](const Probe* probe) {
            return probe->is_exact_under(trial);
          }) == static_cast<std::ptrdiff_t>(best_score_.first)) {
        return trial.without_output;
      }
    }
    return "";
  }

  std::vector<const Probe*> printing_;
  std::vector<const Probe*> silent_;
  std::optional<Conventions> best_;
  Score best_score_;
};

// How far from the right lengths the bodies are that these frames leave. Nothing if one lacks them,
// or past `bound`.
std::optional<std::size_t> misfit_of(const Conventions& conventions,
                                     const std::vector<const Probe*>& probes, std::size_t bound) {
  std::size_t misfit = 0;
  for (const Probe* probe : probes) {
    if (misfit >= bound) {
      return std::nullopt;
    }
    Foresight nothing;
    nothing.outcome.status = Status::halted;
    const std::vector<std::size_t> starts = match_starts(conventions.label, probe->written());
    if (starts.empty()) {
      return std::nullopt;
    }
    const std::size_t body = hear(conventions, nothing, probe->raw).answer.outcome.output.size();
    const std::size_t wanted = probe->expected().size();
    if (body > 2 * wanted + 1 && is_readable(probe->written())) {
      return std::nullopt;
    }
    misfit += std::max(body, wanted) - std::min(body, wanted);
  }
  return misfit;
}

// The values of the longest list in what came.
std::string longest_list(const Conventions& bare, const Probe& probe) {
  const auto& values = toolkit_of(*probe.test_case.language).spellings;
  std::string longest;
  for (std::size_t start = 0; start < probe.written().size(); ++start) {
    std::string list;
    const auto comes_next = [&](const auto& names) {
      const std::string text = spelled(bare, list + std::string(names[0]));
      return probe.written().compare(start, text.size(), text) == 0;
    };
    for (auto next = values.begin();
         list.size() <= 2 * probe.expected().size() &&
         (next = std::ranges::find_if(values, comes_next)) != values.end();) {
      list += next->front();
    }
    longest = list.size() > longest.size() ? list : longest;
  }
  return longest;
}

// Lists of about the right lengths are the output, whatever their values.
std::optional<Conventions> frames_around_lists(const Conventions& bare,
                                               const std::vector<const Probe*>& probes) {
  std::vector<Probe> taken;
  for (const Probe* probe : probes) {
    if (probe->expected().empty()) {
      taken.push_back(*probe);
    } else if (probe->expected().size() > shortest_findable) {
      std::string list = longest_list(bare, *probe);
      if (std::abs(std::ssize(list) - std::ssize(probe->expected())) <= 1) {
        taken.emplace_back(*probe).foresight.outcome.output = std::move(list);
      }
    }
  }
  constexpr int fewest_lists = 3;
  const auto has_list = [](const Probe& probe) { return !probe.expected().empty(); };
  return std::ranges::count_if(taken, has_list) < fewest_lists ? std::nullopt
                                                               : fit_frames({}, taken);
}

std::optional<Conventions> guess_spelled_frames(const std::vector<const Probe*>& probes) {
  const Language& language = *probes.at(0)->test_case.language;
  Probe pair = *probes[0];
  pair.foresight.outcome.output = text_for(language, "", "10");
  Conventions bare;
  for (auto& spellings : spellings_to_try(toolkit_of(language))) {
    bare = {.spellings = std::move(spellings)};
    for (const std::string& separator : separators_to_try(bare, pair)) {
      throw_if_interrupted();
      bare.separator = separator;
      if (auto frames = frames_around_lists(bare, probes)) {
        return frames;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Conventions> fit_frames(const Conventions& known, std::span<const Probe> probes) {
  return FrameSearch(probes).run(known);
}

std::optional<Conventions> guess_frames(std::span<const Probe> probes) {
  constexpr std::size_t longest_frame = 600;
  std::vector<const Probe*> ended;
  std::vector<std::string_view> silences{"", "\n"};
  for (const Probe& probe : probes) {
    if (probe.raw.conduct == AnswerKind::answered && probe.raw.outcome.status == Status::halted) {
      ended.push_back(&probe);
      if (probe.expected().empty() && probe.written().size() < longest_frame &&
          could_be_decoration(probe.written(), writes_values(probe))) {
        silences.push_back(probe.written());
      }
    }
  }
  std::optional<Conventions> best;
  std::size_t least_misfit = SIZE_MAX;
  const auto weigh_frames = [&](const std::string& label, const std::string& trailer) {
    for (const NewlineRule rule : {NewlineRule::never, NewlineRule::if_output}) {
      const Conventions frames{.label = label, .final_newline = rule, .trailer = trailer};
      if (const auto misfit = misfit_of(frames, ended, least_misfit);
          misfit && *misfit < least_misfit) {
        least_misfit = *misfit;
        best = frames;
      }
    }
  };
  for (const std::string_view silence : silences) {
    for (std::size_t at = silence.size() + 1; at-- > 0;) {
      // The output does not stand within a word.
      if (at > 0 && std::isalnum(static_cast<unsigned char>(silence[at - 1])) != 0) {
        continue;
      }
      throw_if_interrupted();
      const std::string_view before = silence.substr(0, at);
      const std::string_view after = silence.substr(at);
      const bool is_spelled = !ended.empty() && writes_values(*ended[0]);
      for (const auto& label : frame_patterns(before, before, FrameSide::before, is_spelled)) {
        for (const auto& trailer : frame_patterns(after, after, FrameSide::after, is_spelled)) {
          // Where a whole line may be anything, it could as well be the output.
          if (is_spelled || (label + trailer).find("{line}") == std::string::npos) {
            weigh_frames(label, trailer);
          }
        }
      }
    }
  }
  return best || ended.empty() || !writes_values(*ended[0]) ? best : guess_spelled_frames(ended);
}

}  // namespace esodiff
