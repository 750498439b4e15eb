#include "harness/campaign/replayer.hpp"

#include "harness/diagnosis/retrial.hpp"

namespace esodiff {
namespace {

TallyRow row_for_file(const Case& test_case, const std::string& oracle) {
  return {std::string(test_case.language->name), oracle, "file"};
}

Replay check_expectation(const CaseFile& file) {
  const Outcome outcome = run_reference(file.test_case);
  Replay replay{.row = row_for_file(file.test_case, "reference")};
  replay.row.tally.count_compared(outcome);
  if (const Outcome expected = file.expect.laid_over(outcome); expected != outcome) {
    ++replay.row.tally.differed;
    replay.finding = Finding{.test_case = file.test_case,
                             .kind = Kind::expectation,
                             .oracle = {.name = "reference"},
                             .oracle_name = "reference",
                             .expected = expected,
                             .actual = outcome,
                             .origin = {"file"}};
  }
  return replay;
}

}  // namespace

Replayer::Seat& Replayer::add_seat(Pairing pairing, bool is_named) {
  Seat& seat = seats_.emplace_back(std::move(pairing), is_named);
  seat.examiner.emplace(seat.pairing, book_, 0);
  return seat;
}

std::vector<Replayer::Seat*> Replayer::named_seats(const Language& language) {
  if (!opened_languages_.contains(&language)) {
    for (Pairing& pairing : open_named_(language)) {
      add_seat(std::move(pairing), true);
    }
    opened_languages_.insert(&language);
  }
  std::vector<Seat*> found;
  for (Seat& seat : seats_) {
    if (seat.is_named && &seat.pairing.language() == &language) {
      found.push_back(&seat);
    }
  }
  return found;
}

Replayer::Seat& Replayer::seat_for(const Finding& finding) {
  for (Seat& seat : seats_) {
    const Finding its = seat.pairing.blame(finding.test_case, {});
    if (!seat.is_named && &seat.pairing.language() == finding.test_case.language &&
        its.oracle == finding.oracle && its.against == finding.against) {
      return seat;
    }
  }
  return add_seat(reopen(finding, limits_), false);
}

std::vector<Replay> Replayer::run(const CaseFile& file) {
  std::vector<Replay> replays;
  if (file.expect != Expectation()) {
    replays.push_back(check_expectation(file));
  }
  std::vector<Seat*> seats = named_seats(*file.test_case.language);
  seats.insert(seats.begin(),
               &seat_for({.test_case = file.test_case, .oracle = {.name = "optimized"}}));
  for (Seat* seat : seats) {
    Replay& replay = replays.emplace_back(
        Replay{&seat->pairing, row_for_file(file.test_case, seat->pairing.source.name)});
    Case test_case = file.test_case;
    book_.clear();
    if (seat->examiner->examine(test_case, {"file"}, replay.row.tally) == Verdict::differed) {
      replay.finding = book_.findings().at(0);
    }
  }
  return replays;
}

std::vector<Replay> Replayer::run(const Finding& finding) {
  std::vector<Seat*> seats = named_seats(*finding.test_case.language);
  if (seats.empty() || finding.sight == Visibility::everything) {
    seats = {&seat_for(finding)};
  }
  std::vector<Replay> replays;
  for (Seat* seat : seats) {
    Finding again = seat->pairing.blame(finding.test_case, finding.origin);
    again.kind = finding.kind;
    again.relation = finding.relation;
    again.variant = finding.variant;
    again.explained_by = finding.explained_by;
    again.cause = finding.cause;
    again.expected = finding.expected;
    const Verdict verdict = retry(seat->examiner->judge(), again);
    Replay& replay = replays.emplace_back(
        Replay{&seat->pairing, row_for_file(again.test_case, again.oracle_name)});
    Tally compared;
    compared.count_compared(again.expected);
    count_verdict(verdict, compared, replay.row.tally);
    if (verdict == Verdict::differed) {
      if (again.explained_by.empty()) {
        name_cause(again);
      }
      replay.finding = std::move(again);
    }
  }
  return replays;
}

std::vector<const Pairing*> Replayer::pairings() const {
  std::vector<const Pairing*> all;
  for (const Seat& seat : seats_) {
    all.push_back(&seat.pairing);
  }
  return all;
}

}  // namespace esodiff
