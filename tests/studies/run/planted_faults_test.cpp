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
constexpr std::string_view suite = R"(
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

using Change = std::function<double(double value, Point at, std::size_t component)>;
using Plant = std::function<void(Problem&)>;

void apply(const Change& change, Points at, std::span<double> out) {
  for (std::size_t i = 0; i < out.size(); ++i) {
    out[i] = change(out[i], {at.x[i % at.size()], at.y[i % at.size()]}, i / at.size());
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
    return c == 0 ? a.xx : c == 1 ? a.xy : a.yy;
  });
}

RunResults run_with(const Plant& plant) {
  Plan plan = parse_suite(suite, "planted.yaml", ".");
  auto faulty = std::make_shared<Problem>(*plan.studies[0].series[0].problem);
  plant(*faulty);
  for (StudyPlan& study : plan.studies) study.series[0].problem = faulty;
  return run_plan(plan, {});
}

struct Fault {
  std::string name;
  Plant plant;
};

std::ostream& operator<<(std::ostream& stream, const Fault& fault) {
  return stream << fault.name;
}

const Fault faults[] = {
    {"WrongSignInF", [](Problem& p) { alter(p.regions[0].f, times(-1)); }},
    {"SourceOffByOnePartIn10000", [](Problem& p) { alter(p.regions[1].f, times(1 + 1e-4)); }},
    {"SourceOfTheWrongRegion", [](Problem& p) { p.regions[1].f = p.regions[0].f; }},
    {"SourceWithXAndYSwapped",
     [](Problem& p) {
       p.regions[0].f = [f = p.regions[0].f](Points at, std::span<double> out) {
         f({at.y, at.x}, out);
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
     [](Problem& p) {
       set_coefficient(p.regions[1], {2, 0.5, 1});
     }},
    {"TensorWithoutItsOffDiagonal",
     [](Problem& p) {
       set_coefficient(p.regions[0], {2, 0, 1});
     }},
    {"TensorWithItsAxesSwapped",
     [](Problem& p) {
       set_coefficient(p.regions[0], {1, 0.5, 2});
     }},
    {"CoefficientFrozenAtItsMean",
     [](Problem& p) {
       set_coefficient(p.regions[1], {5, 0, 5});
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

TEST(PlantedFaults, TheSoundProblemPasses) {
  const RunResults results = run_with([](Problem&) {});
  for (const StudyResult& study : results.studies) {
    EXPECT_EQ(study.series[0].verdict, Verdict::pass) << study.info.name;
  }
}

TEST(PlantedFaults, ANaNInOneCornerNeverPasses) {
  const RunResults results = run_with([](Problem& p) {
    alter(p.regions[1].f,
          [](double f, Point at, std::size_t) { return at.x + at.y < 1.9 ? f : NAN; });
  });
  for (const StudyResult& study : results.studies) {
    EXPECT_EQ(study.series[0].verdict, Verdict::fail) << study.info.name;
  }
}

class PlantedFault : public ::testing::TestWithParam<Fault> {};

TEST_P(PlantedFault, FailsTheGate) {
  const RunResults results = run_with(GetParam().plant);
  for (const StudyResult& study : results.studies) {
    const Series& series = study.series[0];
    EXPECT_EQ(series.verdict, Verdict::fail) << study.info.name << ": " << series.reason;
  }
  EXPECT_EQ(exit_status_of(results), ExitStatus::gate_failed);
}

INSTANTIATE_TEST_SUITE_P(All, PlantedFault, ::testing::ValuesIn(faults),
                         ::testing::PrintToStringParamName());

}  // namespace
}  // namespace polyrate
