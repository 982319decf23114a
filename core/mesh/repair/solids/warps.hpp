#pragma once

#include <optional>
#include <span>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// The warp up to which a face counts as flat. The solver takes it as flat, which costs about this
/// much in relative error.
constexpr double harmless_warp = 1e-10;

/// How far the corners of a face lie off one plane, beyond round-off, over its diameter.
[[nodiscard]] double warp_of(Polygon face);

/// The roundest triangles that use all vertices of a face. They turn as it does, but depend neither
/// on that nor on where it starts.
[[nodiscard]] IndexLists face_triangles(const CellList& cells, std::span<const int> face);

/// The cells with each warped face split into those, which is listed among the repairs; empty if
/// all faces are flat.
/// @param origin where the faces come from, for that list: empty, or a phrase after a space
[[nodiscard]] std::optional<CellList> with_flat_faces(const Mesh& mesh,
                                                      std::string_view origin = "");

}  // namespace polyrate
