#include "harness/diagnosis/confirm.hpp"

namespace esodiff {

bool confirm(Judge& judge, Finding& finding, bool was_plain, int tries) {
  for (bool is_trusted = was_plain; tries > 0; --tries) {
    Finding again = finding;
    const Verdict verdict = retry(judge, again, Patience::full, Route::plain);
    // A time-out may be the machine's doing, and each further one would be waited out.
    if (finding.kind == Kind::hang || (verdict == Verdict::differed && again.kind == Kind::hang)) {
      finding = std::move(again);
      return verdict == Verdict::differed;
    }
    const bool is_alike =
        verdict == Verdict::differed && (!is_mismatch(again.kind) || !is_mismatch(finding.kind) ||
                                         !compare(finding.actual, again.actual, finding.sight));
    if (is_alike || (verdict == Verdict::differed && !is_trusted)) {
      finding = std::move(again);
      is_trusted = true;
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
