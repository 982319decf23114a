#include "studies/data/roles.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include <fmt/format.h>

#include "core/diagnostics/unknown_name.hpp"
#include "core/io/text.hpp"

namespace polyrate {
namespace {

using Names = std::initializer_list<std::string_view>;
using Row = std::vector<CsvCell>;

constexpr double largest_degree = 100;
constexpr double largest_count = 1e18;

/// A name in lower case without its unit and punctuation: "#DoFs" and "h_max [m]" give "dofs" and
/// "hmax".
std::string key_of(std::string_view name) {
  std::string key = lower_case(name.substr(0, name.find_first_of("([", 1)));
  std::erase_if(key,
                [](char c) { return std::string_view(" _-.#$").find(c) != std::string::npos; });
  return key;
}

bool is_one_of(const std::string& key, Names names) {
  return std::find(names.begin(), names.end(), key) != names.end();
}

/// Whether the text names something, and does not stand for a number that is missing.
bool is_label(const std::string& text) {
  const std::string lower = lower_case(text);
  return lower.find_first_not_of("-*?. ") != std::string::npos && !looks_like_number(text) &&
         lower.find_first_of("#<>0123456789") != 0 &&
         !is_one_of(lower, {"na", "n/a", "null", "fail", "failed", "error", "diverged", "crashed"});
}

/// Whether the header is that of STUDY.csv, where the parameters stand before k.
bool is_ours(const Row& header) {
  const Names ours{"k", "q", "r", "level", "h", "cells", "dofs"};
  const auto is_named = [](const CsvCell& cell, std::string_view name) {
    return cell.text == name;
  };
  return std::search(header.begin(), header.end(), ours.begin(), ours.end(), is_named) !=
         header.end();
}

class Assigner {
 public:
  Assigner(const CsvTable& table, const RoleChoices& choices)
      : table_(table),
        choices_(choices),
        ours_(is_ours(table.header)),
        taken_(table.header.size()) {}

  Roles assign() {
    for (const std::string& name : choices_.measured) roles_.measured.push_back(take(name));
    take_known_columns();
    choose_size();
    for (const std::string& name : choices_.groups) {
      const std::size_t c = index_of(name);
      if (c == roles_.k || c == roles_.q) continue;
      roles_.parameters.push_back(c == roles_.r || c == roles_.level ? c : take(name));
    }
    for_each_free([&](std::size_t c) { place_by_content(c); });
    for_each_free([&](std::size_t c) {
      if (tells_series_apart(c)) put(c, roles_.parameters);
    });
    for_each_free([&](std::size_t c) {
      put(c, choices_.measured.empty() ? roles_.measured : roles_.ignored);
    });
    if (roles_.measured.empty()) {
      throw InputError(table_.header[0].where,
                       "no column is left to hold errors. Name one with --columns.");
    }
    std::sort(roles_.parameters.begin(), roles_.parameters.end());
    return roles_;
  }

 private:
  [[nodiscard]] std::size_t index_of(const std::string& name) const {
    if (const auto found = table_.find(name)) return *found;
    std::vector<std::string> known;
    known.reserve(table_.header.size());
    for (const CsvCell& cell : table_.header) known.push_back(cell.text);
    throw InputError(table_.header[0].where, unknown_name("column", name, known));
  }

  std::size_t take(const std::string& name) {
    const std::size_t c = index_of(name);
    if (taken_[c]) {
      throw InputError(table_.header[c].where,
                       fmt::format("the column '{}' is given two parts to play.", name));
    }
    taken_[c] = true;
    return c;
  }

  void put(std::size_t c, std::vector<std::size_t>& role) {
    taken_[c] = true;
    role.push_back(c);
  }

  template <class Action>
  void for_each_free(const Action& action) {
    for (std::size_t c = 0; c < taken_.size(); ++c) {
      if (!taken_[c]) action(c);
    }
  }

  template <class Test>
  [[nodiscard]] bool all_cells(std::size_t c, const Test& test) const {
    return std::all_of(table_.rows.begin(), table_.rows.end(),
                       [&](const Row& row) { return test(row[c]); });
  }

  /// Takes the first free column with one of these names whose cells all pass the test.
  template <class Test>
  std::optional<std::size_t> take_first(Names names, const Test& test) {
    for (const std::string_view name : names) {
      for (std::size_t c = 0; c < taken_.size(); ++c) {
        // In our own files a parameter may be called R or H.
        const std::string& text = table_.header[c].text;
        if (taken_[c] || (ours_ ? text : key_of(text)) != name || !all_cells(c, test)) continue;
        taken_[c] = true;
        return c;
      }
    }
    return std::nullopt;
  }

  /// k, p, q and r also name errors, of turbulence, pressure and flux: only whole numbers count.
  void take_known_columns() {
    const auto any = [](const CsvCell&) { return true; };
    const auto small = [&](const CsvCell& cell) {
      const auto number = whole_number(table_, cell);
      return number ? *number <= largest_degree : cell.text.empty() && ours_;
    };
    roles_.h = take_first({"h", "hmax", "meshsize", "gridsize", "size", "dx", "spacing"}, any);
    roles_.cells = take_first({"cells", "ncells", "elements", "nelements", "nelem"}, any);
    roles_.dofs = take_first({"dofs", "dof", "ndofs", "ndof", "unknowns"}, any);
    roles_.level = take_first({"level", "refinement", "cycle"}, small);
    roles_.k = take_first({"k", "degree", "p", "order"}, small);
    roles_.q = take_first({"q"}, small);
    roles_.r = take_first({"r"}, [](const CsvCell& cell) {
      return cell.text.find_first_not_of("0123456789-") == std::string::npos;
    });
  }

