#pragma once

#include <cstring>
#include <span>
#include <string_view>
#include <vector>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "core/geometry/point.hpp"
#include "core/results/parameters.hpp"

// Values on their way to Python and back. Arrays cross as bytes, so that the module is tied to no
// version of NumPy.

namespace polyrate::python {

namespace py = pybind11;

/// A byte that is no UTF-8, as an outside program may print, is replaced.
inline py::str text_of(std::string_view text) {
  return py::reinterpret_steal<py::str>(
      PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace"));
}

inline py::list texts_of(std::span<const std::string> texts) {
  py::list list;
  for (const std::string& text : texts) list.append(text_of(text));
  return list;
}

inline py::dict dict_of(const Parameters& parameters) {
  py::dict dict;
  for (const Parameter& one : parameters) {
    dict[text_of(one.name)] =
        one.text.empty() ? py::object(py::float_(one.value)) : py::object(text_of(one.text));
  }
  return dict;
}

template <class Number>
py::bytearray bytes_of(const std::vector<Number>& numbers) {
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(Number)};
}

template <class Number>
std::vector<Number> numbers_of(py::handle bytes) {
  const auto raw = bytes.cast<std::string_view>();
  std::vector<Number> numbers(raw.size() / sizeof(Number));
  if (!numbers.empty()) std::memcpy(numbers.data(), raw.data(), numbers.size() * sizeof(Number));
  return numbers;
}

static_assert(sizeof(Point) == 3 * sizeof(double), "points cross as rows of three numbers");

}  // namespace polyrate::python
