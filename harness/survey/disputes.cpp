#include "harness/survey/disputes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "fuzz/reduce/reduce.hpp"
#include "harness/diagnosis/examiner.hpp"
#include "harness/survey/kinship.hpp"
#include "harness/survey/ordering.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

// Its findings were reduced already, so a dispute has little to lose.
constexpr Effort on_a_panel{.attempts = 300};
constexpr double most_seconds_to_reduce = 4;

// A reading that explains a finding is a question already, and no description asks for a crash.
bool can_be_disputed(const Finding& finding) {
  return finding.explained_by.empty() &&
         (is_mismatch(finding.kind) || finding.kind == Kind::hang || finding.kind == Kind::flood);
}

// The located ones first, and of these the smallest.
std::vector<FindingPlace> docket_of(const Survey& survey) {
  std::vector<FindingPlace> docket;
  for (std::size_t subject = 0; subject < survey.subjects.size(); ++subject) {
    for (std::size_t at = 0; at < survey.subjects[subject].summary.findings.size(); ++at) {
      docket.push_back({subject, at});
    }
  }
  order_by(docket, [&](FindingPlace place) {
    const Finding& finding = survey.finding(place);
    return std::pair(finding.rule() == nullptr, size_of(finding.test_case));
  });
  return docket;
}

std::vector<Members> members_of(const std::vector<Camp>& camps) {
  std::vector<Members> members;
  std::ranges::transform(camps, std::back_inserter(members), &Camp::members);
  return members;
}

class Court {
 public:
  explicit Court(Survey& survey) : survey_(&survey), panel_(survey, Panel::Gaps::open) {}

  void hear_finding(FindingPlace place) {
    const Finding& finding = survey_->finding(place);
    // Its subject may be in a dispute of this very rule already, which spares the search.
    for (Dispute& known : survey_->disputes) {
      if (can_be_disputed(finding) && known.rule != nullptr && known.rule == finding.rule() &&
          known.involves(place.subject) && could_show(*survey_, place, known.test_case)) {
        known.findings.push_back(place);
        return;
      }
    }
    const std::vector<Reply> replies = panel_.ask_all(finding.test_case, Patience::brief);
    const Reply& accused = replies[place.subject];
    Members allies{place.subject};
    std::vector<Reply> candidates;
    std::ranges::copy_if(replies, std::back_inserter(candidates), [&](const Reply& reply) {
      return reply.subject != place.subject &&
             (reply.departs() || reply.verdict == Verdict::inconclusive);
    });
    if (can_be_disputed(finding) && accused.departs() && !candidates.empty()) {
      const Kin kin = find_kin(*survey_, panel_, place, accused, candidates);
      allies = kin.allies.size() > 1 && file(place, kin) ? kin.allies : allies;
    }
    for (const Reply& reply : replies) {
      if (reply.verdict == Verdict::differed && std::ranges::count(allies, reply.subject) == 0) {
        referrals_.push_back({reply.subject, finding.test_case});
      }
    }
  }

  // A subject whose own check missed the cause of a dispute gets a finding for it too.
  std::vector<Referral> referrals() {
    std::erase_if(referrals_, [&](const Referral& referral) {
      const std::size_t count = survey_->subjects[referral.subject].summary.findings.size();
      for (FindingPlace place{referral.subject}; place.finding < count; ++place.finding) {
        if (could_show(*survey_, place, referral.test_case)) {
          return true;
        }
      }
      return false;
    });
    for (const Dispute& dispute : survey_->disputes) {
      for (std::size_t subject = 0; subject < survey_->subjects.size(); ++subject) {
        if (dispute.involves(subject) &&
            std::ranges::count(dispute.findings, subject, &FindingPlace::subject) == 0) {
          referrals_.push_back({subject, dispute.test_case});
        }
      }
    }
    return referrals_;
  }

  // Keeps every camp as it is.
  void reduce_dispute(Dispute& dispute) {
    const FindingPlace first = dispute.findings.front();
    const Members allies = dispute.camps.front().members;
    const std::vector<Members> sides = members_of(dispute.camps);
    const bool must_show = could_show(*survey_, first, dispute.test_case);
    Case smallest = dispute.test_case;
    const auto holds = [&](const Case& candidate) {
      throw_if_interrupted();
      const bool is_kept = stays_as_clear_as(dispute.test_case, candidate) &&
                           (!must_show || could_show(*survey_, first, candidate)) &&
                           panel_.ask(allies.front(), candidate, Patience::brief).departs() &&
                           members_of(camps_among(panel_.ask_all(candidate, Patience::brief),
                                                  dispute.camps.front())) == sides;
      smallest = is_kept && size_of(candidate) < size_of(smallest) ? candidate : smallest;
      return is_kept;
    };
    until_out_of_time(std::min(Deadline::seconds_left() / 2, most_seconds_to_reduce),
                      [&] { static_cast<void>(reduce(dispute.test_case, holds, on_a_panel)); });
    if (smallest != dispute.test_case) {
      Dispute smaller = dispute;
      if (confirm(smaller, smallest, allies) && members_of(smaller.camps) == sides) {
        dispute = std::move(smaller);
      }
    }
  }

 private:
  // Those that the case cannot tell of are in no camp.
  static std::vector<Camp> camps_among(std::vector<Reply> replies, const Camp& allied) {
    std::erase_if(replies, [](const Reply& one) { return one.verdict == Verdict::inconclusive; });
    const auto is_ally = [&](const Reply& reply) {
      return reply.departs() && std::ranges::count(allied.members, reply.subject) > 0;
    };
    return camps_of(replies, [&](const Reply& one, const Reply& other) {
      return one.verdict == Verdict::agreed || (!allied.is_uniform && is_ally(one) &&
                                                is_ally(other) && one.expected != other.expected);
    });
  }

