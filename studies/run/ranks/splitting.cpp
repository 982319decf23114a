#include "studies/run/ranks/splitting.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/results/labels.hpp"
#include "studies/plan/case_subdomain.hpp"

namespace polyrate {
namespace {

/// With less, a rank spends longer on messages than on its part.
constexpr double least_unknowns_per_rank = 5000;
constexpr double least_cells_per_rank = 32;

bool is_worth_splitting(const Case& c, int ranks) {
  return ranks > 1 && c.estimate.unknowns >= least_unknowns_per_rank * ranks &&
         c.estimate.cells >= least_cells_per_rank * ranks;
}

/// Completes "the study ... "; null if nothing keeps the case whole.
const char* obstacle_to_splitting(const Case& c) {
  if (c.study.info.solver != SolverKind::builtin) return "has a solver of its own";
  if (c.scheme.linear_solver == LinearChoice::direct) return "asks for the direct solver";
  if (!c.references.empty()) return "has a reference, which each cell must be able to read";
  if (c.study.fields && c.ends_series) return "writes the field of each last case as one file";
  return nullptr;
}

}  // namespace

bool is_split(const Case& c, int ranks) {
  return is_worth_splitting(c, ranks) && obstacle_to_splitting(c) == nullptr;
}

Estimate estimate_per_rank(const Case& c, int ranks) {
  Estimate own = c.estimate;
  if (!is_split(c, ranks)) return own;
  constexpr double process_bytes = 4e7;
  constexpr double with_ghosts = 1.15;
  own.bytes = with_ghosts * own.multigrid_bytes / ranks;
  if (is_made_in_parts(c, ranks)) {
    own.cells /= ranks;
  } else {
    const int dimension = c.problem().dimension();
    const double faces = own.unknowns / unknown_counts(c.scheme, dimension).per_face;
    own.bytes = std::max(own.bytes, (dimension == 3 ? 400 : 150) * faces);
  }
  own.bytes += process_bytes;
  return own;
}

std::vector<std::string> notes_on_splitting(const Workload& work, int ranks) {
  std::vector<std::string> notes;
  if (ranks == 1) return notes;
  std::set<const StudyPlan*> named;
  for (const Case& c : work.cases) {
    const char* obstacle = obstacle_to_splitting(c);
    if (!is_worth_splitting(c, ranks) || obstacle == nullptr) continue;
    if (!named.insert(&c.study).second) continue;
    notes.push_back(fmt::format("the study {} {}, so one rank solves each such case whole.",
                                c.study.info.name, obstacle));
  }
  const auto is_shared = [&](const Case& c) { return is_split(c, ranks); };
  if (std::any_of(work.cases.begin(), work.cases.end(), is_shared)) {
    notes.push_back(fmt::format(
        "a case with about {} unknowns or more is split across {} ranks, and solved by multigrid.",
        least_unknowns_per_rank * ranks, ranks));
  }
  const auto is_timed = [&](const Case& c) { return is_shared(c) && is_compared(c.study.info); };
  if (std::any_of(work.cases.begin(), work.cases.end(), is_timed)) {
    notes.emplace_back("compared times mix cases that a team has split with those of one rank.");
  }
  const auto is_large = [&](const Case& c) { return is_worth_splitting(c, ranks); };
  if (std::none_of(work.cases.begin(), work.cases.end(), is_large)) {
    notes.push_back(fmt::format(
        "no case is large enough to split across {} ranks, which takes about {} unknowns and {} "
        "cells. One rank solves each whole.",
        ranks, least_unknowns_per_rank * ranks, least_cells_per_rank * ranks));
  }
  return notes;
}

}  // namespace polyrate
