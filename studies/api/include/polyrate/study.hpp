#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <polyrate/mesh.hpp>
#include <polyrate/problem.hpp>

namespace polyrate::api {

/// A point in up to three dimensions. Coordinates that are not used are zero.
using Position = std::array<double, 3>;

/// Values at a batch of points and a time. The components of a point lie side by side, and those of
/// a tensor run row by row.
using BatchFunction = std::function<std::vector<double>(const std::vector<Position>&, double t)>;

/// A problem with `fields` and `equations`, by their names.
struct System {
  int dimension = 0;                              ///< 0 if the problem is of no such kind
  std::vector<std::array<double, 2>> domain{};    ///< the ends of each coordinate, if given
  std::map<std::string, BatchFunction> fields{};  ///< the exact solution
  std::map<std::string, BatchFunction> gradients{};
  std::map<std::string, BatchFunction> sources{};  ///< by equation
};

/// One field of a solver's solution to a System, at the last time.
struct Field {
  int degree = 1;  ///< total on a simplex, and in each coordinate on a box; 0 for cell means
  /// Its values at points of one cell, its boundary included, laid out as a BatchFunction's.
  std::function<std::vector<double>(int cell, const std::vector<Position>&)> values{};
};

/// One solve that a suite asks for.
struct Case {
  std::string study;
  Parameters parameters;
  int level = 1;
  int k = 1;
  int q = 1;
  double h = 0;
  Problem problem;               ///< with every function filled in that the problem has or implies
  Mesh mesh;                     ///< empty if the study has none
  System system{};               ///< in place of `problem`, if that is a system
  std::int64_t n = 0;            ///< base * 2^(level - 1), for a mesh of your own
  double dt = 0;                 ///< 0 if the study has none
  std::int64_t steps = 0;        ///< of that size, across `time`
  std::array<double, 2> time{};  ///< the first and the last
};

/// What a solver gives back. Each column of the study is taken from `values` if it is there, and
/// is else measured on `u`.
struct Answer {
  /// The solution on a cell of the case's mesh, its boundary included: a polynomial of total
  /// degree `degree`. The norms `l2_projection` and `energy` count as `l2` and `h1`.
  std::function<double(int cell, double x, double y)> u{};
  std::optional<int> degree{};             ///< by default k (k + 1 for hho); for Q_k it is 2k
  std::map<std::string, double> values{};  ///< by the name of their column
  std::int64_t dofs = 0;                   ///< the number of unknowns; 0 if it is not known
  std::map<std::string, Field> fields{};   ///< of a system, in place of `u`
  /// The cells of those fields, each as its corners in VTK's order: lines, triangles,
  /// quadrilaterals, tetrahedra or hexahedra. If empty, they are those of the case's mesh.
  std::vector<std::vector<Position>> cells{};
  std::optional<double> h{};  ///< in a study with no mesh; by default 1/n
};

namespace three_d {

struct Case {
  std::string study;
  Parameters parameters;
  int level = 1;
  int k = 1;
  int q = 1;
  double h = 0;
  Problem problem;
  Mesh mesh;
  System system{};
  std::int64_t n = 0;
  double dt = 0;
  std::int64_t steps = 0;
  std::array<double, 2> time{};
};

struct Answer {
  std::function<double(int cell, double x, double y, double z)> u{};
  std::optional<int> degree{};  ///< as in the plane, but for Q_k it is 3k
  std::map<std::string, double> values{};
  std::int64_t dofs = 0;
  std::map<std::string, Field> fields{};
  std::vector<std::vector<Position>> cells{};
  std::optional<double> h{};
};

}  // namespace three_d

struct RunOptions {
  /// Takes the place of the built-in solver. An exception fails its case.
  std::function<Answer(const Case&)> solver{};
  std::string output{};         ///< the folder for the reports; if empty, none are written
  int threads = 0;              ///< by default every core, but one with a `solver`
  bool allow_commands = false;  ///< whether a study may have a `command`
  /// As `solver`, for the studies whose diffusion problem or mesh lies in space. If either of the
  /// two is set, a study that needs the other is refused.
  std::function<three_d::Answer(const three_d::Case&)> solver_3d{};
};

/// Cases that differ only in level, coarsest first.
struct Series {
  std::string study;
  std::string label;    ///< such as "lambda = 1000, k = 2"
  std::string verdict;  ///< "pass", "exact", "ungated", "fail", "inconclusive" or "error"
  std::string reason;
  std::vector<double> h;
  std::map<std::string, std::vector<double>> values;  ///< by column; NaN where a case failed
  std::map<std::string, double> orders;               ///< by column, where a rate was judged
};

struct Report {
  bool passed = false;
  int exit_status = 1;  ///< that of `polyrate run`
  std::string text;     ///< the tables and verdicts, as on a terminal
  std::vector<Series> series;
};

/// Runs the suite in a file, or the built-in suite of that name. Nothing is cached.
[[nodiscard]] Report run_suite(const std::string& name_or_path, const RunOptions& options = {});

/// Runs a suite given as YAML. Its paths are relative to the working folder.
[[nodiscard]] Report run_suite_text(const std::string& yaml, const RunOptions& options = {});

}  // namespace polyrate::api
