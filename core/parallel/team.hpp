#pragma once

#include <span>
#include <vector>

namespace polyrate {

/// The processes that solve one case together. Each calls the same members in the same order, from
/// one thread.
class Team {
 public:
  /// Numbers for one other process, which sends as many back.
  struct Parcel {
    int rank = 0;
    std::vector<double> values;
  };

  virtual ~Team() = default;

  [[nodiscard]] virtual int rank() const = 0;
  [[nodiscard]] virtual int size() const = 0;
  /// Every process's values, one after another by rank. Sums that are taken from these in order
  /// have the same bits everywhere.
  [[nodiscard]] virtual std::vector<double> gather(std::span<const double> values) const = 0;
  /// Replaces the values of each parcel by those that its process sends.
  virtual void exchange(std::span<Parcel> parcels) const = 0;
  /// The MPI communicator, as MPI_Comm_c2f() gives it.
  [[nodiscard]] virtual int communicator() const = 0;
};

/// The blocks of unknowns that a process has in common with others. Each holds its own cells, and
/// a block lies on at most two. Both have all of its values, and the lower rank owns it.
struct SharedBlocks {
  struct Neighbour {
    int rank = 0;
    std::vector<int> blocks;  ///< by their places here, in an order that both processes agree on
  };

  const Team* team = nullptr;  ///< null for a process that works alone
  std::vector<Neighbour> neighbours;
};

}  // namespace polyrate
