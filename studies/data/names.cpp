#include "studies/data/names.hpp"

#include <algorithm>

#include "core/io/text.hpp"

namespace polyrate {
namespace {

bool is_upper(char c) {
  return c >= 'A' && c <= 'Z';
}
bool is_lower(char c) {
  return c >= 'a' && c <= 'z';
}

/// "ncells", "numberofactivecells" and "cellcount" all give what is counted.
std::string_view counted_thing(std::string_view key) {
  for (const std::string_view lead : {"numberof", "number", "num", "nb", "no", "total", "active"}) {
    if (key.starts_with(lead) && key != "nodes") key.remove_prefix(lead.size());
  }
  if (key.ends_with("count")) key.remove_suffix(5);
  return key;
}

bool counts_one_of(std::string_view key, Words things) {
  const std::string_view thing = counted_thing(key);
  return is_one_of(thing, things) ||
         (key.starts_with('n') && is_one_of(counted_thing(key.substr(1)), things));
}

Hint hint_of_key(const std::string& key) {
  if (is_one_of(key, {"h", "hmax", "meshsize", "gridsize", "size", "dx", "spacing", "maxh", "δx",
                      "Δx", "deltax", "gridspacing", "meshwidth", "cellsize", "elementsize"})) {
    return Hint::mesh_size;
  }
  if (is_one_of(key, {"dt", "δt", "Δt", "deltat", "timestep", "stepsize", "timestepsize"})) {
    return Hint::time_step;
  }
  if (is_one_of(key,
                {"hmin", "minh", "havg", "hmean", "hx", "hy", "hz", "dy", "dz", "h^2", "h2"})) {
    return Hint::other_length;
  }
  if (is_one_of(key, {"1/h", "1/dx", "1/dt", "h^1"})) return Hint::inverse_size;
  if (counts_one_of(key, {"cells", "cell", "elements", "element", "elem", "elems", "triangles"}) ||
      key == "nel") {
    return Hint::cells;
  }
  if (counts_one_of(key, {"dofs", "dof", "unknowns", "degreesoffreedom"})) return Hint::dofs;
  if (is_one_of(key, {"level", "refinement", "cycle", "refinements", "lvl", "lev", "ref", "refs",
                      "refinementlevel"})) {
    return Hint::level;
  }
  if (is_one_of(key, {"k", "degree", "p", "deg", "polydeg", "polynomialdegree", "fedegree"})) {
    return Hint::degree;
  }
  if (is_one_of(key, {"n", "nx", "ny", "nz", "nt", "mesh", "grid", "np", "nnz", "unnamed:0"})) {
    return Hint::count;
  }
  return Hint::none;
}

}  // namespace

bool is_one_of(std::string_view word, Words words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

std::vector<std::string> name_words(std::string_view text) {
  std::vector<std::string> words{""};
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    const bool in_word = is_upper(c) || is_lower(c) || (c >= '0' && c <= '9') || (c & 0x80) != 0;
    const bool capital = i > 0 && is_upper(c) && i + 1 < text.size() && is_lower(text[i + 1]);
    if (((!in_word && c != '^') || capital) && !words.back().empty()) words.emplace_back();
    if (in_word) words.back() += lower_case(text.substr(i, 1));
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

bool has_word(std::string_view text, Words words) {
  const std::vector<std::string> own = name_words(text);
  return std::any_of(own.begin(), own.end(),
                     [&](const std::string& word) { return is_one_of(word, words); });
}

std::string key_of(std::string_view name) {
  const std::size_t end = std::min(name.find_first_of("([=", 1), name.size());
  const bool names_space = has_word(name.substr(end), {"div", "curl", "rot", "grad"});
  std::string key = lower_case(names_space ? name : name.substr(0, end));
  std::erase_if(key,
                [](char c) { return std::string_view(" _-.#${}").find(c) != std::string::npos; });
  return key;
}

bool names_norm(std::string_view text) {
  return has_word(text, {"l1", "l2", "linf", "linfty", "l∞", "h1", "hdiv", "hcurl", "energy",
                         "grad", "curl", "div", "rms"});
}

Hint hint_of(std::string_view name) {
  const std::string key = key_of(name);
  if (const Hint hint = hint_of_key(key); hint != Hint::none) return hint;
  if (has_word(name, {"rate", "rates", "eoc", "eocs", "order", "orders", "ord", "slope", "ratio",
                      "reduction", "ooc", "roc", "conv"})) {
    return Hint::rate;
  }
  if (key.find("err") != std::string::npos || key == "e" || names_norm(name) ||
      has_word(name, {"norm"})) {
    return Hint::error;
  }
  if (name == "t" || key.ends_with("time") || key.starts_with("twall") ||
      key.starts_with("tproc") ||
      has_word(name, {"time", "seconds", "secs", "sec", "cpu", "elapsed", "memory", "mem"})) {
    return Hint::time;
  }
  if (has_word(name, {"nb",    "num",    "number", "count",    "nodes", "vertices",   "edges",
                      "faces", "points", "cells",  "elements", "dofs",  "iterations", "iters",
                      "iter",  "its",    "it",     "steps",    "step",  "index",      "id",
                      "procs", "nprocs", "ranks",  "threads"})) {
    return Hint::count;
  }
  if (key == "meshreg" ||
      has_word(name, {"cfl", "courant", "regularity", "skewness", "anisotropy", "aspect"})) {
    return Hint::quality;
  }
  const bool is_setting =
      is_one_of(key, {"nu", "mu", "re", "ra", "pe", "pr", "ma", "mach", "alpha", "beta", "gamma",
                      "kappa", "theta", "eps", "epsilon", "dim", "tfinal", "tend"}) ||
      has_word(name, {"reynolds", "peclet", "viscosity", "tol", "tolerance", "penalty", "degree",
                      "seed", "radius"});
  return is_setting ? Hint::setting : Hint::none;
}

bool tells_resolution(Hint hint) {
  return hint == Hint::mesh_size || hint == Hint::time_step || hint == Hint::inverse_size ||
         hint == Hint::cells || hint == Hint::dofs || hint == Hint::level;
}

bool is_clock_name(std::string_view name) {
  return is_one_of(key_of(name), {"time", "t", "step", "iter", "iteration", "it"});
}

}  // namespace polyrate
