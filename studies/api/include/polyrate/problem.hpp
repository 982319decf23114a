#pragma once

#include <functional>
#include <map>
#include <string>
#include <variant>
#include <vector>

/// Whatever this interface refuses, it refuses with a std::runtime_error that names the cause.
namespace polyrate::api {

/// A point or a vector in the plane.
struct Point {
  double x = 0;
  double y = 0;
};

/// The rectangle [x0, x1] x [y0, y1].
struct Box {
  double x0 = 0;
  double x1 = 1;
  double y0 = 0;
  double y1 = 1;
};

/// A symmetric 2 x 2 matrix. A number stands for that multiple of the identity.
struct Tensor {
  Tensor(double scalar) : xx(scalar), xy(0), yy(scalar) {}
  Tensor(double a_xx, double a_xy, double a_yy) : xx(a_xx), xy(a_xy), yy(a_yy) {}

  double xx;
  double xy;
  double yy;
};

// A problem's functions are called from several threads at once. Each must give a finite value a
// little past the boundary of its region too.
using Function = std::function<double(double x, double y)>;
using Condition = std::function<bool(double x, double y)>;
using VectorFunction = std::function<Point(double x, double y)>;
using TensorFunction = std::function<Tensor(double x, double y)>;
using EdgeFunction = std::function<double(double x, double y, Point normal)>;

struct Region {
  std::string name{};
  Condition where{};  ///< the first that holds wins; the last region may leave it empty
  std::variant<Tensor, TensorFunction> a = Tensor(1);  ///< a constant is much faster
  Function f{};                                        ///< required
  Function u{};               ///< the exact solution, in every region or in none
  VectorFunction gradient{};  ///< of u; needed for `h1`, and to derive `flux` and `g_n`
  Function g{};               ///< u on the Dirichlet boundary; by default `u`, or else zero
  EdgeFunction flux{};        ///< a grad u . n on the Neumann boundary; by default as for `g`
};

/// The jumps between two regions, with the normal pointing from the first into the second.
/// One that is left out is derived from the exact solution or, without one, is zero.
struct Jump {
  int first = 0;  ///< an index into the regions
  int second = 1;
  EdgeFunction g_d{};  ///< u_first - u_second
  EdgeFunction g_n{};  ///< (a grad u)_first . n - (a grad u)_second . n
};

/// With n outward, the data give u, or a grad u . n, or a grad u . n + alpha u.
enum class BoundaryType { dirichlet, neumann, robin };

/// A part of the boundary, and what holds on it.
struct Boundary {
  std::string name{};
  BoundaryType type = BoundaryType::dirichlet;
  /// Judged at an edge's midpoint, moved onto the domain's boundary if the edge follows that.
  Condition where{};
  /// Groups of a mesh file's edges, by name or number. If the file has them, `where` is not used.
  std::vector<std::string> groups{};
  /// One function, or one for each region. By default the region's `g` or `flux`, and for Robin
  /// what `u` gives, or else zero.
  std::vector<EdgeFunction> data{};
  EdgeFunction alpha{};  ///< required for Robin, and never negative
};

/// -div(a grad u) = f in each region, with its boundary and jump data.
struct Problem {
  Box domain{};
  std::vector<Region> regions{};
  std::vector<Jump> jumps{};
  Condition inside{};   ///< the part of the box that is the domain; empty means all of it
  Condition neumann{};  ///< where the boundary is Neumann; empty means nowhere
  std::vector<Point> singular_points{};  ///< quadrature is graded toward these
  /// An edge belongs to the first that selects it. `neumann` comes next; the rest is Dirichlet.
  std::vector<Boundary> boundaries{};
};

using Parameters = std::map<std::string, double>;

/// A built-in or registered problem in the plane. Parameters that are left out keep their defaults.
[[nodiscard]] Problem find_problem(const std::string& name, const Parameters& parameters = {});

/// Lets the suites that this process runs name the problem. It is expected to reach the orders of
/// a smooth solution, unless a study says otherwise.
void register_problem(const std::string& name, const Problem& problem);

/// The same for a problem with parameters. `make` is given all of them.
void register_problem(const std::string& name, const Parameters& defaults,
                      const std::function<Problem(const Parameters&)>& make);

/// The interface for problems in space. Each name means what it does in the plane, with one more
/// coordinate, and with faces in place of edges.
namespace three_d {

using api::BoundaryType;
using api::Parameters;

struct Point {
  double x = 0;
  double y = 0;
  double z = 0;
};

struct Box {
  double x0 = 0;
  double x1 = 1;
  double y0 = 0;
  double y1 = 1;
  double z0 = 0;
  double z1 = 1;
};

/// A symmetric 3 x 3 matrix, given by its upper triangle row by row.
struct Tensor {
  Tensor(double scalar) : Tensor(scalar, 0, 0, scalar, 0, scalar) {}
  Tensor(double a_xx, double a_xy, double a_xz, double a_yy, double a_yz, double a_zz)
      : xx(a_xx), xy(a_xy), xz(a_xz), yy(a_yy), yz(a_yz), zz(a_zz) {}

  double xx;
  double xy;
  double xz;
  double yy;
  double yz;
  double zz;
};

using Function = std::function<double(double x, double y, double z)>;
using Condition = std::function<bool(double x, double y, double z)>;
using VectorFunction = std::function<Point(double x, double y, double z)>;
using TensorFunction = std::function<Tensor(double x, double y, double z)>;
using FaceFunction = std::function<double(double x, double y, double z, Point normal)>;

struct Region {
  std::string name{};
  Condition where{};
  std::variant<Tensor, TensorFunction> a = Tensor(1);
  Function f{};
  Function u{};
  VectorFunction gradient{};
  Function g{};
  FaceFunction flux{};
};

struct Jump {
  int first = 0;
  int second = 1;
  FaceFunction g_d{};
  FaceFunction g_n{};
};

struct Boundary {
  std::string name{};
  BoundaryType type = BoundaryType::dirichlet;
  Condition where{};
  std::vector<std::string> groups{};
  std::vector<FaceFunction> data{};
  FaceFunction alpha{};
};

struct Problem {
  Box domain{};
  std::vector<Region> regions{};
  std::vector<Jump> jumps{};
  Condition inside{};
  Condition neumann{};
  std::vector<Point> singular_points{};
  std::vector<Boundary> boundaries{};
};

[[nodiscard]] Problem find_problem(const std::string& name, const Parameters& parameters = {});

void register_problem(const std::string& name, const Problem& problem);

void register_problem(const std::string& name, const Parameters& defaults,
                      const std::function<Problem(const Parameters&)>& make);

}  // namespace three_d
}  // namespace polyrate::api
