#include "core/parallel/shared_sums.hpp"

namespace polyrate {

void sum_shared(const SharedBlocks& shared, std::span<double> values, int width, int first) {
  if (shared.team == nullptr) return;
  const auto values_of = [&](int block) {
    return values.subspan(static_cast<std::size_t>(block - first) * width, width);
  };
  std::vector<Team::Parcel> parcels(shared.neighbours.size());
  for (std::size_t n = 0; n < parcels.size(); ++n) {
    parcels[n].rank = shared.neighbours[n].rank;
    for (const int block : shared.neighbours[n].blocks) {
      const auto own = values_of(block);
      parcels[n].values.insert(parcels[n].values.end(), own.begin(), own.end());
    }
  }
  shared.team->exchange(parcels);
  for (std::size_t n = 0; n < parcels.size(); ++n) {
    const double* theirs = parcels[n].values.data();
    for (const int block : shared.neighbours[n].blocks) {
      for (double& value : values_of(block)) value += *theirs++;
    }
  }
}

}  // namespace polyrate
