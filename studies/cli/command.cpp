#include "studies/cli/command.hpp"
