#include "studies/python/binding/module.hpp"

#include "core/diagnostics/errors.hpp"
#include "studies/python/binding/values.hpp"
#include "studies/run/version.hpp"

namespace polyrate::python {
namespace {

void translate(std::exception_ptr thrown) {
  const auto raise = [](const char* kind, const std::exception& error) {
    PyErr_SetObject(py::module_::import("polyrate.errors").attr(kind).ptr(),
                    text_of(error.what()).ptr());
  };
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const InputError& error) {
    raise("InputError", error);
  } catch (const SolveError& error) {
    raise("SolveError", error);
  } catch (const WriteError& error) {
    raise("WriteError", error);
  }
}

}  // namespace
}  // namespace polyrate::python

PYBIND11_MODULE(_polyrate, module) {
  using namespace polyrate::python;
  py::register_local_exception_translator(translate);
  module.attr("version") = text_of(polyrate::version());
  bind_problems(module);
  bind_meshes(module);
  bind_results(module);
  bind_suites(module);
  bind_solutions(module);
  bind_tables(module);
}
