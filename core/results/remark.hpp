#pragma once

#include <string>

namespace polyrate {

/// One fact about how an outside table was read.
struct Remark {
  enum class Kind {
    size,
    group,
    judged,
    passed_over,  ///< not judged, and shown to hold no errors
    left_out,     ///< not judged, though it might have failed
    warning,
  };

  Kind kind = Kind::passed_over;
  std::string subject;  ///< a column's name, or some lines
  std::string reason;

  friend bool operator==(const Remark&, const Remark&) = default;
};

}  // namespace polyrate
