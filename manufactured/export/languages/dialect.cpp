#include "manufactured/export/languages/dialect.hpp"

namespace polyrate {

Dialect dialect_of(Language language) {
  switch (language) {
    case Language::cpp:
      return cpp_dialect();
    case Language::freefem:
      return freefem_dialect();
    case Language::fortran:
      return fortran_dialect();
    case Language::python:
      return python_dialect();
    case Language::ufl:
      return ufl_dialect();
    case Language::julia:
      return julia_dialect();
    case Language::matlab:
      return matlab_dialect();
    default:
      return c_dialect();
  }
}

}  // namespace polyrate
