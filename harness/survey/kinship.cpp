#include "harness/survey/kinship.hpp"

#include <algorithm>
#include <array>

#include "fuzz/reduce/reduction.hpp"
#include "fuzz/toolkit.hpp"
#include "harness/subject/telling_cases.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

constexpr int most_draws = 1000;
constexpr int most_neighbours = 120;
// Of each Sort.
constexpr int enough_departures = 6;

// Edits keep a rare situation, but also a coincidence of two bugs. Fresh programs do neither.
enum Sort : std::uint8_t { edited, fresh };

struct Likeness {
  std::size_t subject = 0;
  std::array<int, 2> together{};  // By Sort.
  std::array<int, 2> apart{};

  [[nodiscard]] bool is_kin() const {
    const int all_together = together[edited] + together[fresh];
    return all_together > 0 && all_together >= 2 * (apart[edited] + apart[fresh]) &&
           together[fresh] + 1 >= apart[fresh];
  }
};

// Under other readings, the same departure gives another result.
bool depart_alike(const Reply& one, const Reply& other) {
  return one.departs() && other.departs() &&
         (answer_alike(one, other) || one.expected != other.expected);
}

class KinSearch {
 public:
  KinSearch(const Survey& survey, const Case& origin, std::size_t accused)
      : survey_(&survey), origin_(&origin), kin_{{accused}, origin} {}

  // `replies` are those of the candidates, always in the same order.
  void weigh_case(const Case& test_case, Sort sort, const Reply& accused,
                  const std::vector<Reply>& replies) {
    likenesses_.resize(replies.size());
    int alike = 0;
    bool is_telling = false;
    for (std::size_t at = 0; at < replies.size(); ++at) {
      const Reply& other = replies[at];
      Likeness& likeness = likenesses_[at];
      likeness.subject = other.subject;
      if (depart_alike(accused, other)) {
        // Most bugs can make a loop endless.
        const bool counts = &test_case == origin_ || accused.result.ending != Ending::runs_on;
        likeness.together.at(sort) += counts ? 1 : 0;
        is_telling |= counts;
        alike += answer_alike(accused, other) ? 2 : 1;
      } else if (tells_apart(test_case, accused, other)) {
        ++likeness.apart.at(sort);
        is_telling = true;
      }
    }
    departures_.at(sort) += is_telling ? 1 : 0;
    if (alike > most_alike_ ||
        (alike == most_alike_ && size_of(test_case) < size_of(kin_.test_case))) {
      most_alike_ = alike;
      kin_.test_case = test_case;
    }
  }

  [[nodiscard]] bool has_seen_enough(Sort sort) const {
    return departures_.at(sort) >= enough_departures;
  }

  [[nodiscard]] Kin result() const {
    Kin kin = kin_;
    for (const Likeness& likeness : likenesses_) {
      if (likeness.is_kin()) {
        kin.allies.push_back(likeness.subject);
      }
    }
    return kin;
  }

 private:
  // Two that both go wrong and do not both halt may have parted only in a gap that they came to.
  [[nodiscard]] bool tells_apart(const Case& test_case, const Reply& one,
                                 const Reply& other) const {
    const bool both_halt =
        one.result.ending == Ending::halts && other.result.ending == Ending::halts;
    const bool just_one = (one.departs() && other.verdict == Verdict::agreed) ||
                          (other.departs() && one.verdict == Verdict::agreed);
    return (just_one || (one.departs() && other.departs() && both_halt)) &&
           !has_another_cause(one, test_case) && !has_another_cause(other, test_case);
  }

  [[nodiscard]] bool has_another_cause(const Reply& reply, const Case& test_case) const {
    const std::size_t count = survey_->subjects[reply.subject].summary.findings.size();
    for (FindingPlace place{reply.subject}; reply.departs() && place.finding < count;
         ++place.finding) {
      if (could_show(*survey_, place, test_case) && !could_show(*survey_, place, *origin_)) {
        return true;
      }
    }
    return false;
  }

  const Survey* survey_;
  const Case* origin_;
  Kin kin_;
  std::vector<Likeness> likenesses_;
  int most_alike_ = 0;
  std::array<int, 2> departures_{};
};

}  // namespace

bool stays_as_clear_as(const Case& origin, const Case& test_case) try {
  if (!is_plain_text(test_case.program)) {
    return false;
  }
  Foreseer foreseer(*origin.language);
  const QuestionSet known = foreseer.run(origin).consulted;
  const bool is_endless = foreseer.foresight().outcome.status == Status::limit;
  const Foresight& foresight = foreseer.run(test_case);
  return (foresight.consulted & ~known & gaps_of(*origin.language)).none() &&
         (is_endless || foresight.outcome.status != Status::limit);
} catch (const LimitExceeded&) {
  return false;
}

bool could_show(const Survey& survey, FindingPlace place, Case test_case) try {
  const Pairing& pairing = *survey.subjects[place.subject].pairing;
  test_case.readings = pairing.inference.readings;
  RuleUse use(pairing.language());
  const std::vector<Application>& used = use.run(test_case);
  const QuestionSet consulted = consulted_questions(test_case);
  const std::string id = survey.finding(place).id();
  const auto dossier = pairing.dossier->lock();
  return std::ranges::any_of(dossier->leads, [&](const Lead& lead) {
    return lead.finding_id == id && lead.fits(used, consulted);
  });
} catch (const LimitExceeded&) {
  return false;
}

Kin find_kin(const Survey& survey, Panel& panel, FindingPlace place, const Reply& accused,
             const std::vector<Reply>& candidates) {
  const Case& origin = survey.finding(place).test_case;
  const bool has_lead = could_show(survey, place, origin);
  KinSearch search(survey, origin, accused.subject);
  search.weigh_case(origin, edited, accused, candidates);
  const Toolkit& toolkit = toolkit_of(*origin.language);
  const auto generator = toolkit.make_generator();
  Random random = Random::from({survey.seed, stable_hash(origin.program)});
  std::set<std::pair<std::string, std::string>> seen{{origin.program, origin.input}};
  until_out_of_time(Deadline::seconds_left() / 2, [&] {
    for (int draw = 0; draw < most_draws && std::ssize(seen) <= most_neighbours; ++draw) {
      throw_if_interrupted();
      const Sort sort = draw % 2 == 0 ? fresh : edited;
      if (search.has_seen_enough(sort)) {
        continue;
      }
      Case neighbour = origin;
      if (sort == fresh) {
        generator->generate(random, Audience::rules, neighbour);
      } else {
        toolkit.mutate(random, neighbour);
      }
      if (!stays_as_clear_as(origin, neighbour) ||
          (has_lead && !could_show(survey, place, neighbour)) ||
          !seen.emplace(neighbour.program, neighbour.input).second) {
        continue;
      }
      std::vector<Reply> replies;
      replies.reserve(candidates.size());
      for (const Reply& candidate : candidates) {
        replies.push_back(panel.ask(candidate.subject, neighbour, Patience::brief));
      }
      search.weigh_case(neighbour, sort, panel.ask(accused.subject, neighbour, Patience::brief),
                        replies);
    }
  });
  return search.result();
}

}  // namespace esodiff
