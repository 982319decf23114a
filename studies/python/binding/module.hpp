#pragma once

#include <pybind11/pybind11.h>

// The parts of the module `polyrate._polyrate`, which polyrate/_polyrate.pyi describes.

namespace polyrate::python {

void bind_problems(pybind11::module_& module);
void bind_meshes(pybind11::module_& module);
void bind_results(pybind11::module_& module);
void bind_suites(pybind11::module_& module);
void bind_solutions(pybind11::module_& module);
void bind_tables(pybind11::module_& module);

}  // namespace polyrate::python
