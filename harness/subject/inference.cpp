#include "harness/subject/inference.hpp"

#include <algorithm>

#include "harness/subject/endings.hpp"
#include "harness/subject/evidence.hpp"
#include "harness/subject/telling_cases.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

// The first round asks little of every question, in case there is time for no more. The later ones
// go over it with what the others have settled.
constexpr int rounds = 4;
constexpr int lead_for_presumed = 2;
// To leave the presumed value takes more, since a bug can resemble a reading on a few cases.
constexpr int lead_for_departure = 4;
// A question whose probes fit no value is not helped by more of them.
constexpr std::size_t most_unfit_probes = 4;
constexpr std::size_t most_probes_a_value = 6;
// A subject that has waited out so many has a bug that would spoil the rest too.
constexpr int hopeless_time_outs = 6;
// Past the largest grids that interpreters are known to set aside.
constexpr int large_side = 5000;

class Inquiry {
 public:
  Inquiry(Prober& prober, const Readings& presumed, std::span<const Case> witnesses,
          bool ignores_input)
      : prober_(&prober),
        language_(&prober.language()),
        presumed_(presumed),
        gaps_(gaps_of(*language_)),
        cases_(*language_, prober.judge().sight(), witnesses),
        probes_(language_->questions.size()),
        ignores_input_(ignores_input) {
    found_.readings = presumed;
  }

  Inference run() {
    // Forks come first: every case depends on some, while a gap can be kept clear of.
    std::vector<std::size_t> order(language_->questions.size());
    for (std::size_t at = 0; at < order.size(); ++at) {
      order[at] = at;
      found_.out_of_time.set(at);
    }
    std::ranges::sort(order, {}, [&](std::size_t at) { return std::pair(gaps_.test(at), at); });
    try {
      for (round_ = 0; round_ < rounds && prober_->time_outs() < hopeless_time_outs; ++round_) {
        // A search in vain is made once more, if the readings have changed since.
        std::erase_if(
            untold_, [&](const auto& one) { return round_ == 2 && one.second != found_.readings; });
        for (const std::size_t question : order) {
          question == size_question(*language_) ? measure_size(question) : settle(question);
          found_.out_of_time.reset(question);
        }
      }
      found_.out_of_time.reset();
    } catch (const OutOfTime&) {
      found_.out_of_time &= ~found_.determined;
    }
    return std::move(found_);
  }

 private:
  [[nodiscard]] QuestionSet free_gaps() const {
    QuestionSet free;
    for (const auto& [question, example] : found_.others) {
      free.set(question);
    }
    return free;
  }

  Evidence weigh(std::size_t question) {
    return weigh_probes(*prober_, probes_[question], question, found_.readings, ~firm_,
                        free_gaps());
  }

  [[nodiscard]] bool is_untold(std::size_t question, std::size_t rival) const {
    return untold_.contains({question, found_.readings[question], rival});
  }

  void settle(std::size_t question) {
    const std::size_t values = language_->questions[question].values.size();
    Evidence evidence = weigh(question);
    conclude(question, evidence);
    for (std::size_t rival = 0; rival < values; ++rival) {
      while (wants_probe(question, evidence, rival) && add_probe(question, rival)) {
        evidence = weigh(question);
        conclude(question, evidence);
        if (round_ == 0) {
          break;
        }
      }
    }
  }

  [[nodiscard]] int lead_wanted(std::size_t question) const {
    return found_.readings[question] == presumed_[question] ? lead_for_presumed
                                                            : lead_for_departure;
  }

  [[nodiscard]] bool wants_probe(std::size_t question, const Evidence& evidence,
                                 std::uint8_t rival) const {
    const std::uint8_t value = found_.readings[question];
    if (found_.others.contains(question) || evidence.unfit.size() >= most_unfit_probes ||
        probes_[question].size() >= most_probes_a_value * evidence.against.size() ||
        prober_->time_outs() >= hopeless_time_outs || is_untold(question, rival)) {
      return false;
    }
    if (rival == value) {
      // A gap's value is earned by any case that reaches it, though no other can be told from it.
      return gaps_[question] && evidence.fitting == 0 &&
             (round_ > 0 || evidence.against.size() == 1);
    }
    const bool is_runner_up = rival == presumed_[question];
    return evidence.lead(value, rival) < (round_ == 0    ? 1
                                          : is_runner_up ? lead_wanted(question)
                                                         : lead_for_presumed);
  }

  bool add_probe(std::size_t question, std::uint8_t rival) {
    const Conventions conventions = prober_->conventions();
    const auto can_take = [&](const Case& one) {
      return shaped_input(conventions, one.input) && (!ignores_input_ || one.input.empty());
    };
    const std::optional<Case> test_case =
        cases_.find({found_.readings, question,
                     rival == found_.readings[question] ? std::nullopt : std::optional(rival),
                     free_gaps().reset(question), (~firm_).reset(question)},
                    can_take);
    if (!test_case || (!can_take(*test_case) && !gaps_[question])) {
      untold_[{question, found_.readings[question], rival}] = found_.readings;
      return false;
    }
    // What it makes of input that it mangles is the answer to a gap about such input.
    Conventions& current = prober_->conventions();
    if (!shaped_input(conventions, test_case->input)) {
      current.withheld_input.clear();
      current.input = shaped_input(current, test_case->input) ? current.input : InputForm::bytes;
    }
    Probe probe = ask(*test_case);
    current = conventions;
    if (probe.raw.conduct != AnswerKind::skipped) {
      found_.probes[question].push_back(*test_case);
      probes_[question].push_back(std::move(probe));
      return true;
    }
    untold_[{question, found_.readings[question], rival}] = found_.readings;
    return false;
  }

