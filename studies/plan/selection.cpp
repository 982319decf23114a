#include "studies/plan/selection.hpp"

#include <algorithm>

#include "core/diagnostics/unknown_name.hpp"

namespace polyrate {

bool is_chosen(const StudyInfo& study, const std::vector<std::string>& only) {
  return only.empty() || std::any_of(only.begin(), only.end(), [&](const std::string& name) {
           return name == study.name || name == study.patch_of ||
                  (study.variant && name == study.variant->of);
         });
}

void keep_chosen(Plan& plan, const std::vector<std::string>& only) {
  std::vector<std::string> names;
  names.reserve(plan.studies.size());
  for (const StudyPlan& study : plan.studies) {
    const std::optional<Variant>& variant = study.info.variant;
    if (variant && std::count(names.begin(), names.end(), variant->of) == 0)
      names.push_back(variant->of);
    names.push_back(study.info.name);
  }
  for (const std::string& name : only) {
    if (std::find(names.begin(), names.end(), name) == names.end()) {
      throw InputError(unknown_name("study", name, names));
    }
  }
  std::erase_if(plan.studies, [&](const StudyPlan& study) { return !is_chosen(study.info, only); });
}

}  // namespace polyrate
