#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace polyrate {

/// The keys that docs/suite.schema.json allows in one section of a suite, in the schema's order.
/// The schema is compiled in, and is the only list of them.
/// @param section "" for the suite itself, or the name of a definition and then the keys that lead
///        on from it, with `*` for a name of the user's: "study", "study/table", "study/points/*".
///        Lists are passed through, and the keys of alternative forms are put together.
/// @throws std::logic_error if the schema has no such section
[[nodiscard]] std::vector<std::string> schema_keys(std::string_view section);

}  // namespace polyrate
