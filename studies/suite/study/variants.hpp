#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/io/yaml/yaml.hpp"
#include "core/results/results.hpp"

namespace polyrate {

/// The keys of a study with one method, one r and one family.
struct StudyKeys {
  YamlNode node;
  const YamlNode* listed = nullptr;  ///< the item of `studies` that it comes from
  std::optional<Variant> variant;    ///< set if that item gives several; `of` is left empty
  bool is_first = true;              ///< of those that the item gives
};

/// Multiplies out a study's lists in `family`, `method` and `r`, of which the first changes
/// slowest. Each variant keeps only the options, degrees and overrides that apply to it. Anything
/// that applies to none is left in, for read_study() to refuse.
/// @throws InputError past the limit on variants
[[nodiscard]] std::vector<StudyKeys> variants_of(const YamlNode& study, Mistakes& mistakes);

/// What follows the study's name in the variant's: "-hexagons-stabilized-r-k+2".
[[nodiscard]] std::string name_suffix(const Variant& variant);

}  // namespace polyrate
