#include "harness/subject/dossier.hpp"

#include <algorithm>

namespace esodiff {

bool Lead::fits(std::span<const Application> used, QuestionSet consulted) const {
  return (consulted & gaps).any() || std::ranges::any_of(used, [&](const Application& application) {
           return std::ranges::any_of(circumstances, [&](const Circumstance& circumstance) {
             return circumstance.admits(application);
           });
         });
}

const Lead* Dossier::lead_for(std::span<const Application> used, QuestionSet consulted) const {
  const auto found =
      std::ranges::find_if(leads, [&](const Lead& lead) { return lead.fits(used, consulted); });
  return found == leads.end() ? nullptr : &*found;
}

}  // namespace esodiff
