#pragma once

#include <optional>
#include <vector>

namespace polyrate {

/// The ranks that an MPI launcher, such as mpirun or srun, has started by its own account: 0 if it
/// does not say how many, and empty without a launcher.
[[nodiscard]] std::optional<int> launched_ranks();

/// Whether the launcher's variables were meant for an MPI program that has then started us.
[[nodiscard]] bool is_child_of_a_rank();

/// The environment for an outside program, ending with null: ours, without what a launcher has
/// added. With that, an MPI program would claim our place in the job, and mpirun would not start.
[[nodiscard]] std::vector<char*> environment_without_launcher();

}  // namespace polyrate
