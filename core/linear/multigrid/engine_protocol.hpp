#pragma once

#include <cerrno>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <vector>

#include <sys/socket.h>

#include "core/linear/multigrid/algebraic_cycle.hpp"

// What the library and its optional engine, in core/linear/hypre, agree on.
//
// The engine's program has a socket as its standard input. It receives a matrix.
// It sends the number of coarser levels, and then the interpolation from each and its matrix.
//
// The engine's module has the function polyrate_team_cycle, a MakeTeamCycle.

namespace polyrate {

/// One process's part of a matrix that a team shares.
struct TeamRows {
  int communicator = 0;  ///< as MPI_Comm_c2f() gives it
  int first_owned = 0;
  int owned_count = 0;
  /// What this process adds to the matrix, with global columns. The owned rows come first.
  const SparseRows& rows;
  std::span<const int> numbers;  ///< the global one of each row
};

/// The caller owns the result.
using MakeTeamCycle = AlgebraicCycle*(const TeamRows&);

/// Sends and receives arrays.
/// Each member throws std::runtime_error if the other end has gone.
class EngineChannel {
 public:
  explicit EngineChannel(int socket) : socket_(socket) {}

  template <class Number>
  void send(std::span<const Number> numbers) const {
    const std::uint64_t count = numbers.size();
    const auto write = [&](const char* bytes, std::size_t size) {
      return ::send(socket_, bytes, size, MSG_NOSIGNAL);
    };
    transfer(reinterpret_cast<const char*>(&count), sizeof count, write);
    transfer(reinterpret_cast<const char*>(numbers.data()), numbers.size_bytes(), write);
  }
  void send(int number) const { send<int>({&number, 1}); }
  void send(const SparseRows& rows) const {
    send<int>(rows.starts);
    send<int>(rows.columns);
    send<double>(rows.values);
  }

  template <class Number>
  [[nodiscard]] std::vector<Number> receive() const {
    const auto read = [&](char* bytes, std::size_t size) {
      return recv(socket_, bytes, size, MSG_WAITALL);
    };
    std::uint64_t count = 0;
    transfer(reinterpret_cast<char*>(&count), sizeof count, read);
    std::vector<Number> numbers(count);
    transfer(reinterpret_cast<char*>(numbers.data()), count * sizeof(Number), read);
    return numbers;
  }
  [[nodiscard]] int receive_number() const { return receive<int>().at(0); }
  [[nodiscard]] SparseRows receive_rows() const {
    return {receive<int>(), receive<int>(), receive<double>()};
  }

 private:
  template <class Byte, class Step>
  static void transfer(Byte* bytes, std::size_t size, const Step& step) {
    while (size > 0) {
      const ssize_t done = step(bytes, size);
      if (done < 0 && errno == EINTR) continue;
      if (done <= 0) throw std::runtime_error("the connection was lost");
      bytes += done;
      size -= done;
    }
  }

  int socket_;
};

}  // namespace polyrate
