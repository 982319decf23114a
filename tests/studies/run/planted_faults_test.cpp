// Faults are planted between the problem and the solver, and the gate must catch each one.

#include <cmath>
#include <functional>
#include <string>

#include <gtest/gtest.h>

#include "core/gate/gate.hpp"
#include "studies/run/run.hpp"
#include "studies/suite/load.hpp"

namespace polyrate {
namespace {

// Everything that a solver can get wrong is here: tensors, a varying coefficient, both jumps and
// a Neumann side.
constexpr std::string_view in_the_plane = R"(
problems:
  everything:
    domain: [-1, 1, -1, 1]
    neumann: y == 1
    regions:
      - {name: left, where: x < 0, a: [[2, 0.5], [0.5, 1]], u: exp(x)*cos(y) + 3}
      - {name: right, a: 5 + x*y, u: sin(x + y) - x*y^2}
studies:
  - {name: planted, problem: everything, mesh: heptagons, levels: 2..5, k: 3}
  - {name: hho, problem: everything, mesh: heptagons, levels: 2..5, k: 2, method: hho}
)";

// The solution is near a polynomial, so that coarse meshes have errors as small as the plane's.
constexpr std::string_view in_space = R"(
problems:
  everything:
    domain: [-1, 1, -1, 1, -1, 1]
    neumann: y == 1
    helpers:
      small: 1e-5*exp(x/2)*cos(y + z/2)
    regions:
      - {name: left, where: x < 0, a: [[2, 0.5, 0.25], [0.5, 1, -0.3], [0.25, -0.3, 3]],
         u: 3 + (x + y/3 - z/2)^2/3 + small}
      - {name: right, a: 5 + x*y - z, u: y/7 + x*z - y^2/3 - small}
studies:
  - {name: planted, problem: everything, mesh: dented, levels: 1..3, k: 2, r: 4}
)";

using Change = std::function<double(double value, Point at, std::size_t component)>;
using Plant = std::function<void(Problem&)>;

void apply(const Change& change, Points at, std::span<double> out) {
  for (std::size_t i = 0; i < out.size(); ++i) {
    out[i] = change(out[i], at[i % at.size()], i / at.size());
  }
}

void alter(Field& field, const Change& change) {
  field = [sound = field, change](Points at, std::span<double> out) {
    sound(at, out);
    apply(change, at, out);
  };
}

void alter(FaceField& field, const Change& change) {
  field = [sound = field, change](Points at, Points normals, std::span<double> out) {
    sound(at, normals, out);
    apply(change, at, out);
  };
}

Change times(double factor) {
  return [=](double value, Point, std::size_t) { return factor * value; };
}

Change plus(double offset) {
  return [=](double value, Point, std::size_t) { return value + offset; };
}

void set_coefficient(Region& region, Tensor a) {
  region.constant_a = a;
  alter(region.a, [=](double, Point, std::size_t c) {
    return std::array{a.xx, a.xy, a.yy, a.xz, a.yz, a.zz}[c];
  });
}

/// Plants a change to the tensor of the left region.
Plant with_tensor(const std::function<void(Tensor&)>& change) {
  return [change](Problem& p) {
    Tensor a = p.regions[0].constant_a.value_or(Tensor());
    change(a);
    set_coefficient(p.regions[0], a);
  };
}

RunResults run_with(int dimension, const Plant& plant) {
  Plan plan = parse_suite(dimension == 2 ? in_the_plane : in_space, "planted.yaml", ".");
  auto faulty = std::make_shared<Problem>(*plan.studies[0].series[0].problem);
  plant(*faulty);
  for (StudyPlan& study : plan.studies) study.series[0].problem = faulty;
  return run_plan(plan, {});
}

struct Fault {
  std::string name;
  Plant plant;
};