  // A short wait is enough for a subject that does run for ever here, once that has been seen.
  Probe ask(const Case& test_case) {
    Probe probe = prober_->ask(test_case, Patience::brief);
    const bool should_end = probe.foresight.outcome.status != Status::limit;
    if (should_end && probe.raw.conduct == AnswerKind::answered && !probe.has_ended() &&
        probe.written().size() <= probe.expected().size() && confirmed_time_outs_ < 2) {
      probe = prober_->ask(test_case);
      confirmed_time_outs_ += probe.has_ended() ? 0 : 1;
    }
    if (probe.raw.conduct == AnswerKind::crash) {
      found_.crashes.push_back(test_case);
    }
    return probe;
  }

  // The smallest probe that fits no value, and in which no other gap could be to blame.
  std::optional<GapExample> example_of_other(std::size_t question, const Evidence& evidence) {
    std::optional<GapExample> smallest;
    for (const Probe* probe : evidence.unfit) {
      Probe now = *probe;
      now.test_case.readings = found_.readings;
      const std::vector<Probe> ways = prober_->rereadings(now, ~QuestionSet());
      const Foresight::Consultation* gap =
          ways.empty() ? nullptr : ways[0].foresight.first_among(QuestionSet().set(question));
      if (gap == nullptr) {
        continue;
      }
      const Foresight& foresight = ways[0].foresight;
      const Outcome actual = hear(prober_->conventions(), foresight, now.raw, true).answer.outcome;
      const QuestionSet beside = (foresight.consulted & gaps_).reset(question);
      // Another gap can only be ruled out as long as this one has no value that fits anywhere.
      const bool is_to_blame =
          beside.none() ||
          (evidence.fitting == 0 &&
           (round_ >= 2 || ((beside & ~found_.determined).none() && evidence.unfit.size() > 1)));
      if (is_to_blame && is_sound_before(*gap, foresight.outcome, actual, prober_->conventions()) &&
          (!smallest || now.test_case.program.size() < smallest->test_case.program.size())) {
        smallest = {now.test_case, foresight.outcome, actual};
      }
    }
    return smallest;
  }

  void conclude(std::size_t question, const Evidence& evidence) {
    const Question& asked = language_->questions[question];
    std::uint8_t value = evidence.leader(presumed_[question]);
    const int support = evidence.lead(value, presumed_[question]);
    // A quirk is an accusation, so it must fit nearly everywhere.
    const int doubts = evidence.against[value] + std::ssize(evidence.unfit);
    if (!asked.is_gap && support <= (asked.is_quirk ? 4 : 1) * doubts) {
      value = presumed_[question];
    }
    found_.readings[question] = value;
    int least_lead = INT32_MAX;
    for (std::size_t rival = 0; rival < asked.values.size(); ++rival) {
      const bool is_alike =
          asked.is_gap && (is_untold(question, rival) ||
                           probes_[question].size() >= most_probes_a_value * asked.values.size());
      if (rival != value && (!is_alike || evidence.lead(value, rival) != 0)) {
        least_lead = std::min(least_lead, evidence.lead(value, rival));
      }
    }
    std::optional<GapExample> example =
        asked.is_gap ? example_of_other(question, evidence) : std::nullopt;
    if (asked.is_gap && !example && evidence.against[value] > 0) {
      // It takes one value here and another there.
      Evidence torn{.unfit = {}};
      for (const Probe& probe : probes_[question]) {
        if (weigh_probes(*prober_, {probe}, question, found_.readings, ~firm_, free_gaps())
                .against[value] > 0) {
          torn.unfit.push_back(&probe);
        }
      }
      example = example_of_other(question, torn);
    }
    found_.others.erase(question);
    if (example) {
      found_.others.emplace(question, std::move(*example));
    }
    found_.determined[question] = !example && evidence.fitting > 0 && least_lead > 0;
    found_.contradicted[question] = std::ranges::count(evidence.against, 0) == 0;
    firm_[question] = found_.determined[question] && evidence.against[value] == 0;
  }

  void measure_size(std::size_t question) {
    if (round_ != 1) {
      return;
    }
    for (const auto& [width, height] : {std::pair(large_side, 0), {0, large_side}}) {
      if (const std::optional<Probe> probe =
              find_size_cap(*prober_, found_.readings, width, height)) {
        found_.others.emplace(
            question,
            GapExample{
                probe->test_case, probe->foresight.outcome,
                hear(prober_->conventions(), probe->foresight, probe->raw, true).answer.outcome});
        if (probe->raw.conduct == AnswerKind::crash) {
          found_.crashes.push_back(probe->test_case);
        }
        return;
      }
    }
    found_.determined[question] = firm_.any();
  }

  Prober* prober_;
  const Language* language_;
  Readings presumed_;
  QuestionSet gaps_;
  TellingCases cases_;
  std::vector<std::vector<Probe>> probes_;  // By question.
  bool ignores_input_;
  Inference found_;
  QuestionSet firm_;  // Determined, with nothing against it.
  // By question, value and rival: the readings under which no further case told them apart.
  std::map<std::tuple<std::size_t, std::size_t, std::size_t>, Readings> untold_;
  int round_ = 0;
  int confirmed_time_outs_ = 0;
};

}  // namespace

Inference infer_readings(Prober& prober, const Readings& presumed, std::span<const Case> witnesses,
                         bool ignores_input) {
  return Inquiry(prober, presumed, witnesses, ignores_input).run();
}

}  // namespace esodiff
