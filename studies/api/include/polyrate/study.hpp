#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <polyrate/mesh.hpp>
#include <polyrate/problem.hpp>

namespace polyrate::api {

/// One solve that a suite asks for.
struct Case {
  std::string study;
  Parameters parameters;
  int level = 1;
  int k = 1;
  int q = 1;
  double h = 0;
  Problem problem;  ///< with every function filled in that the problem has or implies
  Mesh mesh;
};

/// What a solver gives back. Each column of the study is taken from `values` if it is there, and
/// is else measured on `u`.
struct Answer {
  /// The solution on a cell of the case's mesh, its boundary included: a polynomial of total
  /// degree `degree`. The norms `l2_projection` and `energy` count as `l2` and `h1`.
  std::function<double(int cell, double x, double y)> u{};
  std::optional<int> degree{};             ///< by default k; for Q_k elements it is 2k
  std::map<std::string, double> values{};  ///< by the name of their column
  std::int64_t dofs = 0;                   ///< the number of unknowns; 0 if it is not known
};

struct RunOptions {
  /// Takes the place of the weak Galerkin solver. An exception fails its case.
  std::function<Answer(const Case&)> solver{};
  std::string output{};         ///< the folder for the reports; if empty, none are written
  int threads = 0;              ///< by default every core, but one with a `solver`
  bool allow_commands = false;  ///< whether a study may have a `command`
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
