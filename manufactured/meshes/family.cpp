#include "manufactured/meshes/family.hpp"