  /// Only a study over k has rates on its coarsest level.
  [[nodiscard]] bool is_our_study_over_k() const {
    if (!ours_ || !roles_.k || !roles_.level) return false;
    const auto level = [&](const Row& row) { return whole_number(table_, row[*roles_.level]); };
    auto coarsest = level(table_.rows[0]);
    for (const Row& row : table_.rows) coarsest = std::min(coarsest, level(row));
    for (std::size_t c = 0; c < taken_.size(); ++c) {
      const auto has_rate = [&](const Row& row) {
        return !row[c].text.empty() && level(row) == coarsest;
      };
      if (holds_rates(c) && std::any_of(table_.rows.begin(), table_.rows.end(), has_rate)) {
        return true;
      }
    }
    return false;
  }

  void choose_size() {
    std::optional<std::size_t> size = roles_.h ? roles_.h : roles_.cells;
    if (!size) size = roles_.dofs;
    if (is_our_study_over_k()) size = roles_.k;
    if (choices_.size) size = index_of(*choices_.size);
    if (!size) {
      throw InputError(table_.header[0].where,
                       "no column gives the mesh size. Name one h, or cells or dofs with --dim, or "
                       "choose one with --size.");
    }
    const CsvCell& name = table_.header[*size];
    if (std::count(roles_.measured.begin(), roles_.measured.end(), *size) > 0) take(name.text);
    if ((size == roles_.cells || size == roles_.dofs) && !choices_.dimension) {
      throw InputError(name.where, fmt::format("'{}' gives a size only with the number of "
                                               "dimensions. Add --dim 1, 2 or 3.",
                                               name.text));
    }
    taken_[*size] = true;
    roles_.size = *size;
    roles_.over_k = size == roles_.k;
    if (!roles_.over_k && size != roles_.h) roles_.dimension = choices_.dimension;
  }

  /// "flow_rate" holds rates only if there is a column of "flow" that they could belong to.
  [[nodiscard]] bool holds_rates(std::size_t c) const {
    if (!is_rate_name(table_.header[c].text)) return false;
    std::string subject = key_of(table_.header[c].text);
    for (const std::string_view word : {"rate", "order", "eoc", "convergence", "observed"}) {
      if (const auto at = subject.rfind(word); at != std::string::npos) {
        subject.erase(at, word.size());
      }
    }
    return std::any_of(table_.header.begin(), table_.header.end(), [&](const CsvCell& other) {
      return &other != &table_.header[c] && key_of(other.text).find(subject) != std::string::npos;
    });
  }

  /// Whether a column's texts name meshes, as "coarse" and "fine" do, and not series.
  [[nodiscard]] bool names_meshes(std::size_t c) const {
    std::map<std::string_view, std::string_view> size_of;
    for (const Row& row : table_.rows) {
      const std::string_view size = row[roles_.size].text;
      if (size_of.emplace(row[c].text, size).first->second != size) return false;
    }
    return true;
  }

  void place_by_content(std::size_t c) {
    const std::string key = key_of(table_.header[c].text);
    const bool counts =
        is_one_of(key,
                  {"n", "nx", "ny", "nz", "mesh", "grid", "nodes", "vertices", "iterations"}) &&
        all_cells(c, [&](const CsvCell& cell) { return whole_number(table_, cell).has_value(); });
    if (ours_ && c < table_.find("k")) {
      put(c, roles_.parameters);
    } else if (holds_rates(c)) {
      taken_[c] = true;
    } else if (counts || is_one_of(key, {"time", "seconds", "cputime", "walltime", "runtime"})) {
      put(c, roles_.ignored);
    } else if (all_cells(c, [](const CsvCell& cell) { return is_label(cell.text); })) {
      put(c, names_meshes(c) ? roles_.ignored : roles_.parameters);
    }
  }

  /// Whether a column of numbers before the size parts rows that would else repeat a size.
  [[nodiscard]] bool tells_series_apart(std::size_t c) const {
    if (c > roles_.size ||
        std::count(taken_.begin(), taken_.end(), false) + roles_.measured.size() < 2) {
      return false;
    }
    std::vector<std::size_t> keys = roles_.parameters;
    for (const auto& known : {std::optional(roles_.size), roles_.k, roles_.q}) {
      if (known) keys.push_back(*known);
    }
    const auto distinct = [&](const std::vector<std::size_t>& columns) {
      std::set<std::string> seen;
      for (const Row& row : table_.rows) {
        std::string joined;
        for (const std::size_t column : columns) joined += row[column].text + '\n';
        seen.insert(joined);
      }
      return seen.size();
    };
    const std::size_t without = distinct(keys);
    keys.push_back(c);
    return 2 * distinct({c}) <= table_.rows.size() && distinct(keys) > without && !names_meshes(c);
  }

  const CsvTable& table_;
  const RoleChoices& choices_;
  bool ours_;
  std::vector<bool> taken_;
  Roles roles_;
};

}  // namespace

std::optional<double> whole_number(const CsvTable& table, const CsvCell& cell) {
  const auto number = table.try_number(cell);
  const bool whole =
      number && *number >= 0 && *number <= largest_count && *number == std::floor(*number);
  return whole ? number : std::nullopt;
}

Roles assign_roles(const CsvTable& table, const RoleChoices& choices) {
  return Assigner(table, choices).assign();
}

}  // namespace polyrate
