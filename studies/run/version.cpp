#include "studies/run/version.hpp"

namespace polyrate {

std::string_view version() {
  return POLYRATE_VERSION;
}

}  // namespace polyrate
