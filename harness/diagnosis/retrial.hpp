// Puts a finding's case to an oracle again, in the way that showed it.
#pragma once

#include "fuzz/relation.hpp"
#include "harness/store/finding.hpp"
#include "oracles/judge.hpp"

namespace esodiff {

// Copies a difference into the finding.
void take_judgement(Finding& finding, const Judgement& judgement);

// When the verdict is `differed`, the finding has the new kind, outcomes and detail, and keeps its
// explanation only if that still gives the oracle's outcome. `answer` gets the one that was judged.
[[nodiscard]] Verdict retry(Judge& judge, Finding& finding, Patience patience = Patience::full,
                            Route route = Route::plain, Answer* answer = nullptr);

// The case that a finding of Kind::relation sets beside its own.
[[nodiscard]] std::optional<Case> twin_of(const Finding& finding);

// Sets `cause` for a finding that no reading explains.
void name_cause(Finding& finding);

}  // namespace esodiff
