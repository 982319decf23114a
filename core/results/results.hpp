#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/results/measurement.hpp"
#include "core/results/mesh_census.hpp"
#include "core/results/parameters.hpp"
#include "core/results/remark.hpp"
#include "core/results/verdict.hpp"

namespace polyrate {

/// One measured quantity of a study.
struct Column {
  enum class Kind {
    error,  ///< tends to zero
    value,  ///< tends to an unknown limit, which is extrapolated
  };

  std::string name;
  Kind kind = Kind::error;
  std::optional<Point> point;  ///< where it is read, if it is a point value or its error
};

/// How a study's table is set.
struct TableStyle {
  enum class Numbers { scientific, e, fortran };  ///< 1.00 x 10^1, 1.00e+01, 0.100E+02
  enum class Rules { booktabs, lines };
  enum class Blocks { parameter, k };

  std::string caption;      ///< plain text; the default is the study's title
  std::string label;        ///< the default is tab:STUDY
  std::vector<int> levels;  ///< those shown; empty means all
  int digits = 3;
  int rate_digits = 2;
  Numbers numbers = Numbers::scientific;
  Rules rules = Rules::booktabs;
  Blocks blocks = Blocks::parameter;  ///< what the outer blocks go by
  bool show_h = false;
  bool show_dofs = false;
};

/// The error over the parameter sweep, divided by the solution's size in the same norm, may vary
/// by at most `factor` on the last level.
struct Robustness {
  double factor = 1;
  std::vector<std::string> columns;
};

/// A number from the literature, and ours for the same case.
struct PublishedValue {
  Parameters parameters;
  std::optional<int> k;
  int level = 0;
  std::string column;
  std::string printed;  ///< as it stands in the source
  double value = 0;
  std::optional<double> ours;  ///< set by judging
};

/// What solved a study's cases. `unknown` is for numbers that were read from a table.
enum class SolverKind { unknown, builtin, command, callback };

/// Whether chance has a hand in a study's meshes. `random` ones have a seed.
enum class MeshKind { regular, random, unstructured };

/// One choice from each list of a study that lists methods, values of r or mesh families. Each
/// variant is run and judged as a study of its own, and the reports set them side by side.
struct Variant {
  std::string of;  ///< the name of the study with the lists
  // Each is empty unless the study lists several. r is as the suite spells it.
  std::string family;
  std::string method;
  std::string r;
};

/// What a study is, as far as the gate and the reports need to know.
struct StudyInfo {
  enum class Axis { h, degree, dt };  ///< what changes along a series

  std::string name;  ///< safe as a file name
  std::string title;
  std::string note;
  std::string problem;
  std::string mesh;
  std::string method;
  Axis axis = Axis::h;
  std::vector<std::string> swept;  ///< the parameters that the study sets, which label its series
  std::vector<Column> columns;
  bool expect_failure = false;  ///< a negative control: each series must fail
  std::optional<Robustness> robustness;
  std::string published_source;  ///< the citation
  std::vector<PublishedValue> published;
  TableStyle table;
  bool figures = false;  ///< write its meshes and solutions as figure files too
  SolverKind solver = SolverKind::unknown;
  MeshKind meshes = MeshKind::regular;
  std::string patch_of;            ///< the study whose patch test this is, if it is one
  std::vector<Remark> reading;     ///< of an outside table, in the order of their kinds
  std::optional<Variant> variant;  ///< a patch test keeps that of its study
  int dimension = 2;               ///< of the problem's domain
};

/// Cases that differ only in level, or in a study over k only in degree, coarsest first.
struct Series {
  Parameters parameters;  ///< all of the problem's
  std::vector<CaseResult> cases;
  std::vector<Expectation> expectations;  ///< one per column
  std::vector<Convergence> convergence;   ///< one per column; set by judging, like the next two
  Verdict verdict = Verdict::ungated;     ///< the worst of them, or its opposite in a control
  std::string reason;
  /// In a study over dt, by column: how far each solution is from the next; empty if not known.
  std::vector<std::vector<double>> differences;
  std::optional<CaseResult> finer_mesh;  ///< the last case again, if its errors lay on a plateau
};

struct StudyResult {
  StudyInfo info;
  std::vector<Series> series;
  std::vector<Check> checks;
  std::vector<MeshPicture> meshes;  ///< the first levels; not in results.json
  std::vector<MeshCensus> census;   ///< of each file, and of the first mesh of a sequence
};

struct RunResults {
  std::string version;
  std::string suite;  ///< a built-in's name or a file's path
  std::string title;
  std::string resolved_suite;        ///< JSON with every default filled in; empty for outside data
  std::vector<std::string> command;  ///< the arguments that repeat the run
  double seconds = 0;
  int threads = 0;
  std::vector<StudyResult> studies;
};

}  // namespace polyrate
