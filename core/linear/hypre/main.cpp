// polyrate-hypre: chooses the coarse levels of one matrix for the process that has started it.

#include <cstdio>
#include <numeric>

#include <unistd.h>

#include "core/linear/hypre/boomer_amg.hpp"

namespace {

void serve(const polyrate::EngineChannel& channel) {
  const polyrate::SparseRows rows = channel.receive_rows();
  std::vector<int> numbers(rows.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  polyrate::BoomerAmg({MPI_Comm_c2f(MPI_COMM_SELF), 0, rows.size(), rows, numbers})
      .send_levels(channel);
}

}  // namespace

int main() {
  int type = 0;
  socklen_t size = sizeof type;
  if (getsockopt(STDIN_FILENO, SOL_SOCKET, SO_TYPE, &type, &size) != 0) {
    std::fputs("polyrate starts this program itself, for its multigrid solver.\n", stderr);
    return 2;
  }
  MPI_Init(nullptr, nullptr);
  int status = 0;
  try {
    serve(polyrate::EngineChannel(STDIN_FILENO));
  } catch (const std::exception&) {
    status = 3;
  }
  MPI_Finalize();
  return status;
}