const Fault faults[] = {
    {"WrongSignInF", [](Problem& p) { alter(p.regions[0].f, times(-1)); }},
    {"SourceOffByOnePartIn10000", [](Problem& p) { alter(p.regions[1].f, times(1 + 1e-4)); }},
    {"SourceOfTheWrongRegion", [](Problem& p) { p.regions[1].f = p.regions[0].f; }},
    {"SourceWithXAndYSwapped",
     [](Problem& p) {
       p.regions[0].f = [f = p.regions[0].f](Points at, std::span<double> out) {
         f({at.y, at.x, at.z}, out);
       };
     }},
    {"SourceLostNearOneCorner",
     [](Problem& p) {
       alter(p.regions[1].f,
             [](double f, Point at, std::size_t) { return at.x + at.y < 1.9 ? f : 0; });
     }},
    {"DroppedFluxJump", [](Problem& p) { p.interfaces[0].g_n = {}; }},
    {"WrongSignInFluxJump", [](Problem& p) { alter(p.interfaces[0].g_n, times(-1)); }},
    {"DroppedJump", [](Problem& p) { p.interfaces[0].g_d = {}; }},
    {"JumpOffByOnePartInAMillion", [](Problem& p) { alter(p.interfaces[0].g_d, times(1 + 1e-6)); }},
    {"InterfaceTurnedRound",
     [](Problem& p) { std::swap(p.interfaces[0].first, p.interfaces[0].second); }},
    {"CoefficientOfTheWrongRegion",
     [](Problem& p) { set_coefficient(p.regions[1], p.regions[0].constant_a.value_or(Tensor())); }},
    {"TensorWithoutItsOffDiagonal", with_tensor([](Tensor& a) { a.xy = 0; })},
    {"TensorWithItsAxesSwapped", with_tensor([](Tensor& a) { std::swap(a.xx, a.yy); })},
    {"CoefficientFrozenAtItsMean",
     [](Problem& p) {
       set_coefficient(p.regions[1], {.xx = 5, .yy = 5, .zz = p.dimension() == 3 ? 5.0 : 0.0});
     }},
    {"DroppedNeumannFlux", [](Problem& p) { p.regions[0].boundary_flux = {}; }},
    {"NeumannNormalInward", [](Problem& p) { alter(p.regions[1].boundary_flux, times(-1)); }},
    {"HomogeneousBoundaryData", [](Problem& p) { alter(p.regions[1].g, times(0)); }},
    {"BoundaryDataRoundedToSixDigits",
     [](Problem& p) {
       alter(p.regions[0].g,
             [](double g, Point, std::size_t) { return std::floor(g * 1e6) / 1e6; });
     }},
    {"ErrorThatStallsAtOneInTenMillion",
     [](Problem& p) {
       for (Region& region : p.regions) alter(region.g, plus(0.5e-7));
     }},
};

const Fault faults_in_space[] = {
    {"TensorWithXzAndYzSwapped", with_tensor([](Tensor& a) { std::swap(a.xz, a.yz); })},
    {"BoundaryDataThatIgnoreZ",
     [](Problem& p) {
       p.regions[1].g = [g = p.regions[1].g](Points at, std::span<double> out) {
         g({at.x, at.y, std::vector<double>(at.size())}, out);
       };
     }},
};

TEST(PlantedFaults, TheSoundProblemPasses) {
  for (const int dimension : {2, 3}) {
    const RunResults results = run_with(dimension, [](Problem&) {});
    EXPECT_EQ(results.studies[0].series[0].verdict, Verdict::pass) << dimension;
  }
}

TEST(PlantedFaults, ANaNInOneCornerNeverPasses) {
  for (const int dimension : {2, 3}) {
    const RunResults results = run_with(dimension, [](Problem& p) {
      alter(p.regions[1].f,
            [](double f, Point at, std::size_t) { return at.x + at.y < 1.9 ? f : NAN; });
    });
    EXPECT_EQ(results.studies[0].series[0].verdict, Verdict::fail) << dimension;
  }
}

std::ostream& operator<<(std::ostream& stream, const Fault& fault) {
  return stream << fault.name;
}

class PlantedFault : public ::testing::TestWithParam<std::tuple<int, Fault>> {};

TEST_P(PlantedFault, FailsTheGate) {
  const auto& [dimension, fault] = GetParam();
  const RunResults results = run_with(dimension, fault.plant);
  const Series& series = results.studies[0].series[0];
  EXPECT_EQ(series.verdict, Verdict::fail) << series.reason;
  EXPECT_EQ(exit_status_of(results), ExitStatus::gate_failed);
}

std::string fault_name(const ::testing::TestParamInfo<PlantedFault::ParamType>& test) {
  return std::get<1>(test.param).name + std::to_string(std::get<0>(test.param)) + "D";
}

INSTANTIATE_TEST_SUITE_P(All, PlantedFault,
                         ::testing::Combine(::testing::Values(2, 3), ::testing::ValuesIn(faults)),
                         fault_name);
INSTANTIATE_TEST_SUITE_P(InSpace, PlantedFault,
                         ::testing::Combine(::testing::Values(3),
                                            ::testing::ValuesIn(faults_in_space)),
                         fault_name);

}  // namespace
}  // namespace polyrate
