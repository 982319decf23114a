#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/gate/sequence.hpp"

namespace polyrate {

/// What a rule makes of a ladder.
struct Finding : Judgement {
  std::optional<double> order;  ///< the rate that was judged
  std::optional<Interval> interval;
  Remedy remedy = Remedy::none;
};

/// The usable steps of a sequence over h, and the rates between them. Its rungs are counted from
/// the finest, 0, since that is where every rule starts.
class Ladder {
 public:
  /// @pre two steps or more, with positive errors and growing resolutions
  explicit Ladder(Sequence usable);

  [[nodiscard]] const Sequence& sequence() const { return usable_; }
  [[nodiscard]] int rate_count() const { return static_cast<int>(usable_.steps.size()) - 1; }
  [[nodiscard]] const Sequence::Step& rung(int back) const {
    return usable_.steps[rate_count() - back];
  }

  /// The growth in resolution, and the rate, over the `steps` steps that end at a rung.
  [[nodiscard]] double span(int back, int steps = 1) const;
  [[nodiscard]] double rate(int back, int steps = 1) const;

  /// How far the choice of meshes alone may move the rate over the last `steps` steps: half its
  /// 95% interval if there are seeds, else what is usual for the kind of mesh.
  [[nodiscard]] double scatter(int steps = 1) const;
  [[nodiscard]] bool has_seeds() const { return rung(0).seeds > 1; }

  /// The interval of the rate over the last `steps` steps; empty without seeds.
  [[nodiscard]] std::optional<Interval> interval(int steps = 1) const;

  /// More seeds if there can be any and the scatter is above `tolerance`, else a finer level.
  [[nodiscard]] Remedy remedy_for_scatter(double tolerance) const;

  /// "from level 4 to level 5", over the last `steps` steps.
  [[nodiscard]] std::string range(int steps = 1) const;

  /// "2.69, 3.01, 3.60": the last three rates, or as many as there are.
  [[nodiscard]] std::string last_rates() const;

 private:
  Sequence usable_;
};

/// The finding with another sentence in its reason.
[[nodiscard]] Finding noted(Finding finding, const std::string& sentence);

/// The finding turned inconclusive, with why and what to do next.
[[nodiscard]] Finding doubted(Finding finding, const std::string& why,
                              Remedy remedy = Remedy::finer_level);

/// Half the width of a two-sided 95% interval, in standard errors: Student's t, to 1%.
/// @pre freedom >= 1
[[nodiscard]] double student_95(int freedom);

}  // namespace polyrate