  // A departure of a kind that no check has confirmed for its subject must stand the full wait, on
  // the very command that the user named.
  bool confirm(Dispute& dispute, const Case& test_case, const Members& allies) {
    std::vector<Reply> replies = panel_.ask_all(test_case, Patience::brief);
    for (Reply& reply : replies) {
      const auto is_like_it = [&](const ShownFinding& shown) {
        return reply.kind != Kind::hang || shown.finding.kind == Kind::hang;
      };
      if (reply.verdict == Verdict::differed &&
          (std::ranges::count(allies, reply.subject) == 0 ||
           std::ranges::none_of(survey_->subjects[reply.subject].summary.findings, is_like_it))) {
        reply = panel_.ask(reply.subject, test_case, Patience::full, Route::plain);
      }
    }
    const std::size_t first = allies.front();
    dispute.test_case = test_case;
    dispute.test_case.readings = survey_->subjects[first].pairing->inference.readings;
    dispute.expected = replies[first].expected;
    dispute.camps = camps_among(replies, {.members = allies, .is_uniform = false});
    return dispute.involves(first);
  }

  // Two subjects' findings of one cause may be reduced to different programs, and be located
  // differently or not at all. Two rules that one subject breaks are two causes, unless each one's
  // case could show the other.
  [[nodiscard]] bool has_one_cause(FindingPlace one, FindingPlace other) const {
    const Finding& first = survey_->finding(one);
    const Finding& second = survey_->finding(other);
    if (first.rule() != nullptr && first.rule() == second.rule()) {
      return true;
    }
    const bool shows_second = could_show(*survey_, other, first.test_case);
    const bool shows_first = could_show(*survey_, one, second.test_case);
    const bool are_told_apart =
        first.rule() != nullptr && second.rule() != nullptr &&
        (breaks(one.subject, second.rule()) || breaks(other.subject, first.rule()));
    return (are_told_apart ? shows_first && shows_second : shows_first || shows_second) ||
           first.test_case.program == second.test_case.program;
  }

  [[nodiscard]] bool breaks(std::size_t subject, const Rule* rule) const {
    return std::ranges::any_of(
        survey_->subjects[subject].summary.findings,
        [&](const ShownFinding& shown) { return shown.finding.rule() == rule; });
  }

  bool file(FindingPlace place, const Kin& kin) {
    for (Dispute& known : survey_->disputes) {
      const auto is_involved = [&](std::size_t ally) { return known.involves(ally); };
      if (is_involved(place.subject) && std::ranges::count_if(kin.allies, is_involved) > 1 &&
          std::ranges::any_of(known.findings,
                              [&](FindingPlace one) { return has_one_cause(one, place); })) {
        known.findings.push_back(place);
        return true;
      }
    }
    const Finding& finding = survey_->finding(place);
    Dispute dispute{.rule = finding.rule(),
                    .situation = finding.departure ? finding.departure->situation : "",
                    .findings = {place}};
    const bool stands = confirm(dispute, kin.test_case, kin.allies);
    if (stands) {
      survey_->disputes.push_back(std::move(dispute));
    }
    return stands;
  }

  Survey* survey_;
  Panel panel_;
  std::vector<Referral> referrals_;
};

// A subject that stops answering, or the end of the time, costs only this one step.
template <typename Step>
void attempt(Survey& survey, const std::string& what, Step step) try {
  step();
} catch (const Interrupted&) {
  survey.notes.push_back(fmt::format("There was no time to {}.", what));
} catch (const Error& error) {
  survey.notes.push_back(fmt::format("It was not possible to {}: {}.", what, error.what()));
}

}  // namespace

std::vector<Referral> settle_disputes(Survey& survey) {
  Court court(survey);
  const std::vector<FindingPlace> docket = docket_of(survey);
  for (std::size_t at = 0; at < docket.size(); ++at) {
    // Most findings are soon seen to stand alone, so each may take more than its even share.
    const Deadline deadline(Deadline::seconds_left() * 2 / (docket.size() - at + 1));
    attempt(survey,
            fmt::format("put finding {} of {} to the others", docket[at].finding + 1,
                        survey.subjects[docket[at].subject].name),
            [&] { court.hear_finding(docket[at]); });
  }
  for (Dispute& dispute : survey.disputes) {
    attempt(survey, "reduce a dispute further", [&] { court.reduce_dispute(dispute); });
  }
  return court.referrals();
}

void follow_up(Survey& survey, const std::vector<Referral>& referrals, const Store& store) {
  for (const auto& [at, referred] : referrals) {
    Surveyed& subject = survey.subjects[at];
    FindingBook book(store, [](const Finding&, const fs::path&) {});
    attempt(survey, fmt::format("diagnose another's case that {} gets wrong", subject.name), [&] {
      Case test_case = referred;
      Tally tally;
      Examiner(*subject.pairing, book).examine(test_case, {"survey", survey.seed}, tally);
    });
    std::vector<ShownFinding>& known = subject.summary.findings;
    for (const Finding& finding : book.findings()) {
      if (std::ranges::any_of(known,
                              [&](const auto& one) { return one.finding.covers(finding); })) {
        continue;
      }
      for (Dispute& dispute : survey.disputes) {
        if (dispute.test_case == referred && dispute.involves(at)) {
          dispute.findings.push_back({at, known.size()});
        }
      }
      known.push_back({finding, store.path_of(finding)});
      subject.summary.add_checklist(*subject.pairing);
    }
  }
}

}  // namespace esodiff
