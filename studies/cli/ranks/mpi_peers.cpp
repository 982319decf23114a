#include "studies/cli/ranks/mpi_peers.hpp"

#ifdef POLYRATE_WITH_MPI

#include <array>
#include <map>

#include "studies/cli/ranks/metis.hpp"

namespace polyrate {
namespace {

constexpr int question_tag = 1;
constexpr int answer_tag = 2;

}  // namespace

MpiPeers::MpiPeers(int ranks, int team_size, bool first_on_machine)
    : everyone_(ranks),
      team_(team_size),
      division_{team_, metis_partitioner()},
      first_on_machine_(first_on_machine) {
  MPI_Comm_dup(MPI_COMM_WORLD, &questions_);
  if (everyone_.rank() > 0) return;
  dealer_ = std::jthread([this](const std::stop_token& stop) { answer_until(stop); });
}

MpiPeers::~MpiPeers() {
  dealer_ = {};
  if (std::uncaught_exceptions() == 0) MPI_Comm_free(&questions_);
}

int MpiPeers::ask(Question question, int subject) {
  const std::lock_guard lock(asking_);
  const std::array message{static_cast<int>(question), subject};
  int answer = 0;
  std::array<MPI_Request, 2> requests{};
  MPI_Irecv(&answer, 1, MPI_INT, 0, answer_tag, questions_, &requests[0]);
  MPI_Isend(message.data(), 2, MPI_INT, 0, question_tag, questions_, &requests[1]);
  await(requests);
  return answer;
}

void MpiPeers::answer_until(const std::stop_token& stop) {
  std::map<int, int> drawn;
  while (true) {
    int asked = 0;
    MPI_Status status;
    poll_until([&] {
      MPI_Iprobe(MPI_ANY_SOURCE, question_tag, questions_, &asked, &status);
      return asked != 0 || stop.stop_requested();
    });
    if (asked == 0) return;
    std::array<int, 2> message{};
    MPI_Recv(message.data(), 2, MPI_INT, status.MPI_SOURCE, question_tag, questions_,
             MPI_STATUS_IGNORE);
    const auto [question, subject] = message;
    int answer = 0;
    if (question == static_cast<int>(Question::draw)) {
      answer = drawn[subject]++;
    } else if (const std::lock_guard lock(listening_); listener_) {
      listener_(subject);
    }
    MPI_Send(&answer, 1, MPI_INT, status.MPI_SOURCE, answer_tag, questions_);
  }
}

std::shared_ptr<void> MpiPeers::listen(std::function<void(int)> listener) {
  const std::lock_guard lock(listening_);
  listener_ = std::move(listener);
  return {nullptr, [this](void* /*nothing*/) {
            const std::lock_guard ending(listening_);
            listener_ = nullptr;
          }};
}

}  // namespace polyrate

#endif
