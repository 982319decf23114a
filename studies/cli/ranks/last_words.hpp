#pragma once

namespace polyrate {

/// When a rank dies, the launcher stops the others with SIGTERM. From now on this process then says
/// what that means for the run, before it ends.
/// @param cached whether finished cases are kept
void explain_termination(bool cached);

}  // namespace polyrate
