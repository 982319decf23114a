#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include <polyrate/mesh.hpp>
#include <polyrate/problem.hpp>

namespace polyrate::api {

/// The element P_k - P_q / P_r. With the method "hho", q is k and there is no r.
struct Scheme {
  int k = 1;
  std::optional<int> q{};                  ///< by default k
  std::optional<int> r{};                  ///< by default the least that is stable on each cell
  std::string method = "stabilizer-free";  ///< or "stabilized" or "hho"
  std::string linear_solver = "auto";      ///< or "direct" or "multigrid"
};

/// A discrete solution. With "hho", its reconstruction of degree k + 1 stands for u_0 below.
/// Copies share their data, and any thread may read them.
class Solution {
 public:
  /// u_0 at a point of the mesh. On an edge it is that of one of the two cells.
  [[nodiscard]] double operator()(double x, double y) const;
  [[nodiscard]] Point gradient(double x, double y) const;

  /// The error against the problem's `u`: "l2_projection", "energy", "l2", "h1" or "max".
  [[nodiscard]] double error(const std::string& norm) const;

  /// The integral of u_0 over the mesh.
  [[nodiscard]] double integral() const;

  /// The largest cell diameter.
  [[nodiscard]] double h() const;

  /// The number of unknowns of the global system.
  [[nodiscard]] std::int64_t dofs() const;

  /// What solved that system: "direct" or "multigrid".
  [[nodiscard]] std::string linear_solver() const;

  /// Of multigrid, also where it gave way to the direct solver.
  [[nodiscard]] int iterations() const;

 private:
  struct Data;
  explicit Solution(std::shared_ptr<const Data> data);
  friend Solution solve(const Problem& problem, const Mesh& mesh, const Scheme& scheme);

  std::shared_ptr<const Data> data_;
};

/// The solution keeps copies of the problem and the mesh.
[[nodiscard]] Solution solve(const Problem& problem, const Mesh& mesh, const Scheme& scheme = {});

namespace three_d {

using api::Scheme;

class Solution {
 public:
  [[nodiscard]] double operator()(double x, double y, double z) const;
  [[nodiscard]] Point gradient(double x, double y, double z) const;
  [[nodiscard]] double error(const std::string& norm) const;
  [[nodiscard]] double integral() const;
  [[nodiscard]] double h() const;
  [[nodiscard]] std::int64_t dofs() const;
  [[nodiscard]] std::string linear_solver() const;
  [[nodiscard]] int iterations() const;

 private:
  struct Data;
  explicit Solution(std::shared_ptr<const Data> data);
  friend Solution solve(const Problem& problem, const Mesh& mesh, const Scheme& scheme);

  std::shared_ptr<const Data> data_;
};

[[nodiscard]] Solution solve(const Problem& problem, const Mesh& mesh, const Scheme& scheme = {});

}  // namespace three_d
}  // namespace polyrate::api
