#include "core/linear/choice.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "core/diagnostics/errors.hpp"
#include "core/diagnostics/unknown_name.hpp"
#include "core/linear/multigrid/engine.hpp"

namespace polyrate {

LinearChoice linear_choice_named(std::string_view name) {
  const std::vector<std::string> names(linear_choices.begin(), linear_choices.end());
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) {
    throw InputError(unknown_name("linear solver", std::string(name), names));
  }
  const auto choice = static_cast<LinearChoice>(found - names.begin());
  if (choice == LinearChoice::multigrid) require_multigrid();
  return choice;
}

bool multigrid_installed() {
  return !engine_folder().empty();
}

void require_multigrid() {
  if (multigrid_installed()) return;
  throw InputError(
      "multigrid needs hypre, and this polyrate was built without it. Run 'make multigrid' in its "
      "source folder, which installs libhypre-dev and builds again.");
}

bool takes_multigrid(LinearChoice choice, double unknowns, int dimension) {
  if (choice != LinearChoice::automatic) return choice == LinearChoice::multigrid;
  // Below these sizes the factorisation is about as fast, and it has no hard cases.
  return unknowns >= (dimension == 3 ? 3e4 : 4e5) && multigrid_installed();
}

}  // namespace polyrate
