#include "harness/survey/panel.hpp"

#include <algorithm>

#include "harness/survey/ordering.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {

bool answer_alike(const Reply& one, const Reply& other) {
  const auto is_cut_short = [](const Reply& part, const Reply& whole) {
    return part.may_lose_output && part.result.ending == Ending::fails &&
           whole.result.ending == Ending::fails &&
           whole.result.output.starts_with(part.result.output);
  };
  return one.misconduct == other.misconduct &&
         (!one.misconduct.empty() || !visibly_differ(one.result, other.result) ||
          is_cut_short(one, other) || is_cut_short(other, one));
}

std::vector<Camp> camps_of(const std::vector<Reply>& replies,
                           const std::function<bool(const Reply&, const Reply&)>& together) {
  std::vector<Camp> camps;
  std::vector<const Reply*> firsts;
  for (const Reply& reply : replies) {
    if (reply.verdict == Verdict::skipped) {
      continue;
    }
    const bool agrees = reply.verdict == Verdict::agreed;
    const auto first = std::ranges::find_if(firsts, [&](const Reply* one) {
      return (one->verdict == Verdict::agreed) == agrees &&
             (answer_alike(*one, reply) || (together && together(*one, reply)));
    });
    if (first == firsts.end()) {
      firsts.push_back(&reply);
      camps.push_back({{reply.subject}, reply.result, reply.misconduct, true, agrees});
    } else {
      Camp& camp = camps[first - firsts.begin()];
      camp.members.push_back(reply.subject);
      camp.is_uniform = camp.is_uniform && answer_alike(**first, reply);
    }
  }
  order_by(camps, [](const Camp& camp) {
    return std::pair(camp.is_with_reference, -std::ssize(camp.members));
  });
  return camps;
}

Reply Panel::ask(std::size_t subject, Case test_case, Patience patience, Route route) try {
  const std::optional<Pairing>& pairing = survey_->subjects[subject].pairing;
  if (!pairing || survey_->subjects[subject].summary.cases() == 0) {
    return {subject};
  }
  throw_if_interrupted();
  test_case.readings = pairing->inference.readings;
  if ((!pairing->knows_input || pairing->ignores_input) &&
      !Foreseer(pairing->language()).run(test_case).reads.empty()) {
    return {subject};
  }
  if (!judges_.contains(subject)) {
    Terms& terms = judges_.emplace(subject, pairing->make_judge()).first->second.terms();
    terms.open &= gaps_ == Gaps::open ? ~QuestionSet() : ~gaps_of(pairing->language());
  }
  Judge& judge = judges_.at(subject);
  const Judgement judgement = judge.judge(test_case, patience, route);
  if (judgement.verdict == Verdict::skipped || judgement.answer == nullptr) {
    return {subject};
  }
  const AnswerKind conduct = judgement.answer->conduct;
  // A flood is a program that runs on, writing.
  const bool floods = conduct == AnswerKind::flood;
  Reply reply{
      subject,
      judgement.verdict,
      judgement.kind,
      visible_result(*judgement.expected),
      visible_result(judgement.answer->outcome),
      floods || conduct == AnswerKind::answered ? "" : std::string(meaning_of(judgement.kind)),
      judge.terms().conventions.holds_output};
  reply.result.ending = floods ? Ending::runs_on : reply.result.ending;
  // To run on in silence proves nothing, but it is what the reference does.
  if (reply.verdict == Verdict::inconclusive && reply.misconduct.empty() &&
      !visibly_differ(reply.result, reply.expected)) {
    reply.verdict = Verdict::agreed;
  }
  return reply;
} catch (const LimitExceeded&) {
  return {subject};
}

std::vector<Reply> Panel::ask_all(const Case& test_case, Patience patience) {
  std::vector<Reply> replies;
  replies.reserve(survey_->subjects.size());
  for (std::size_t subject = 0; subject < survey_->subjects.size(); ++subject) {
    replies.push_back(ask(subject, test_case, patience));
  }
  return replies;
}

}  // namespace esodiff
