#include <algorithm>
#include <cstdio>
#include <limits>

#include <fmt/format.h>

#include "core/mesh/curved/problem_curves.hpp"
#include "core/mesh/formats/read.hpp"
#include "core/mesh/formats/write.hpp"
#include "core/mesh/refinement/refine.hpp"
#include "core/mesh/regions/region_groups.hpp"
#include "core/mesh/shapes.hpp"
#include "core/methods/scheme.hpp"
#include "core/problem/boundary_faces.hpp"
#include "manufactured/meshes/family.hpp"
#include "manufactured/problems/registry.hpp"
#include "reports/text/unicode.hpp"
#include "studies/cli/commands/commands.hpp"
#include "studies/cli/mesh_summary.hpp"
#include "studies/cli/problem_arguments.hpp"
#include "studies/suite/limits.hpp"
#include "studies/suite/study/mesh_source.hpp"
#include "studies/suite/values.hpp"

namespace polyrate {
namespace {

using Kind = Option::Kind;

std::vector<std::string> family_names() {
  std::vector<std::string> names;
  for (const MeshFamily* family : mesh_families()) names.push_back(family->name);
  return names;
}

constexpr double most_cells = 2e7;

std::vector<Option> family_options() {
  return {{"--base", Kind::value, "N", "Squares a side on level 1 (default: the least that fits)"},
          {"--dimension", Kind::value, "D",
           "3 for a mesh of the unit cube (default 2, if the family has both)"},
          {"--seed", Kind::value, "N", "Of a random family (default 1)"},
          {"--lloyd", Kind::value, "N", "Smoothing steps of voronoi (default 10)"},
          {"--amount", Kind::value, "A", "The distortion of perturbed and kershaw"},
          {"--toward", Kind::value, "X,Y", "The point of graded (default: the centre)"},
          {"--grading", Kind::value, "G", "The exponent of graded (default 2)"},
          {"--prisms", Kind::flag, "", "In space, pile up the polygons of voronoi or perturbed"},
          {"--cells", Kind::value, "LIST", "The template of tiling, written as in a suite"},
          {"--curved", Kind::flag, "", "Let the edges of cut, or of a file, follow the curves"}};
}

/// @param keys the family options that `source` takes
void refuse_other_options(const Arguments& arguments, const std::vector<std::string>& keys,
                          const std::string& source) {
  for (const Option& option : family_options()) {
    if (arguments.has(option.names) &&
        std::find(keys.begin(), keys.end(), option.names.substr(2)) == keys.end()) {
      throw InputError(fmt::format("{} does not apply to {}", option.names, source));
    }
  }
}

YamlNode yaml_of(const std::string& text, const std::string& option) {
  Mistakes mistakes;
  YamlNode node = parse_yaml(text, option, mistakes);
  mistakes.throw_if_any();
  return node;
}

FamilyOptions options_for(const MeshFamily& family, const Arguments& arguments) {
  std::vector<std::string> keys = family.options;
  keys.insert(keys.end(), {"base", "dimension"});
  refuse_other_options(arguments, keys, fmt::format("the family '{}'", family.name));
  FamilyOptions options;
  options.base = arguments.count("--base", 1, largest_base);
  options.seed = arguments.count("--seed", 0, std::numeric_limits<int>::max()).value_or(1);
  options.lloyd = arguments.count("--lloyd", 0, most_lloyd_steps);
  options.amount = arguments.number("--amount");
  options.prisms = arguments.has("--prisms");
  options.curved = arguments.has("--curved");
  options.grading = arguments.number("--grading");
  if (const std::string point = arguments.text("--toward"); arguments.has("--toward")) {
    options.toward =
        point_of(yaml_of(point.starts_with('[') ? point : "[" + point + "]", "--toward"));
  }
  if (arguments.has("--cells")) {
    options.cells = template_of(yaml_of(arguments.text("--cells"), "--cells"));
  }
  return options;
}

void check_size(double first_cells, int level, int dimension) {
  const double cells = std::ldexp(first_cells, dimension * (level - 1));
  if (cells <= most_cells) return;
  throw InputError(fmt::format(
      "level {} has about {:.2g} cells, past this command's limit of {:g}. Use a lower --level.",
      level, cells, most_cells));
}

/// The unit square or the unit cube.
Layout unit_box(int dimension) {
  Layout layout{
      {{0, 0}, {1, 1, dimension - 2.0}}, {{"all", ""}}, [](Points, std::span<int> regions) {
        std::fill(regions.begin(), regions.end(), 0);
      }};
  layout.dimension = dimension;
  return layout;
}

Layout domain_for(const MeshFamily& family, const Arguments& arguments,
                  const std::optional<Problem>& problem) {
  const bool solid = family.per_square.cells == 0 || arguments.has("--prisms");
  const std::optional<int> dimension = arguments.count("--dimension", 2, 3);
  if (!problem) return unit_box(dimension.value_or(solid ? 3 : 2));
  if (!dimension || dimension == problem->layout.dimension) return problem->layout;
  throw InputError(fmt::format("the problem has {} dimensions. Leave out --dimension.",
                               problem->layout.dimension));
}

std::optional<Problem> chosen_instance(const Arguments& arguments) {
  if (arguments.has("--problem")) {
    const auto [problem, parameters] = chosen_problem(arguments, arguments.text("--problem"));
    return problem->instantiate(parameters);
  }
  if (arguments.has("--from") || arguments.has("--set")) {
    throw InputError("--from and --set need a --problem");
  }
  return std::nullopt;
}

Mesh from_file(const std::string& path, const Arguments& arguments, int level,
               const std::optional<Problem>& problem) {
  refuse_other_options(arguments, {"curved"}, "a mesh file");
  const bool curved = arguments.has("--curved");
  Mesh mesh =
      read_mesh(path, {!arguments.has("--no-join"), arguments.all("--group-array"), curved});
  if (curved && problem) mesh = curved_for(mesh, problem->layout);
  if (curved && !problem && mesh.cells().curves.empty()) {
    throw InputError({path}, "no element is curved, so --curved needs a --problem with the curves");
  }
  for (int i = 1; i < level; ++i) {
    // The first refinement of general cells makes more than the later ones.
    check_size(std::ldexp(mesh.cell_count(), -mesh.dimension() * (i - 1)), level, mesh.dimension());
    mesh = refine(mesh);
  }
  return mesh;
}

/// The regions become the groups of the cells. The faces keep their groups, or else get the
/// problem's boundaries.
Mesh with_parts(const Mesh& mesh, const Problem& problem) {
  CellList cells = mesh.cells();
  set_region_groups(cells, problem.layout, assign_regions(mesh, problem.layout));
  const auto has_groups = [](const Boundary& boundary) { return !boundary.groups.empty(); };
  if (cells.tagged_faces.empty() &&
      std::none_of(problem.boundaries.begin(), problem.boundaries.end(), has_groups)) {
    set_boundary_groups(cells, mesh, problem);
  }
  return {std::move(cells), mesh.name()};
}

/// The test of one polyhedron for k = 3 can take a tenth of a second.
int usual_last_k(const Mesh& mesh) {
  constexpr int many_shapes = 100;
  return mesh.dimension() == 3 && classify_shapes(mesh).size() > many_shapes ? 1 : 3;
}

ExitStatus mesh(const Arguments& arguments) {
  const std::string source = arguments.text("MESH");
  const int level = arguments.count("--level", 1, largest_level).value_or(1);
  const std::optional<int> given_k = arguments.count("--max-k", 0, largest_k);
  const std::optional<Problem> problem = chosen_instance(arguments);
  std::string title = fmt::format("{}, level {}", source, level);
  bool random = false;
  const bool is_file = source.find_first_of("./") != std::string::npos;
  Mesh made = [&] {
    if (is_file) return from_file(source, arguments, level, problem);
    const MeshFamily& family = find_family(source);
    random = family.random;
    for (const char* option : {"--no-join", "--group-array"}) {
      if (arguments.has(option)) throw InputError(fmt::format("{} applies to a file", option));
    }
    const Layout domain = domain_for(family, arguments, problem);
    FamilyOptions options = options_for(family, arguments);
    const auto cells = [&](int base) {
      return rough_counts(family, options, domain.dimension, base).cells;
    };
    check_size(cells(options.base.value_or(2)), level, domain.dimension);
    options.base = fitting_base(family, options, domain);
    check_size(std::max(cells(*options.base),
                        options.cells.size() * std::pow(*options.base, domain.dimension)),
               level, domain.dimension);
    title += fmt::format(", base {}", *options.base);
    return make_mesh(family, options, domain, level);
  }();
  if (problem) made = with_parts(made, *problem);
  if (arguments.has("--output")) write_mesh(made, arguments.text("--output"));
  fmt::print("{}\n{}", printable(title), quality_summary(made));
  if (is_file) fmt::print("{}", reading_summary(made));
  if (arguments.has("--output") && !made.cells().curves.empty()) {
    fmt::print("The file shows each curved edge as several straight ones.\n");
  }
  std::fflush(stdout);  // what follows may take long
  const int last_k = given_k ? *given_k : usual_last_k(made);
  if (last_k > 0) fmt::print("\n{}", stability_summary(made, last_k, random));
  return ExitStatus::passed;
}

}  // namespace

Subcommand mesh_command() {
  std::vector<Option> options{
      {"MESH",
       Kind::required,
       "",
       "A family, or a file such as .msh, .mesh, .vtu, .vtk or .xdmf",
       {.names = family_names, .or_file = true}},
      {"--level", Kind::value, "L", "Each level above 1 halves the edges (default 1)"},
      {"-o,--output", Kind::value, "FILE", "Write the mesh as .vtu, .msh, .typ2, .ele or .svg"},
      {"--max-k", Kind::value, "K",
       "Find the least stable r for k up to K (default 3, or 1 for many solids; 0 skips)"},
      {"--problem",
       Kind::value,
       "NAME",
       "Fit its domain and regions (default: the unit square or cube)",
       {problem_names}},
      {"--no-join", Kind::flag, "", "Keep a file's cracks and narrow slots as they are"},
      {"--group-array", Kind::repeated, "NAME", "The file's cell array that holds the groups"},
      from_option(),
      set_option()};
  for (Option& option : family_options()) options.push_back(std::move(option));
  return {"mesh", "Make, check or convert a mesh, and show which r it needs",
          "polyrate mesh cut --problem flower --level 4 -o flower.svg", std::move(options), mesh};
}

}  // namespace polyrate
