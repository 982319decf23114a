#pragma once

#include <HYPRE.h>
#include <HYPRE_IJ_mv.h>
#include <HYPRE_parcsr_ls.h>

#include "core/linear/multigrid/engine_protocol.hpp"

namespace polyrate {

/// hypre's BoomerAMG, set up for a matrix. Every process of its communicator makes each call.
class BoomerAmg : public AlgebraicCycle {
 public:
  /// @pre MPI has been started
  /// @throws std::runtime_error if hypre reports an error
  explicit BoomerAmg(const TeamRows& part);
  ~BoomerAmg() override;
  BoomerAmg(const BoomerAmg&) = delete;
  BoomerAmg& operator=(const BoomerAmg&) = delete;

  void apply(const double* load, double* solution) override;

  /// Sends the coarser levels.
  /// @pre the communicator has one process
  void send_levels(const EngineChannel& channel) const;

 private:
  int owned_count_;
  HYPRE_IJMatrix matrix_ = nullptr;
  HYPRE_IJVector load_ = nullptr;
  HYPRE_IJVector solution_ = nullptr;
  HYPRE_Solver solver_ = nullptr;
};

}  // namespace polyrate
