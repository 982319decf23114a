#include "studies/cli/ranks/metis.hpp"

#ifdef POLYRATE_WITH_METIS
#include <metis.h>
#endif

#include "core/diagnostics/errors.hpp"

namespace polyrate {

#ifdef POLYRATE_WITH_METIS

Partitioner metis_partitioner() {
  return [](const WeightedGraph& graph, int parts) {
    const auto indices = [](const std::vector<int>& values) {
      return std::vector<idx_t>(values.begin(), values.end());
    };
    std::vector<idx_t> starts = indices(graph.neighbours.ends);
    starts.insert(starts.begin(), 0);
    std::vector<idx_t> neighbours = indices(graph.neighbours.items);
    std::vector<idx_t> weights = indices(graph.weights);
    std::vector<idx_t> link_weights = indices(graph.link_weights);
    std::vector<idx_t> found(weights.size());
    auto nodes = static_cast<idx_t>(weights.size());
    idx_t kinds_of_weight = 1;
    idx_t count = parts;
    idx_t cut = 0;
    if (METIS_PartGraphRecursive(&nodes, &kinds_of_weight, starts.data(), neighbours.data(),
                                 weights.data(), nullptr, link_weights.data(), &count, nullptr,
                                 nullptr, nullptr, &cut, found.data()) != METIS_OK) {
      throw SolveError("METIS cannot partition the mesh");
    }
    return std::vector<int>(found.begin(), found.end());
  };
}

#else

Partitioner metis_partitioner() {
  return {};
}

#endif

}  // namespace polyrate
