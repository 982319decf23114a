#pragma once

#include <filesystem>
#include <memory>

#include "core/linear/multigrid/engine_protocol.hpp"

namespace polyrate {

/// Where the engine is installed: in libexec/polyrate, beside the file that holds this code or one
/// or two folders up. Empty if it is not.
[[nodiscard]] const std::filesystem::path& engine_folder();

/// A process in which hypre chooses the coarse levels of one matrix.
///
/// hypre needs MPI, which a process can start only once and which changes its environment. That is
/// the host's to do, so a solve that works alone leaves it to a child.
class EngineProcess {
 public:
  /// Returns at once, so that MPI starts while the matrix is made.
  EngineProcess();
  ~EngineProcess();
  EngineProcess(const EngineProcess&) = delete;
  EngineProcess& operator=(const EngineProcess&) = delete;

  /// Each of these is called once, in this order.
  /// @throws SolveError if the process could not start, or has ended
  void send(const SparseRows& matrix);
  /// @return the interpolation from each coarser level, and its matrix, by turns
  [[nodiscard]] std::vector<SparseRows> receive();

 private:
  [[noreturn]] void fail();
  int end();

  int socket_ = -1;
  int child_ = -1;
  int start_error_ = 0;
};

/// Runs hypre in this process, whose MPI has been started.
/// @throws SolveError if the engine cannot be loaded
[[nodiscard]] std::unique_ptr<AlgebraicCycle> team_cycle(const TeamRows& rows);

}  // namespace polyrate
