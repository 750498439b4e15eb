#include "harness/diagnosis/confirm.hpp"
#include <algorithm>
#include <utility>
#include "fuzz/stopwatch.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {

namespace {

// The long wait takes at most this share of the time left, or so many usual ones if that is more.
constexpr double share_for_long_wait = 0.25;
constexpr double fewest_waits = 4;

constexpr double share_for_tries = 0.02;

// A time-out may be the machine's doing, so it counts only if it comes again and then lasts.
Verdict wait_out(Judge& judge, Finding& finding) {
  const Stopwatch stopwatch;
  Verdict verdict = retry(judge, finding, Patience::usual);
  if (verdict == Verdict::differed && finding.kind == Kind::hang) {
    const double seconds = std::max(Deadline::seconds_left() * share_for_long_wait,
                                    fewest_waits * stopwatch.seconds());
    until_out_of_time(seconds, [&] { verdict = retry(judge, finding, Patience::full); });
    throw_if_interrupted();
  }
  return verdict;
}

}  // namespace

bool confirm(Judge& judge, Finding& finding, bool was_plain, int tries) {
  const Stopwatch stopwatch;
  for (bool is_trusted = was_plain; tries > 0; --tries) {
    Finding again = finding;
    const Verdict verdict =
        finding.kind == Kind::hang ? wait_out(judge, again) : retry(judge, again, Patience::usual);
    if (finding.kind == Kind::hang) {
      finding = std::move(again);
      is_trusted = true;
      if (verdict != Verdict::differed || finding.kind == Kind::hang) {
        return verdict == Verdict::differed;
      }
      continue;
    }
    if (verdict == Verdict::differed && again.kind == Kind::hang) {
      finding = std::move(again);
      return wait_out(judge, finding) == Verdict::differed;
    }
    const bool is_alike =
        verdict == Verdict::differed && (!is_mismatch(again.kind) || !is_mismatch(finding.kind) ||
                                         !compare(finding.actual, again.actual, finding.sight));
    if (is_alike || (verdict == Verdict::differed && !is_trusted)) {
      finding = std::move(again);
      // A slow subject has no time for more than the same answer twice.
      if (std::exchange(is_trusted, true) && is_alike &&
          stopwatch.seconds() > Deadline::seconds_left() * share_for_tries) {
        return true;
      }
      continue;
    }
    if (!is_trusted || verdict == Verdict::skipped || finding.kind == Kind::relation) {
      return false;
    }
    // A crash is one however seldom it comes.
    if (is_mismatch(finding.kind)) {
      finding.kind = Kind::nondeterminism;
      finding.expected = verdict == Verdict::differed ? again.actual : finding.expected;
    }
    return finding.kind == Kind::nondeterminism || finding.kind == Kind::crash;
  }
  return true;
}

}  // namespace esodiff
