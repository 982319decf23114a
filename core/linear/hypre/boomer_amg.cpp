#include "core/linear/hypre/boomer_amg.hpp"

#include <string>
#include <type_traits>

#include <_hypre_parcsr_ls.h>

namespace polyrate {
namespace {

static_assert(std::is_same_v<HYPRE_BigInt, int>, "polyrate needs a hypre with 32-bit indices");
static_assert(std::is_same_v<HYPRE_Complex, double>, "polyrate needs a hypre with real doubles");

HYPRE_IJMatrix make_matrix(MPI_Comm communicator, const TeamRows& part) {
  const SparseRows& rows = part.rows;
  const int last = part.first_owned + part.owned_count - 1;
  HYPRE_IJMatrix matrix = nullptr;
  HYPRE_IJMatrixCreate(communicator, part.first_owned, last, part.first_owned, last, &matrix);
  HYPRE_IJMatrixSetObjectType(matrix, HYPRE_PARCSR);
  std::vector<int> sizes(rows.size());
  for (int i = 0; i < rows.size(); ++i) sizes[i] = rows.starts[i + 1] - rows.starts[i];
  int processes = 0;
  MPI_Comm_size(communicator, &processes);
  if (processes == 1) {
    const std::vector<int> none(sizes.size());
    HYPRE_IJMatrixSetDiagOffdSizes(matrix, sizes.data(), none.data());
  } else {
    HYPRE_IJMatrixSetRowSizes(matrix, sizes.data());
  }
  HYPRE_IJMatrixInitialize(matrix);
  HYPRE_IJMatrixAddToValues2(matrix, rows.size(), sizes.data(), part.numbers.data(),
                             rows.starts.data(), rows.columns.data(), rows.values.data());
  HYPRE_IJMatrixAssemble(matrix);
  return matrix;
}

HYPRE_IJVector make_vector(MPI_Comm communicator, const TeamRows& part) {
  HYPRE_IJVector vector = nullptr;
  HYPRE_IJVectorCreate(communicator, part.first_owned, part.first_owned + part.owned_count - 1,
                       &vector);
  HYPRE_IJVectorSetObjectType(vector, HYPRE_PARCSR);
  HYPRE_IJVectorInitialize(vector);
  HYPRE_IJVectorAssemble(vector);
  return vector;
}

HYPRE_ParCSRMatrix object_of(HYPRE_IJMatrix matrix) {
  void* object = nullptr;
  HYPRE_IJMatrixGetObject(matrix, &object);
  return static_cast<HYPRE_ParCSRMatrix>(object);
}

HYPRE_ParVector object_of(HYPRE_IJVector vector) {
  void* object = nullptr;
  HYPRE_IJVectorGetObject(vector, &object);
  return static_cast<HYPRE_ParVector>(object);
}

void send_matrix(const EngineChannel& channel, hypre_ParCSRMatrix* matrix) {
  const hypre_CSRMatrix* own = hypre_ParCSRMatrixDiag(matrix);
  const std::span<const int> starts(hypre_CSRMatrixI(own), hypre_CSRMatrixNumRows(own) + 1);
  const std::size_t entries = starts.back();
  channel.send(starts);
  channel.send<int>({hypre_CSRMatrixJ(own), entries});
  channel.send<double>({hypre_CSRMatrixData(own), entries});
}

}  // namespace

BoomerAmg::BoomerAmg(const TeamRows& part) : owned_count_(part.owned_count) {
  HYPRE_Init();
  MPI_Comm communicator = MPI_Comm_f2c(part.communicator);
  matrix_ = make_matrix(communicator, part);
  load_ = make_vector(communicator, part);
  solution_ = make_vector(communicator, part);

  HYPRE_BoomerAMGCreate(&solver_);
  HYPRE_BoomerAMGSetMaxIter(solver_, 1);
  HYPRE_BoomerAMGSetTol(solver_, 0);
  constexpr int hmis = 10;
  constexpr int extended_plus_i = 6;
  HYPRE_BoomerAMGSetCoarsenType(solver_, hmis);
  HYPRE_BoomerAMGSetInterpType(solver_, extended_plus_i);
  HYPRE_BoomerAMGSetPMaxElmts(solver_, 4);
  HYPRE_BoomerAMGSetStrongThreshold(solver_, 0.25);
  HYPRE_BoomerAMGSetMaxCoarseSize(solver_, 100);
  HYPRE_BoomerAMGSetup(solver_, object_of(matrix_), object_of(load_), object_of(solution_));
  if (const int error = HYPRE_GetError(); error != 0) {
    HYPRE_ClearAllErrors();
    throw std::runtime_error("hypre's set-up failed with error " + std::to_string(error));
  }
}

BoomerAmg::~BoomerAmg() {
  HYPRE_BoomerAMGDestroy(solver_);
  HYPRE_IJVectorDestroy(solution_);
  HYPRE_IJVectorDestroy(load_);
  HYPRE_IJMatrixDestroy(matrix_);
}

void BoomerAmg::apply(const double* load, double* solution) {
  HYPRE_IJVectorSetValues(load_, owned_count_, nullptr, load);
  HYPRE_ParVectorSetConstantValues(object_of(solution_), 0);
  HYPRE_BoomerAMGSolve(solver_, object_of(matrix_), object_of(load_), object_of(solution_));
  HYPRE_IJVectorGetValues(solution_, owned_count_, nullptr, solution);
}

void BoomerAmg::send_levels(const EngineChannel& channel) const {
  const auto* data = reinterpret_cast<const hypre_ParAMGData*>(solver_);
  const int coarser = hypre_ParAMGDataNumLevels(data) - 1;
  channel.send(coarser);
  for (int l = 0; l < coarser; ++l) {
    send_matrix(channel, hypre_ParAMGDataPArray(data)[l]);
    send_matrix(channel, hypre_ParAMGDataAArray(data)[l + 1]);
  }
}

extern "C" AlgebraicCycle* polyrate_team_cycle(const TeamRows& part) {
  return new BoomerAmg(part);
}

}  // namespace polyrate
