#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace polyrate {

/// What a column's name suggests. A hint only proposes a role: the numbers must bear it out.
enum class Hint {
  none,
  mesh_size,     ///< h, dx
  time_step,     ///< dt
  other_length,  ///< hmin, dy, h^2: moves with the size, but is not taken for it
  inverse_size,  ///< 1/h
  cells,
  dofs,
  count,  ///< of anything else, or of something unnamed: N, edges, iterations
  level,
  degree,
  rate,
  time,     ///< simulated or measured, and other costs
  setting,  ///< a parameter of the problem or the solver: nu, tolerance
  quality,  ///< of the mesh or the step, which may drift as they are refined: skewness, CFL
  error,
};

[[nodiscard]] Hint hint_of(std::string_view name);

/// Whether columns with this hint say how fine a row is.
[[nodiscard]] bool tells_resolution(Hint hint);

/// Whether the name is that of a column along which one run advances: time, step.
[[nodiscard]] bool is_clock_name(std::string_view name);

/// Whether the text names a norm: "L2", "Absolute Grad Error".
[[nodiscard]] bool names_norm(std::string_view text);

/// A name in lower case without its unit, formula and punctuation: "#DoFs", "h_max [m]" and
/// "h=sqrt(1/N)" give "dofs", "hmax" and "h". H(div) keeps its brackets.
[[nodiscard]] std::string key_of(std::string_view name);

/// The words of a text in lower case: "NbCells (total)" gives nb, cells and total.
[[nodiscard]] std::vector<std::string> name_words(std::string_view text);

using Words = std::initializer_list<std::string_view>;

[[nodiscard]] bool is_one_of(std::string_view word, Words words);

/// Whether any of name_words() is one of these.
[[nodiscard]] bool has_word(std::string_view text, Words words);

}  // namespace polyrate
