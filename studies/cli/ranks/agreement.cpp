#include "studies/cli/ranks/agreement.hpp"

#include "studies/plan/fingerprint.hpp"
#include "studies/run/version.hpp"

namespace polyrate {

std::vector<Ranks::Term> terms_of_run(const Arguments& arguments, const Plan& plan,
                                      const std::deque<Case>& cases) {
  Fingerprint studies;
  Fingerprint folders;
  for (const StudyPlan& study : plan.studies) {
    studies.add(study.info.name);
    if (!study.command) continue;
    std::error_code unknown;
    folders.add(std::filesystem::canonical(study.command->folder / ".", unknown).string());
  }
  Fingerprint meshes;
  Fingerprint costs;
  for (const Case& c : cases) {
    meshes.add(c.mesh.key());
    // These decide how the cases are dealt. Their last bits may follow the processor.
    costs.add(static_cast<float>(c.estimate.seconds));
  }
  std::vector<Ranks::Term> terms{{"their version of polyrate", std::string(version())},
                                 {"their suite", plan.resolved},
                                 {"--only", studies.hex()},
                                 {"the content of a mesh file", meshes.hex()},
                                 {"the folder where outside programs run", folders.hex()}};
  for (const char* option : {"--shard", "--ranks-per-case", "--baseline", "--baseline-tolerance"}) {
    terms.push_back({option, arguments.text(option)});
  }
  terms.push_back({"their build of polyrate", costs.hex()});
  return terms;
}

}  // namespace polyrate
