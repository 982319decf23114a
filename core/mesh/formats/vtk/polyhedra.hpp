#pragma once

#include <span>

#include "core/mesh/formats/vtk/datasets.hpp"

// The ways in which VTK and XDMF store the faces of polyhedra. A face stream is the number of
// faces, then for each the number of its corners and those. Each function throws an InputError with
// no place.

namespace polyrate {

/// Takes the stream of a cell off the front of `list`.
/// @param points how many there are, counted from `first`
[[nodiscard]] IndexLists take_face_stream(std::span<const int>& list, int cell, int points,
                                          int first = 0);

/// In a legacy file a polyhedron has its stream in the place of its nodes. Gives the grid those
/// faces, and returns the cells with their nodes.
[[nodiscard]] VtkCells without_face_streams(Grid& grid, VtkCells cells);

/// From the arrays "faceoffsets" and "faces" of a .vtu file.
void add_streamed_faces(Grid& grid, const VtkCells& streams);

/// From the lists that VTK 9.4 writes: the points of each face, and the faces of each cell.
void add_listed_faces(Grid& grid, VtkCells faces, VtkCells cells, MeshReading& reading);

}  // namespace polyrate
