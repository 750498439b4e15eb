#include "harness/survey/gap_polls.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "fuzz/reduce/reduction.hpp"
#include "harness/survey/ordering.hpp"
#include "harness/survey/panel.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

using Ballots = std::vector<std::vector<Reply>>;  // For each example, a Reply for each subject.

bool go_the_same_way(const Ballots& ballots, std::size_t one, std::size_t other) {
  bool have_met = false;
  for (const std::vector<Reply>& replies : ballots) {
    if (replies[one].verdict != Verdict::skipped && replies[other].verdict != Verdict::skipped) {
      if (!answer_alike(replies[one], replies[other])) {
        return false;
      }
      have_met = true;
    }
  }
  return have_met;
}

GapPoll poll_gap(Panel& panel, std::size_t question, const std::map<std::size_t, Case>& examples) {
  std::vector<Case> cases;
  for (const auto& [subject, example] : examples) {
    if (std::ranges::none_of(cases, [&](const Case& known) {
          return known.program == example.program && known.input == example.input;
        })) {
      cases.push_back(example);
    }
  }
  order_by(cases, [](const Case& one) { return size_of(one); });
  GapPoll poll{question};
  Ballots ballots;
  const auto parted_by = [&](const std::vector<Camp>& camps) {
    const auto has_an_other = [&](const Camp& camp) {
      return std::ranges::any_of(camp.members, [&](auto one) { return examples.contains(one); });
    };
    return std::pair(std::ranges::count_if(camps, has_an_other), camps.size());
  };
  for (const Case& test_case : cases) {
    std::vector<Reply> replies = ballots.emplace_back(panel.ask_all(test_case, Patience::usual));
    // Here only the answers count, whatever each one's readings would have it do.
    for (Reply& reply : replies) {
      reply.verdict = reply.verdict == Verdict::skipped ? reply.verdict : Verdict::differed;
    }
    std::vector<Camp> camps = camps_of(replies);
    if (poll.camps.empty() || parted_by(camps) > parted_by(poll.camps)) {
      poll.camps = std::move(camps);
      poll.test_case = test_case;
    }
  }
  for (const auto& [subject, example] : examples) {
    const auto way = std::ranges::find_if(poll.ways, [&](const Members& members) {
      return go_the_same_way(ballots, members.front(), subject);
    });
    (way == poll.ways.end() ? poll.ways.emplace_back() : *way).push_back(subject);
  }
  return poll;
}

}  // namespace

std::vector<GapPoll> poll_gaps(const Survey& survey, std::vector<std::string>& notes) {
  std::map<std::size_t, std::map<std::size_t, Case>> examples;  // By question, then by subject.
  for (std::size_t subject = 0; subject < survey.subjects.size(); ++subject) {
    if (const std::optional<Pairing>& pairing = survey.subjects[subject].pairing) {
      const auto dossier = pairing->dossier->lock();
      for (const auto& [question, example] : dossier->others) {
        examples[question][subject] = example.test_case;
      }
    }
  }
  Panel panel(survey, Panel::Gaps::closed);
  std::vector<GapPoll> polls;
  std::vector<std::string_view> unreached;
  for (const auto& [question, by_subject] : examples) {
    const std::string_view id = survey.language->questions[question].id;
    try {
      if (GapPoll poll = poll_gap(panel, question, by_subject); !poll.camps.empty()) {
        polls.push_back(std::move(poll));
      }
    } catch (const Interrupted&) {
      unreached.push_back(id);
    } catch (const Error& error) {
      notes.push_back(fmt::format("The answers to {} were not compared: {}.", id, error.what()));
    }
  }
  if (!unreached.empty()) {
    notes.push_back(fmt::format("There was no time to compare the `other` answers to {}.",
                                fmt::join(unreached, ", ")));
  }
  return polls;
}

}  // namespace esodiff
